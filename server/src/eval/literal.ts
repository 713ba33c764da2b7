import type { KeywordLiteral, NumberLiteral, StringLiteral } from '../syntax/tree';
import { parseNumber } from '../values/number';
import type { Value } from '../values/value';
import { NULL, UNDECIDED, boolOf, numberOf, stringOf } from '../values/value';

const numbers = new WeakMap<NumberLiteral, Value>();

export function literalValue(literal: StringLiteral | NumberLiteral | KeywordLiteral): Value {
  if (literal.kind === 'string') return stringOf(literal.value);
  if (literal.kind === 'keyword') return literal.value === null ? NULL : boolOf(literal.value);
  let value = numbers.get(literal);
  if (!value) {
    const number = parseNumber(literal.text);
    numbers.set(literal, (value = number === undefined ? UNDECIDED : numberOf(number)));
  }
  return value;
}
