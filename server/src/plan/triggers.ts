import { readReference } from '../config/references';
import { isMarkedAlike } from '../providers/planning/changes';
import type { Expression, Step } from '../syntax/tree';
import { getAttribute, getIndex } from '../values/access';
import { compare } from '../values/compare';
import { toSafeInteger } from '../values/number';
import type { Value } from '../values/value';
import { ANY_KEY } from './address';
import type { Subject } from './resource';
import type { Change } from './results';

export type Trigger = NonNullable<Change['trigger']>;

/** The entry of `replace_triggered_by` that replaces an instance: a certain one if there is one. */
export function firedTrigger(subject: Subject): Trigger | undefined {
  const fired = subject.node.declaration.lifecycle.replaceTriggeredBy.flatMap((entry) => fires(subject, entry) ?? []);
  return fired.find(({ doubt }) => !doubt) ?? fired[0];
}

function fires({ evaluation, site }: Subject, entry: Expression): Trigger | undefined {
  const scope = evaluation.scope(site);
  const [start, ...path] = flatten(entry);
  const reference = start?.kind === 'reference' ? readReference(start) : undefined;
  if (start?.kind !== 'reference' || !reference || !('address' in reference) || reference.kind !== 'resource')
    return undefined;
  const node = site.instance.place.node(reference.address);
  const steps = [...start.steps.slice(reference.consumed), ...path].map((step): string | Value => {
    if (step.kind === 'attribute') return step.name;
    return evaluation.evaluate(step.kind === 'key' ? step.key : step, scope);
  });
  const keyValue = typeof steps[0] === 'object' ? (steps.shift() as Value) : undefined;
  const key =
    keyValue?.kind === 'string'
      ? keyValue.value
      : keyValue?.kind === 'number'
        ? toSafeInteger(keyValue.value)
        : undefined;
  const { changes = [], orphans = [], expansion } = evaluation.read(node, site.instance);
  const isKnown = expansion?.state === 'known' && (keyValue === undefined || key !== undefined);
  if (isKnown && orphans.length === 0 && !expansion.members.some((member) => !keyValue || member.key === key)) {
    const detail = `${reference.address} has no ${keyValue ? 'such instance' : 'instances'}, so Terraform finds no change to follow.`;
    evaluation.problems.push({ kind: 'invalid-value', summary: 'No change found', detail, span: entry, site });
  }
  const verdicts = changes
    .filter((change) => key === undefined || change.site.member.key === key || change.site.member.key === ANY_KEY)
    .map((change) => verdictOn(change, steps, evaluation.plan.scenario.kind === 'touched'));
  if (verdicts.every((verdict) => verdict === 'same')) return undefined;
  return { span: entry, node, doubt: verdicts.includes('different') ? undefined : 'facts' };
}

function verdictOn(change: Change, steps: readonly (string | Value)[], isTouched: boolean): ReturnType<typeof compare> {
  if ((change.action !== 'update' && change.action !== 'replace') || !change.prior) return 'same';
  if (steps.length > 0) {
    const [before, after] = [follow(change.prior.after, steps), follow(change.after, steps)];
    if (!before || !after) return before === after ? 'same' : 'different';
    return isMarkedAlike(before, after) ? compare(before, after) : 'different';
  }
  // A trigger is meant to follow real updates, so the ones that the touched scenario only assumes do not fire it.
  if (isTouched && change.action === 'update' && change.differences.length === 0) return 'same';
  return change.surelyPending ? 'different' : 'uncertain';
}

/** Undefined if the path leads nowhere. */
function follow(object: Value, steps: readonly (string | Value)[]): Value | undefined {
  return steps.reduce<Value | undefined>((value, step) => {
    const next = value && (typeof step === 'string' ? getAttribute(value, step) : getIndex(value, step));
    return next?.kind === 'failure' ? undefined : next;
  }, object);
}

/** The reference that an entry starts with, then its steps and the expressions of its keys. */
function flatten(expression: Expression): (Expression | Step)[] {
  if (expression.kind === 'index') return [...flatten(expression.source), expression.key];
  return expression.kind === 'traversal' ? [...flatten(expression.source), ...expression.steps] : [expression];
}
