import type { Binary } from '../syntax/tree';
import { pendingOn, possiblyPendingOn, undecidedOn } from '../values/causes';
import { isNeverNull, refine } from '../values/refinements';
import { BOOL } from '../values/type';
import type { Value } from '../values/value';
import { NOT_NULL, boolOf, isAbsent, isPending, opaqueOf, withMarks } from '../values/value';
import { nullOperand, operandOf } from './operators';
import type { Problem } from './problem';
import type { Run } from './run';
import { failedAs } from './run';

interface Operand {
  readonly value: Value;
  readonly problems: readonly Problem[];
}

/** `&&` and `||`. Terraform evaluates both operands, and ignores the errors of one if the other settles the result. */
export function evaluateLogic(binary: Binary, run: Run): Value {
  const settles = settlerOf(binary);
  const before = run.problems.length;
  const givenLeft = run.value(binary.left);
  const leftProblems = run.takeProblems(before);
  const givenRight = run.mutedValue(binary.right, settles(givenLeft));
  const rightProblems = run.takeProblems(before);
  const left = operandOf(givenLeft, binary.left, BOOL, run);
  const right = operandOf(givenRight, binary.right, BOOL, run);
  if (!left || !right) {
    run.restoreProblems([...leftProblems, ...rightProblems]);
    return failedAs(BOOL);
  }
  if (isAbsent(left) || isAbsent(right)) run.risk(binary.operator, [left, right]);
  const result = combine(
    { value: left, problems: leftProblems },
    { value: right, problems: rightProblems },
    binary,
    run,
  );
  return withMarks(result, left.marks | right.marks);
}

/** True settles `||`. False settles `&&`, and so does null. */
const settlerOf = (binary: Binary): ((value: Value) => boolean) => (binary.operator === '||' ? isTrue : isFalseOrNull);
const isTrue = (value: Value): boolean => value.kind === 'bool' && value.value;
const isFalseOrNull = (value: Value): boolean => value.kind === 'null' || (value.kind === 'bool' && !value.value);

function combine(left: Operand, right: Operand, binary: Binary, run: Run): Value {
  const settles = settlerOf(binary);
  const settled = binary.operator === '||';
  const values = [left.value, right.value];
  if (values.some(settles)) return boolOf(settled);
  if (!values.some(isAbsent)) {
    return values.some((value) => value.kind === 'null') ? nullOperand(binary, BOOL, run) : boolOf(!settled);
  }
  const [failed, other] = left.problems.length > 0 ? [left, right] : [right, left];
  if (failed.problems.length > 0) {
    if (other.value.kind === 'opaque' || other.value.kind === 'maybe') {
      run.excuse(failed.problems);
      return other.value.kind === 'maybe' ? undecidedOn(BOOL, [other.value]) : opaque(binary, values);
    }
    if (other === left && left.value.kind === 'unknown') return refine(pendingOn(BOOL, [left.value]), NOT_NULL);
    run.restoreProblems([...left.problems, ...right.problems]);
    return failedAs(BOOL);
  }
  const pending = values.filter(isPending);
  const hidden = values.filter((value) => value.kind === 'opaque' || value.kind === 'maybe');
  const [only] = hidden;
  if (pending.length === 0) return only && hidden.length === 1 && isNeverNull(only) ? only : opaque(binary, values);
  if (!only || (hidden.length === 1 && pending.length === 1 && only.kind === 'maybe')) {
    return refine(pendingOn(BOOL, pending), NOT_NULL);
  }
  // The other operand may settle the result. If we lack facts about it, we cannot say that it may not.
  if (hidden.some((value) => value.kind === 'maybe' && !value.condition)) return undecidedOn(BOOL, pending);
  return refine(possiblyPendingOn(BOOL, pending, only === left.value ? binary.left : binary.right), NOT_NULL);
}

const opaque = (binary: Binary, values: readonly Value[]): Value =>
  opaqueOf(BOOL, binary.operator, values, { refinements: NOT_NULL });
