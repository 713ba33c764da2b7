import { parseNumber } from './number';
import type { Value } from './value';
import { NULL, boolOf, normalizeString, numberOf, objectValue, stringOf, tupleValue } from './value';

/** The value that `jsondecode` would give for this data. */
export function fromJson(data: unknown): Value {
  if (typeof data === 'string') return stringOf(data);
  if (typeof data === 'boolean') return boolOf(data);
  if (typeof data === 'number') return numberOf(parseNumber(String(data)) ?? data);
  if (typeof data !== 'object' || data === null) return NULL;
  if (Array.isArray(data)) return tupleValue(data.map(fromJson));
  return objectValue(new Map(Object.entries(data).map(([key, member]) => [normalizeString(key), fromJson(member)])));
}
