import { is, isPrimitive, UNKNOWN, type External, type Value } from './values';

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number | boolean>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (Number.isInteger(left) && Number.isInteger(right) ? Math.trunc(left / right) : left / right),
  '%': (left, right) => left % right,
  '<<': (left, right) => left * 2 ** right,
  '|': (left, right) => left | right,
  '&': (left, right) => left & right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** Every binary operator but `&&` and `||`, which may skip their right side. */
export function applyOperator(operator: string, left: Value, right: Value): Value {
  if (operator === '==' || operator === '!=') {
    const same = equal(left, right);
    return same === undefined ? UNKNOWN : same === (operator === '==');
  }
  if (!isPrimitive(left) || !isPrimitive(right)) return UNKNOWN;
  if (typeof left === 'string' || typeof right === 'string') {
    return operator === '+' ? `${left ?? ''}${right ?? ''}` : UNKNOWN;
  }
  return ARITHMETIC[operator]?.(Number(left), Number(right)) ?? UNKNOWN;
}

/** Undefined if we cannot tell. */
export function equal(left: Value, right: Value): boolean | undefined {
  if (isPrimitive(left) && isPrimitive(right)) return left === right || (!left && !right);
  if (isConstant(left) && isConstant(right)) return left.name === right.name;
  if (left !== null && right !== null) return undefined;
  const other = left ?? right;
  if (is(other, 'unknown') || is(other, 'probe')) return undefined;
  return is(other, 'external') && !isConstant(other) ? undefined : false;
}

function isConstant(value: Value): value is External {
  return is(value, 'external') && value.args === undefined && value.owner === undefined;
}

/** What a place holds after a write that may or may not have happened. */
export function either(before: Value, after: Value): Value {
  if (before === after || equal(before, after) === true) return after;
  // Lists of keys grow by `append` under conditions; the longer list has every key that matters.
  const grew =
    is(after, 'slice') &&
    (before === null || (is(before, 'slice') && before.items.every((item, index) => item === after.items[index])));
  return grew ? after : UNKNOWN;
}
