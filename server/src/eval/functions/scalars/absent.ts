import type { Span } from '../../../syntax/span';
import { standIn } from '../../../values/causes';
import { isNeverNull } from '../../../values/refinements';
import { STRING, type Type } from '../../../values/type';
import { NOT_NULL, opaqueOf, stringOf, typeKindOf, type Value } from '../../../values/value';

/** The result, never null, of an operation whose inputs we do not wholly have. */
export const absentResult = (type: Type, operation: string, inputs: readonly Value[], call?: Span): Value =>
  standIn(type, operation, inputs, call, NOT_NULL);

/** A string that Terraform computes from known strings, and we cannot. */
export const opaqueText = (operation: string, ...inputs: string[]): Value =>
  opaqueOf(STRING, operation, inputs.map(stringOf), { refinements: NOT_NULL });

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
export function absentEncoding(operation: string, value: Value, call: Span): Value {
  const prefix = isNeverNull(value) ? OPENERS[typeKindOf(value)] : undefined;
  return standIn(STRING, operation, [value], call, { notNull: true, prefix });
}
