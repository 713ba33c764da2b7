import { fail, type Failure } from '../../../values/failure';
import { toBigInt, type Num } from '../../../values/number';
import { NUMBER, STRING } from '../../../values/type';
import { stringOf, type Value } from '../../../values/value';
import type { FunctionDefinition, Parameter } from '../definition';
import { MAX_STRING_LENGTH, tooLong } from './limits';

export const stringParameter = (name: string): Parameter => ({ name, type: STRING });
export const numberParameter = (name: string): Parameter => ({ name, type: NUMBER });

/** Arguments are counted and converted before a call, so these readers fail only for a wrong definition. */
export function valueAt(args: readonly Value[], index: number): Value {
  const value = args[index];
  if (!value) throw new Error(`Argument ${index} is missing`);
  return value;
}

export function textAt(args: readonly Value[], index: number): string {
  const value = valueAt(args, index);
  if (value.kind !== 'string') throw new Error(`Argument ${index} is not a known string`);
  return value.value;
}

export function numberAt(args: readonly Value[], index: number): Num {
  const value = valueAt(args, index);
  if (value.kind !== 'number') throw new Error(`Argument ${index} is not a known number`);
  return value.value;
}

export const bigIntegerAt = (args: readonly Value[], index: number): bigint | Failure =>
  toBigInt(numberAt(args, index)) ?? fail('a whole number is required', index);

/** A whole number of 64 bits. It may be rounded where it is too large for any count or position. */
export function integerAt(args: readonly Value[], index: number): number | Failure {
  const integer = bigIntegerAt(args, index);
  if (typeof integer !== 'bigint') return integer;
  return BigInt.asIntN(64, integer) === integer ? Number(integer) : fail('the number does not fit in 64 bits', index);
}

/** Makes a value of text, unless it is too long, and passes anything else on. */
export function stringResult(result: string | Value | Failure): Value | Failure {
  if (typeof result !== 'string') return result;
  return result.length > MAX_STRING_LENGTH ? tooLong() : stringOf(result);
}

/** The commonest kind of function: strings in, a string out. */
export const stringFunction = (
  name: string,
  parameters: readonly string[],
  description: string,
  compute: (...texts: string[]) => string | Value | Failure,
): FunctionDefinition => ({
  name,
  description,
  parameters: parameters.map(stringParameter),
  returns: STRING,
  notNull: true,
  call: (args) => stringResult(compute(...args.map((_, i) => textAt(args, i)))),
});
