import type { Span } from '../syntax/span';
import { spanBetween } from '../syntax/span';
import type { Conditional, Expression } from '../syntax/tree';
import { pendingOn, possiblyPendingOn } from '../values/causes';
import { choose } from '../values/choice';
import { convert } from '../values/convert';
import { typeIdentity } from '../values/identity';
import { familyOfValue } from '../values/parts';
import { eitherRefinements, isNeverNull, refine, refinementsOf } from '../values/refinements';
import type { Type } from '../values/type';
import { BOOL, DYNAMIC, STRING, hasDynamic, isCollectionType, sameType } from '../values/type';
import { typeText } from '../values/type-text';
import { unify } from '../values/unify';
import type { MaybeValue, Refinements, UnknownValue, Value } from '../values/value';
import {
  SENSITIVE,
  deepMarks,
  hasHiddenType,
  isAbsent,
  isPending,
  isWhollyKnown,
  nullOf,
  sizeOf,
  typeKindOf,
  typeOf,
  withHiddenType,
  withMarks,
} from '../values/value';
import type { Problem } from './problem';
import type { Run } from './run';
import { FAILED, failedAs } from './run';

const INCONSISTENT = 'Inconsistent conditional result types';
const MAX_TYPE_IN_MESSAGE = 80;

interface Branch {
  readonly expression: Expression;
  readonly value: Value;
  readonly problems: readonly Problem[];
}

export function evaluateConditional(conditional: Conditional, run: Run): Value {
  const given = run.value(conditional.condition);
  const condition = isPending(given) ? given : convert(given, BOOL);
  const taken = condition.kind === 'bool' ? condition.value : undefined;
  // Terraform evaluates both branches, since their types decide that of the result.
  const whenTrue = branchOf(conditional.whenTrue, taken === false, run);
  const whenFalse = branchOf(conditional.whenFalse, taken === true, run);
  run.charge(Math.min(sizeOf(whenTrue.value), sizeOf(whenFalse.value)) >> 6, conditional);
  // In `create ? a[0] : data.a[0]` the branch that is not taken fails, and so has no type to disagree with.
  const mayLackOne =
    condition.kind === 'opaque' &&
    [whenTrue, whenFalse].every(({ value }) => value.kind === 'object' && !isWhollyKnown(value));
  const type = resultType(whenTrue.value, whenFalse.value) ?? (mayLackOne ? DYNAMIC : undefined);
  if (!type) return reportInconsistency(conditional, whenTrue.value, whenFalse.value, run);
  if (condition.kind === 'failure') {
    run.reportUnsuitable(conditional.condition, 'Incorrect condition type', 'a condition', condition);
    return failedAs(type);
  }
  if (condition.kind === 'null') {
    run.report(conditional, conditional.condition, 'Null condition', 'The condition is null, neither true nor false.');
    return failedAs(type);
  }
  if (hasHiddenType(whenTrue.value) || hasHiddenType(whenFalse.value)) {
    if (!isBareNull(whenTrue.value) && !isBareNull(whenFalse.value))
      run.risk('unification', [whenTrue.value, whenFalse.value]);
  }
  const marks = condition.marks | whenTrue.value.marks | whenFalse.value.marks;
  if (taken !== undefined) {
    const [branch, other] = taken ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    return withMarks(take(branch, other.value, type, run), marks);
  }
  run.risk('condition', [condition]);
  if (condition.kind === 'maybe' && whenTrue.problems.length + whenFalse.problems.length > 0) {
    return withMarks(pendingOn(type, [condition]), marks);
  }
  if (isPending(condition))
    return withMarks(undecidedBranches(condition, whenTrue.value, whenFalse.value, type, conditional), marks);
  return withMarks(eitherBranch(conditional, condition, [whenTrue, whenFalse], type, run), marks);
}

function branchOf(expression: Expression, skipped: boolean, run: Run): Branch {
  const before = run.problems.length;
  const risks = run.shared.risks?.length;
  const value = run.mutedValue(expression, skipped);
  if (skipped && risks !== undefined) run.shared.risks?.splice(risks);
  return { expression, value, problems: run.takeProblems(before) };
}

const isBareNull = (value: Value): boolean => value.kind === 'null' && value.type.kind === 'dynamic' && !value.marks;

