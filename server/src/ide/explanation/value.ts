import { causesOf, type PlanCause } from '../../plan/cause';
import type { Work } from '../../plan/graph';
import type { Plan } from '../../plan/plan';
import type { Sample } from '../../plan/probe';
import type { Link } from '../../plan/trace';
import { conditionIn } from '../../values/causes';
import { containsOpaque, containsUnknown, typeOf, type Value } from '../../values/value';
import { shortTypeText } from '../descriptions';
import { chainLines, recurrence } from './chain';
import { consequenceLines, effectOfSources } from './consequences';
import { knownOrigins, opaqueOrigins } from './origins';
import { type Question, traceOf } from './question';
import { distinctLines, type Explanation, firstLines, line, type Row, rowOf } from './rows';
import { valueRow } from './value-row';

/** Callers, instances and rounds of loops that one answer looks at. */
export const MAX_SAMPLES = 32;
const MAX_TRACED_CAUSES = 3;
const MAX_ORIGINS = 4;

interface Answer extends Sample {
  readonly question: Question;
}

/** What a value is on the first apply and on later plans, and why. The questions are one for each caller. */
export function* explainValue(questions: readonly Question[]): Work<Explanation | undefined> {
  const sampled: Answer[] = [];
  for (const question of questions) {
    if (sampled.length > MAX_SAMPLES) break;
    sampled.push(...(yield* answersIn(question.root.first, question, MAX_SAMPLES + 1 - sampled.length)));
  }
  const answers = sampled.slice(0, MAX_SAMPLES).filter(({ value }) => !isUndecided(value));
  if (answers.length === 0) return undefined;
  const [type, other] = new Set(answers.map(({ value }) => shortTypeText(typeOf(value))));
  const pending = answers.filter(({ value }) => causesOf(value).length > 0);
  const value = valueRow(pending.length > 0 ? 'First apply' : 'Value', answers, sampled.length > MAX_SAMPLES);
  const later = yield* laterPlans(pending);
  return {
    type: other || type === 'any' ? undefined : type,
    answer: [value, ...(later?.answer ?? []), ...absence(answers)],
    reason: later?.reason ?? origins(answers),
  };
}

/** An error, or a module that we cannot see, leaves nothing to say. */
const isUndecided = (value: Value): boolean => value.kind === 'maybe' && value.causes.length === 0 && !value.marks;

function* answersIn(plan: Plan, question: Question, limit: number): Work<Answer[]> {
  yield* plan.evaluateAll([question.node]);
  return question.samples(plan, limit).map((sample) => ({ ...sample, question }));
}

function absence(answers: readonly Answer[]): Row[] {
  const isAbsent = ({ site, question }: Answer): boolean =>
    site.member.existence === 'doubtful' &&
    question.root.first.result(site.node, site.instance).expansion?.state === 'known';
  return answers.every(isAbsent) ? rowOf('Instances', [line('none; this is what one would get')]) : [];
}

function origins(answers: readonly Answer[]): Row[] {
  const opaque = answers.find(({ value }) => containsOpaque(value));
  const hidden = opaque ? opaqueOrigins(opaque.question, opaque.value) : [];
  if (hidden.length > 0) return rowOf('Why', firstLines(hidden, MAX_ORIGINS));
  const callers = new Map(answers.map(({ question, site }) => [question, site.instance]));
  const known = [...callers].flatMap(([question, instance]) => knownOrigins(question, instance));
  return rowOf('From', firstLines(distinctLines(known), MAX_ORIGINS));
}

const isAtRisk = ({ value }: Sample): boolean => containsUnknown(value) || conditionIn(value) !== undefined;

/** The worst of the later scenarios. What the first apply knows, they know too. */
function* laterPlans(pending: readonly Answer[]): Work<Explanation | undefined> {
  const questions = new Set(pending.map(({ question }) => question));
  for (const scenario of ['applied', 'touched'] as const) {
    for (const question of questions) {
      const plan = question.root[scenario];
      const answers = yield* answersIn(plan, question, MAX_SAMPLES);
      const answer = answers.find(({ value }) => containsUnknown(value)) ?? answers.find(isAtRisk);
      if (answer) return yield* explainUnknown(plan, answer);
    }
  }
  const answer = pending.find(isAtRisk) ?? pending[0];
  return answer && (yield* explainUnknown(answer.question.root.first, answer));
}

function* explainUnknown(plan: Plan, answer: Answer): Work<Explanation> {
  const { question, site, value } = answer;
  const { root, node } = question;
  const causes = causesOf(value);
  const chains = causes.slice(0, MAX_TRACED_CAUSES).map((cause) => traceOf(question, plan, site, cause));
  const condition = containsUnknown(value) ? undefined : conditionIn(value);
  const why = [
    ...(condition ? [line('it depends on a condition that only the plan can decide', condition)] : []),
    ...chainLines(node.parent, chains[0] ?? [], question.text),
  ];
  const sources = [...new Set(causes.map((cause) => cause.node))];
  const effect = plan === root.first ? undefined : yield* effectOfSources(plan, sources);
  return {
    answer: rowOf('Later plans', [line(outlook(plan, answer, causes, chains))]),
    reason: [...rowOf('Why', why), ...rowOf('Then', effect ? consequenceLines(node.parent, effect, node) : [])],
  };
}

function outlook(plan: Plan, { question, value }: Answer, causes: readonly PlanCause[], chains: Link[][]): string {
  if (plan === question.root.applied || causes.some(({ kind }) => kind === 'volatile')) {
    return containsUnknown(value) ? 'unknown on every plan' : 'may be unknown on every plan';
  }
  const more = causes.length > chains.length ? ', among others' : '';
  return `known, unless ${recurrence(plan, question.node.parent, chains)}${more}`;
}
