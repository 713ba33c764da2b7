import { fail, failAtLimit, type Failure } from '../../../../values/failure';
import {
  absolute,
  ceiling,
  compareNumbers,
  floor,
  fromBigInt,
  isInfinite,
  MAX_BINARY_EXPONENT,
  toFloat,
  type Num,
} from '../../../../values/number';
import { DYNAMIC, NUMBER } from '../../../../values/type';
import { hasHiddenType, numberOf, typeOf, withMarks, type Value } from '../../../../values/value';
import type { FunctionDefinition } from '../../definition';
import { absentResult } from '../absent';
import { integerAt, numberAt, numberParameter, textAt, valueAt } from '../arguments';
import { logarithm, power } from './floats';

const numberFunction = (
  name: string,
  parameters: readonly string[],
  description: string,
  call: FunctionDefinition['call'],
): FunctionDefinition => ({
  name,
  description,
  parameters: parameters.map(numberParameter),
  returns: NUMBER,
  notNull: true,
  call,
});

/** Rounding goes through an integer, which has no negative zero. */
const rounding = (round: (number: Num) => Num) => (args: readonly Value[]) => {
  const result = round(numberAt(args, 0));
  return numberOf(result === 0 ? 0 : result);
};

const inDoubles = (compute: (a: number, b: number) => number) => (args: readonly Value[]) => {
  const operands = [numberAt(args, 0), numberAt(args, 1)] as const;
  if (operands.some((operand) => !isInfinite(operand) && !Number.isFinite(toFloat(operand)))) {
    return fail('a number is beyond the range of 64-bit floating point');
  }
  const result = compute(toFloat(operands[0]), toFloat(operands[1]));
  return Number.isNaN(result) ? fail('the result is not a real number') : numberOf(result);
};

const extreme = (name: string, description: string, direction: 1 | -1): FunctionDefinition => ({
  ...numberFunction(name, [], description, (args) => {
    if (args.length === 0) return fail('at least one number is required');
    const numbers = args.map((_, i) => numberAt(args, i));
    return numberOf(numbers.reduce((best, number) => (compareNumbers(number, best) * direction > 0 ? number : best)));
  }),
  variadic: numberParameter('numbers'),
});

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** Up to this base, capitals are the same digits as small letters. */
const LARGEST_CASELESS_BASE = 36;

function parseInteger(args: readonly Value[]): Value | Failure {
  const base = integerAt(args, 1);
  if (typeof base !== 'number') return base;
  if (base < 2 || base > DIGITS.length) return fail(`the base must be from 2 to ${DIGITS.length}`, 1);
  const [, sign, written = ''] = /^([-+]?)([\dA-Za-z]+)$/.exec(textAt(args, 0)) ?? [];
  if (written.length * Math.log2(base) > MAX_BINARY_EXPONENT) return failAtLimit('the number has too many digits');
  const digits = Array.from(base > LARGEST_CASELESS_BASE ? written : written.toLowerCase(), (digit) =>
    DIGITS.indexOf(digit),
  );
  if (digits.length === 0 || digits.some((digit) => digit >= base)) {
    return fail(`the string is not a whole number in base ${base}`, 0);
  }
  const magnitude = digits.reduce((sum, digit) => sum * BigInt(base) + BigInt(digit), 0n);
  return numberOf(fromBigInt(sign === '-' ? -magnitude : magnitude));
}

export const numberFunctions: readonly FunctionDefinition[] = [
  {
    name: 'abs',
    description: 'Gives a number without its sign.',
    // Terraform keeps the marks of a known number, and loses those of an unknown one.
    parameters: [{ name: 'number', type: NUMBER, allowMarked: true, allowOpaque: true }],
    returns: NUMBER,
    notNull: true,
    call(args) {
      const number = valueAt(args, 0);
      const result = number.kind === 'number' ? numberOf(absolute(number.value)) : absentResult(NUMBER, 'abs', args);
      return withMarks(result, number.marks);
    },
  },
  numberFunction('ceil', ['number'], 'Rounds up to a whole number.', rounding(ceiling)),
  numberFunction('floor', ['number'], 'Rounds down to a whole number.', rounding(floor)),
  numberFunction(
    'log',
    ['number', 'base'],
    'Gives the logarithm of a number in a base.',
    inDoubles((number, base) => logarithm(number) / logarithm(base)),
  ),
  numberFunction('pow', ['number', 'exponent'], 'Raises a number to a power.', inDoubles(power)),
  numberFunction('signum', ['number'], 'Gives -1, 0 or 1 for a negative, zero or positive whole number.', (args) => {
    const integer = integerAt(args, 0);
    return typeof integer === 'number' ? numberOf(Math.sign(integer)) : integer;
  }),
  extreme('max', 'Gives the largest of some numbers.', 1),
  extreme('min', 'Gives the smallest of some numbers.', -1),
  {
    name: 'parseint',
    description: 'Reads a string of digits as a whole number in a base from 2 to 62.',
    // Not a string parameter, because a number must be refused and not converted.
    parameters: [{ name: 'digits', type: DYNAMIC }, numberParameter('base')],
    returns(args) {
      const digits = valueAt(args, 0);
      const { kind } = typeOf(digits);
      return kind === 'string' || (kind === 'dynamic' && hasHiddenType(digits))
        ? NUMBER
        : fail('a string is required', 0);
    },
    notNull: true,
    call: parseInteger,
  },
];
