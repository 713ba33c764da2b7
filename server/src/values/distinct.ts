import type { OpaqueValue, Value } from './value';
import { isMapping, isSequence } from './value';

/** The operation of an opaque value that is different whenever its first input is, as a hash of it would be. */
export const DIGEST = 'digest of';

const ONE_TO_ONE = /^(?:digest of .*|md5|sha(?:1|256|512)|base64(?:encode|sha256|sha512|gzip)|urlencode)$/;
const ENCODES = /^(?:json|yaml)encode$/;

type Differ = (a: Value, b: Value) => boolean;

/** Whether two results of the same hash or encoding differ, because their inputs do. */
export function haveDistinctInputs({ term: a }: OpaqueValue, { term: b }: OpaqueValue, differ: Differ): boolean {
  const [x, y] = [a.inputs[0], b.inputs[0]];
  if (a.operation !== b.operation || !x || !y) return false;
  return ENCODES.test(a.operation) ? encodeDifferently(x, y, differ) : ONE_TO_ONE.test(a.operation) && differ(x, y);
}

/** A document does not tell a list from a tuple, or a map from an object. */
function encodeDifferently(a: Value, b: Value, differ: Differ): boolean {
  if (isMapping(a) && isMapping(b)) {
    const differs = ([key, member]: [string, Value]): boolean => {
      const other = b.entries.get(key);
      return !other || encodeDifferently(member, other, differ);
    };
    return a.entries.size !== b.entries.size || [...a.entries].some(differs);
  }
  if (isSequence(a) && isSequence(b)) {
    if (a.kind === 'set' || b.kind === 'set') return a.kind === b.kind && differ(a, b);
    return (
      a.items.length !== b.items.length ||
      a.items.some((item, i) => encodeDifferently(item, b.items[i] ?? item, differ))
    );
  }
  return differ(a, b);
}
