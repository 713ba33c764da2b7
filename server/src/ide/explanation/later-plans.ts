import { causesOf } from '../../plan/cause';
import type { Effects } from '../../plan/effects';
import type { Work } from '../../plan/graph';
import type { Node } from '../../plan/node';
import type { Plan } from '../../plan/plan';
import type { Link } from '../../plan/trace';
import { conditionIn } from '../../values/causes';
import { containsUnknown } from '../../values/value';
import { chainLines, recurrence } from './chain';
import { consequenceLines } from './consequences';
import { type Answer, answersIn, MAX_SAMPLES, traceOf } from './question';
import { type Explanation, line, rowOf } from './rows';

const MAX_TRACED_CAUSES = 2;

const worstOf = (answers: readonly Answer[]): Answer | undefined =>
  answers.find(({ value }) => containsUnknown(value)) ?? answers.find(({ value }) => conditionIn(value));

/** When values that the first apply does not know are unknown again, why, and at what cost: the worst case. */
export function* laterPlans(pending: readonly Answer[]): Work<Explanation | undefined> {
  const questions = new Map(pending.toReversed().map((answer) => [answer.question, answer]));
  for (const scenario of ['perpetual', 'deferrals'] as const) {
    for (const [question, first] of [...questions].reverse()) {
      const { root, node } = question;
      const effects = (yield* root.survey())[scenario];
      const unsettled = [...effects.changes.map(({ site }) => site.node), ...root.walk.volatileNodes()];
      const isVolatile = causesOf(first.value).some(({ kind }) => kind === 'volatile');
      if (!isVolatile && !takesFrom(node, new Set(unsettled))) continue;
      const later = worstOf(yield* answersIn(effects.plan, question, MAX_SAMPLES));
      if (later) return explainUnknown(first, { answer: later, effects });
    }
  }
  const first = worstOf(pending) ?? pending[0];
  return first && explainUnknown(first, undefined);
}

/** Spares the evaluation of a later scenario where nothing in it can reach a node. */
function takesFrom(node: Node, sources: ReadonlySet<Node>): boolean {
  const { declaration, parent } = node;
  // The arguments of a call are the inputs of the variables that take them.
  const child = declaration?.kind === 'call' ? parent.child(declaration) : undefined;
  const reached = new Set([
    node,
    ...[...(child?.module.variables.values() ?? [])].flatMap((it) => child?.node(it.address) ?? []),
  ]);
  for (const at of sources.size > 0 ? reached : []) {
    if (sources.has(at)) return true;
    for (const input of at.inputs) reached.add(input);
  }
  return false;
}

function explainUnknown(first: Answer, later: { answer: Answer; effects: Effects } | undefined): Explanation {
  const answer = later?.answer ?? first;
  const { question, value } = answer;
  const { root, node } = question;
  const plan = later?.effects.plan ?? root.first;
  const sources = new Set(causesOf(value).map((cause) => cause.node));
  const tracesIn = (scenario: Plan, { site, value: unknown }: Answer, skipped?: ReadonlySet<Node>): (() => Link[])[] =>
    causesOf(unknown).flatMap((cause) =>
      skipped?.has(cause.node) ? [] : [() => traceOf(question, scenario, site, cause)],
    );
  // What only a replacement makes unknown shows on the first apply alone.
  const traces = [...tracesIn(plan, answer), ...tracesIn(root.first, first, sources)];
  const chains = traces.slice(0, MAX_TRACED_CAUSES).map((trace) => trace());

  const isPerpetual = plan === root.applied;
  const outlook = isPerpetual
    ? `${containsUnknown(value) ? '' : 'may be '}unknown on every plan`
    : `known, unless ${recurrence(plan, node.parent, chains)}${traces.length > chains.length ? ', among others' : ''}`;
  const condition = containsUnknown(value) ? undefined : conditionIn(value);
  const why = [
    ...(condition ? [line('it depends on a condition that only the plan can decide', condition)] : []),
    ...chainLines(node.parent, chains[0] ?? [], question.text),
  ];
  const then = later ? consequenceLines(node.parent, later.effects.of([], [...sources]), node) : [];
  return { answer: rowOf('Later plans', [line(outlook)]), reason: [...rowOf('Why', why), ...rowOf('Then', then)] };
}
