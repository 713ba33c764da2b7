import type { PlanCause } from '../../plan/cause';
import type { Work } from '../../plan/graph';
import { isResource, type Node } from '../../plan/node';
import type { Plan } from '../../plan/plan';
import { probe, probeChanges, type Sample } from '../../plan/probe';
import { SINGLE, type Site } from '../../plan/results';
import type { Root } from '../../plan/root';
import { type Link, traceCause, traceChange } from '../../plan/trace';
import { marksOf } from '../../plan/validate';
import { argumentFor } from '../../plan/variable';
import type { Span } from '../../syntax/span';
import type { Expression } from '../../syntax/tree';
import { type Value, withMarks } from '../../values/value';

/** A value that someone asks about, in one module as one root calls it. */
export interface Question {
  readonly root: Root;
  readonly node: Node;
  /** The text that gives the value. A variable, a resource or a data source as a whole has none. */
  readonly text: Span | undefined;
  samples(plan: Plan, limit: number): Sample[];
}

export interface Answer extends Sample {
  readonly question: Question;
}

/** Callers, instances and rounds of loops that one explanation looks at. */
export const MAX_SAMPLES = 32;

export function* answersIn(plan: Plan, question: Question, limit: number): Work<Answer[]> {
  yield* plan.evaluateAll([question.node]);
  return question.samples(plan, limit).map((sample) => ({ ...sample, question }));
}

/** `marks` hides a value that is on its way into something sensitive. */
export const ofExpression = (root: Root, node: Node, expression: Expression, marks = 0): Question => ({
  root,
  node,
  text: expression,
  samples: (plan, limit) =>
    probe(plan, node, expression, limit).map(({ site, value }) => ({ site, value: withMarks(value, marks) })),
});

/** The value of a variable, a local or an output, or of each instance of a resource. */
export function ofDeclaration(root: Root, node: Node, accepts: (site: Site) => boolean = () => true): Question {
  const { declaration } = node;
  const isOutput = declaration?.kind === 'output';
  const text = isOutput ? declaration.value : declaration?.kind === 'local' ? declaration.attribute.value : undefined;
  const samples = (plan: Plan, limit: number): Sample[] => {
    if (isResource(node)) {
      const changes = probeChanges(plan, node).filter(({ site }) => accepts(site));
      return changes.slice(0, limit).map(({ site, after }) => ({ site, value: after }));
    }
    const sites = plan.instancesOf(node.parent).map((instance) => ({ node, instance, member: SINGLE }));
    return sites
      .filter(accepts)
      .slice(0, limit)
      .map((site) => {
        const { value } = plan.result(node, site.instance);
        return { site, value: withMarks(value, isOutput ? marksOf(declaration) : 0) };
      });
  };
  return { root, node, text, samples };
}

/** Asks about a part of each value, where it has that part. */
export const ofPart = (question: Question, partOf: (whole: Value) => Value | undefined): Question => ({
  ...question,
  samples: (plan, limit) =>
    question.samples(plan, limit).flatMap(({ site, value: whole }) => {
      const value = partOf(whole);
      return value ? [{ site, value }] : [];
    }),
});

/** False for the stand-in of a block that has no instances. */
export const exists = ({ first }: Root, { node, instance, member }: Site): boolean =>
  member.existence !== 'doubtful' || first.result(node, instance).expansion?.state !== 'known';

/** The way from the value in question back to one of its causes. */
export function traceOf({ node, text }: Question, plan: Plan, site: Site, cause: PlanCause): Link[] {
  const { declaration } = node;
  // A block's own change reaches its text only through `self`.
  const isOwn = cause.node === node && cause.kind !== 'volatile';
  if (text && !isOwn) return traceCause(plan, site, text, cause);
  if (declaration?.kind === 'variable') {
    const argument = argumentFor(declaration, site.instance);
    if (!argument) return [];
    return [{ kind: 'argument', ...argument }, ...traceCause(plan, argument.site, argument.input.value, cause)];
  }
  if (!isOwn) {
    return declaration ? traceCause(plan, site, declaration.span, cause) : [];
  }
  const changes = probeChanges(plan, node);
  const change = changes.find((it) => it.site === site) ?? changes[0];
  return change ? traceChange(plan, change) : [];
}