/** Undefined if the types certainly cannot be reconciled. Dynamic if either branch stays as it is. */
function resultType(a: Value, b: Value): Type | undefined {
  if (isBareNull(a)) return typeOf(b);
  if (isBareNull(b)) return typeOf(a);
  const hidden = hasHiddenType(a) || hasHiddenType(b) || a.kind === 'maybe' || b.kind === 'maybe';
  const kinds = [typeKindOf(a), typeKindOf(b)];
  if (kinds.includes('dynamic')) return hidden && kinds.includes('string') ? STRING : DYNAMIC;
  if (!hidden) return unify([typeOf(a), typeOf(b)]);
  if (familyOfValue(a) !== familyOfValue(b)) return a.kind === 'maybe' || b.kind === 'maybe' ? DYNAMIC : undefined;
  const invisible = [a, b].some((value) => hasHiddenType(value) && hasDynamic(typeOf(value)));
  return (invisible ? undefined : unify([typeOf(a), typeOf(b)])) ?? DYNAMIC;
}

function reportInconsistency(conditional: Conditional, a: Value, b: Value, run: Run): Value {
  const describe = (value: Value): string =>
    run.secret || deepMarks(value) & SENSITIVE ? typeKindOf(value) : typeText(typeOf(value), MAX_TYPE_IN_MESSAGE);
  const detail = `The two results must convert to one type, but they are ${describe(a)} and ${describe(b)}.`;
  return run.report(conditional, spanBetween(conditional.whenTrue, conditional.whenFalse), INCONSISTENT, detail);
}

function take({ expression, value, problems }: Branch, other: Value, type: Type, run: Run): Value {
  run.restoreProblems(problems);
  const converted = convert(value, type);
  const hidden = hasHiddenType(value) || hasHiddenType(other);
  if (hidden) return perhapsConverted(converted.kind === 'failure' ? value : converted, other);
  if (converted.kind !== 'failure') return converted;
  run.reportUnsuitable(expression, INCONSISTENT, 'converted to the type of the other result', converted);
  return failedAs(type);
}

/** The other branch may turn a tuple into a list, say, without our seeing it. */
function perhapsConverted(value: Value, other: Value): Value {
  if (value === other || isBareNull(other)) return value;
  if (value.kind !== 'opaque' || !hasHiddenType(value)) return withHiddenType(value);
  return { ...value, term: { operation: `unification with ${typeIdentity(typeOf(other))}`, inputs: [value] } };
}

function eitherBranch(
  conditional: Conditional,
  selector: Value,
  branches: [Branch, Branch],
  type: Type,
  run: Run,
): Value {
  const before = run.problems.length;
  const outcomes: Value[] = [];
  const problems: Problem[] = [];
  for (const [i, branch] of branches.entries()) {
    const value = take(branch, branches[1 - i]?.value ?? FAILED, type, run);
    if (run.failedSince(before)) problems.push(...run.takeProblems(before));
    else outcomes.push(value);
  }
  if (outcomes.length === 0) {
    run.restoreProblems(problems);
    return failedAs(type);
  }
  // A plan that succeeds has taken a branch that does not fail.
  run.excuse(problems);
  return choose(outcomes, { selector, condition: conditional.condition });
}

function undecidedBranches(condition: UnknownValue | MaybeValue, a: Value, b: Value, type: Type, span: Span): Value {
  if (a.kind === 'null' && b.kind === 'null') return nullOf(type);
  if (condition.kind === 'maybe') {
    if (a.kind === 'unknown' && b.kind === 'unknown') return pendingOn(type, [a, b]);
    if (a.kind === 'number' && b.kind === 'number' && a.value === b.value) return a;
  }
  const result = mayCoincide(a, b, type) ? possiblyPendingOn(type, [condition], span) : pendingOn(type, [condition]);
  return refine(result, sharedRefinements(a, b));
}

/** Terraform does not wait for the condition if both branches are null, one number, or collections of one length. */
function mayCoincide(a: Value, b: Value, type: Type): boolean {
  const branches = [a, b];
  const unseen = (value: Value): boolean => value.kind === 'opaque' || value.kind === 'maybe';
  if (!branches.some(unseen)) return false;
  if (branches.every((value) => value.kind === 'null' || (unseen(value) && !isNeverNull(value)))) return true;
  if (branches.some((value) => value.kind === 'unknown' || value.kind === 'null')) return false;
  return (
    type.kind === 'number' || (isCollectionType(type) && branches.every((value) => typeKindOf(value) === type.kind))
  );
}

/** What Terraform keeps of the branches when the condition is unknown. */
function sharedRefinements(a: Value, b: Value): Refinements {
  const { notNull, min, max, minLength, maxLength, ...rest } = eitherRefinements(refinementsOf(a), refinementsOf(b));
  const unseen = [a, b].some((value) => isAbsent(value) && value.kind !== 'unknown');
  const base = { notNull: notNull || undefined, incomplete: rest.incomplete || unseen };
  const type = typeOf(a);
  if (!sameType(type, typeOf(b))) return base;
  return type.kind === 'number'
    ? { ...base, min, max }
    : isCollectionType(type)
      ? { ...base, minLength, maxLength }
      : base;
}
