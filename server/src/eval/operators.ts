import type { Binary, BinaryOperator, Expression, Unary } from '../syntax/tree';
import { pendingOn, standIn, undecidedOn } from '../values/causes';
import { convert } from '../values/convert';
import { equals } from '../values/equality';
import type { Num } from '../values/number';
import { add, compareNumbers, divide, equalNumbers, modulo, multiply, negate, subtract } from '../values/number';
import { refine, refinementsOf } from '../values/refinements';
import type { Type } from '../values/type';
import { BOOL, NUMBER } from '../values/type';
import type { Bound, Value } from '../values/value';
import { FALSE, NOT_NULL, TRUE, boolOf, isPending, numberOf, sizeOf, withMarks } from '../values/value';
import { BIG_NUMBER_STEPS } from './limits';
import type { Run } from './run';
import { failedAs } from './run';

type Arithmetic = '+' | '-' | '*' | '/' | '%';
type Ordering = '<' | '<=' | '>' | '>=';

const ARITHMETIC: Record<Arithmetic, (a: Num, b: Num) => Num | undefined> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': modulo,
};

const isArithmetic = (operator: BinaryOperator): operator is Arithmetic => operator in ARITHMETIC;

/** Undefined if the operand does not convert, which has then been reported. */
export function operandOf(value: Value, operand: Expression, type: Type, run: Run): Value | undefined {
  const converted = convert(value, type);
  if (converted.kind !== 'failure') return converted;
  run.reportUnsuitable(operand, 'Invalid operand', 'an operand', converted);
  return undefined;
}

export function nullOperand(operation: Expression, type: Type, run: Run): Value {
  run.report(operation, operation, 'Operation failed', 'An operand is null.');
  return failedAs(type);
}

function not(value: Value): Value {
  if (value.kind === 'bool') return withMarks(boolOf(!value.value), value.marks);
  return withMarks(standIn(BOOL, '!', [value], undefined, NOT_NULL), value.marks);
}

export function evaluateUnary(unary: Unary, run: Run): Value {
  const before = run.problems.length;
  const type = unary.operator === '!' ? BOOL : NUMBER;
  const value = operandOf(run.value(unary.operand), unary.operand, type, run);
  if (!value || run.failedSince(before)) return failedAs(type);
  if (value.kind === 'null') return nullOperand(unary, type, run);
  run.risk(unary.operator, [value]);
  // Terraform loses the marks of an unknown operand here.
  if (isPending(value)) return refine(pendingOn(type, [value]), NOT_NULL);
  if (unary.operator === '!') return not(value);
  const result =
    value.kind === 'number' ? numberOf(negate(value.value)) : standIn(NUMBER, '-', [value], unary, NOT_NULL);
  return withMarks(result, value.marks);
}

export function evaluateBinary(binary: Binary, operator: Exclude<BinaryOperator, '&&' | '||'>, run: Run): Value {
  const before = run.problems.length;
  const givenLeft = run.value(binary.left);
  const givenRight = run.value(binary.right);
  if (operator === '==' || operator === '!=') {
    if (run.failedSince(before)) return failedAs(BOOL);
    run.charge(Math.min(sizeOf(givenLeft), sizeOf(givenRight)) >> 4, binary);
    const equal = equals(givenLeft, givenRight, binary);
    return operator === '==' ? equal : not(equal);
  }
  const type = isArithmetic(operator) ? NUMBER : BOOL;
  const left = operandOf(givenLeft, binary.left, NUMBER, run);
  const right = operandOf(givenRight, binary.right, NUMBER, run);
  if (!left || !right || run.failedSince(before)) return failedAs(type);
  if (left.kind === 'null' || right.kind === 'null') return nullOperand(binary, type, run);
  const marks = left.marks | right.marks;
  if (left.kind !== 'number' || right.kind !== 'number') {
    run.risk(operator, [left, right]);
    const result = isArithmetic(operator) ? undefined : orderByRanges(operator, left, right);
    return withMarks(result ?? standIn(type, operator, [left, right], binary, NOT_NULL), marks);
  }
  if (!isArithmetic(operator)) return withMarks(boolOf(ordered(operator, left.value, right.value)), marks);
  const result = ARITHMETIC[operator](left.value, right.value);
  if (typeof result === 'object') run.charge(BIG_NUMBER_STEPS, binary);
  if (result !== undefined) return withMarks(numberOf(result), marks);
  run.report(binary, binary, 'Operation failed', 'The result is not a number, as when zero is divided by zero.');
  return failedAs(NUMBER);
}

function ordered(operator: Ordering, a: Num, b: Num): boolean {
  const order = compareNumbers(a, b);
  return (operator.startsWith('<') ? order < 0 : order > 0) || (operator.endsWith('=') && equalNumbers(a, b));
}

/** The answer where the operands' ranges settle it, or where they may do so for Terraform and not for us. */
function orderByRanges(operator: Ordering, left: Value, right: Value): Value | undefined {
  const [low, high] = operator.startsWith('<') ? [left, right] : [right, left];
  const [lows, highs] = [refinementsOf(low), refinementsOf(high)];
  const pending = [left, right].filter(isPending);
  const order = (a?: Bound, b?: Bound): number => (a && b ? compareNumbers(a.value, b.value) : NaN);
  const orEqual = operator.endsWith('=');
  const [gap, overshoot] = [order(highs.min, lows.max), order(lows.min, highs.max)];
  if (pending.length === 0) {
    if (gap > 0 || (gap === 0 && orEqual)) return TRUE;
    return overshoot > 0 || (overshoot === 0 && !orEqual) ? FALSE : undefined;
  }
  // Terraform is not sure of ranges that only touch, nor ever that two unknowns are unequal.
  if (gap > 0 || (overshoot > 0 && !(orEqual && pending.length === 2))) {
    return pending.every((operand) => operand.kind === 'unknown') ? boolOf(gap > 0) : undecidedOn(BOOL, pending);
  }
  const ranged = pending.some(({ refinements }) => refinements.min ?? refinements.max);
  const hidden = (ranged && (left.kind === 'opaque' || right.kind === 'opaque')) || lows.incomplete || highs.incomplete;
  return hidden ? undecidedOn(BOOL, pending) : undefined;
}
