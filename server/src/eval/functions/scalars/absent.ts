import { causesIn, conditionIn } from '../../../values/causes';
import { STRING, type Type } from '../../../values/type';
import {
  containsMaybe,
  containsUnknown,
  isAbsent,
  maybeOf,
  NOT_NULL,
  opaqueOf,
  stringOf,
  tupleValue,
  typeOf,
  unknownOf,
  type Refinements,
  type Value,
} from '../../../values/value';

/** The result of an operation that needs all of its inputs, when some part of them is not known. */
export function absentResult(
  type: Type,
  operation: string,
  inputs: readonly Value[],
  refinements: Refinements = NOT_NULL,
): Value {
  const all = tupleValue(inputs);
  if (containsUnknown(all)) return unknownOf(type, causesIn(all), refinements);
  if (containsMaybe(all)) return maybeOf(type, causesIn(all), conditionIn(all));
  return opaqueOf(type, operation, inputs, { refinements });
}

/** What is certain of a string's start, whether or not we have the string. */
export function prefixOf(value: Value): string {
  if (value.kind === 'string') return value.value;
  return value.kind === 'opaque' || value.kind === 'unknown' ? (value.refinements.prefix ?? '') : '';
}

const OPENERS: Partial<Record<Type['kind'], string>> = {
  string: '"',
  object: '{',
  map: '{',
  tuple: '[',
  list: '[',
  set: '[',
};

/** The JSON or HCL text of a value that is not wholly known. Unless it can be null, its type tells how it starts. */
export function absentEncoding(operation: string, value: Value): Value {
  const nullable = value.kind === 'maybe' || (isAbsent(value) && !value.refinements.notNull);
  const prefix = nullable ? undefined : OPENERS[isAbsent(value) ? typeOf(value).kind : (value.kind as Type['kind'])];
  return absentResult(STRING, operation, [value], { notNull: true, prefix });
}

/** A string that Terraform computes from known strings, and we cannot. */
export const opaqueText = (operation: string, ...inputs: string[]): Value =>
  opaqueOf(STRING, operation, inputs.map(stringOf), { refinements: NOT_NULL });
