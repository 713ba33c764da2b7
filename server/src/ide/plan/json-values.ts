import { formatNumber, isInfinite } from '../../values/number';
import {
  containsPending,
  deepMarks,
  EPHEMERAL,
  isAbsent,
  isMapping,
  isSequence,
  SENSITIVE,
  sortedEntries,
  type Value,
} from '../../values/value';
import { type Json, RawJson } from './json-text';
import { opened } from './members';

/** What we have of a value. As in Terraform's JSON, a part that is missing is left out of an object, and null in a list. */
export function knownJson(whole: Value): Json | undefined {
  const value = opened(whole);
  if (value.marks & EPHEMERAL) return null;
  if (isAbsent(value)) return undefined;
  if (isSequence(value)) return value.items.map((item) => knownJson(item) ?? null);
  if (isMapping(value)) return new Map(sortedEntries(value).map(([key, member]) => [key, knownJson(member)]));
  switch (value.kind) {
    case 'null':
      return null;
    case 'number':
      return isInfinite(value.value) ? formatNumber(value.value) : new RawJson(formatNumber(value.value));
    default:
      return value.value;
  }
}

export const isUnknown = (value: Value): boolean => value.kind === 'unknown';
export const isOpaque = (value: Value): boolean => value.kind === 'opaque' && !containsPending(value);
export const isMaybe = (value: Value): boolean =>
  value.kind === 'maybe' || (value.kind === 'opaque' && containsPending(value));
export const isSensitive = (value: Value): boolean =>
  ((isAbsent(value) ? deepMarks(value) : value.marks) & SENSITIVE) !== 0;

/** The shape of a value, true where a test holds. As in `after_unknown`, objects leave out what is false. */
export function maskJson(whole: Value, holds: (part: Value) => boolean): Json {
  const value = opened(whole);
  if (holds(value)) return true;
  if (isSequence(value)) return value.items.map((item) => maskJson(item, holds));
  if (!isMapping(value)) return false;
  return new Map(sortedEntries(value).map(([key, member]) => [key, maskJson(member, holds) || undefined]));
}
