import { haveDistinctInputs } from './distinct';
import { sameIdentity } from './identity';
import { equalNumbers } from './number';
import { familyOfValue } from './parts';
import { admits, isNeverNull } from './refinements';
import { provablyDifferent } from './text';
import type { OpaqueValue, SequenceValue, Value } from './value';
import {
  NULL,
  containsMaybe,
  containsUnknown,
  hasHiddenType,
  isMapping,
  isSequence,
  isWhollyKnown,
  typeKindOf,
} from './value';

export { identityOf } from './identity';

export type Comparison = 'same' | 'different' | 'uncertain';

/** Sets with opaque members are compared pair by pair, up to this many pairs. */
const MAX_SET_PAIRS = 10_000;

const verdict = (same: boolean): Comparison => (same ? 'same' : 'different');

/** Whether Terraform would plan a change from one value to the other. Marks play no part; an unknown is a change. */
export function compare(a: Value, b: Value): Comparison {
  if (containsUnknown(a) || containsUnknown(b)) return 'different';
  if (a === b) return containsMaybe(a) ? 'uncertain' : 'same';
  if (a.kind === 'maybe' || b.kind === 'maybe') return 'uncertain';
  if (a.kind === 'opaque') return compareOpaque(a, b);
  if (b.kind === 'opaque') return compareOpaque(b, a);
  if (a.kind !== b.kind) {
    const convertible = (hasHiddenType(a) || hasHiddenType(b)) && familyOfValue(a) === familyOfValue(b);
    return convertible && a.kind !== 'null' && b.kind !== 'null' ? 'uncertain' : 'different';
  }
  if (a.kind === 'number' && b.kind === 'number') return verdict(equalNumbers(a.value, b.value));
  if ('value' in a && 'value' in b) return verdict(a.value === b.value);
  if (isSequence(a) && isSequence(b)) {
    if (a.kind === 'set') return compareSets(a, b);
    return a.items.length === b.items.length ? compareMembers(a.items.entries(), (i) => b.items[i]) : 'different';
  }
  if (isMapping(a) && isMapping(b)) {
    return a.entries.size === b.entries.size ? compareMembers(a.entries, (key) => b.entries.get(key)) : 'different';
  }
  return 'same';
}

function compareMembers<K>(members: Iterable<[K, Value]>, other: (key: K) => Value | undefined): Comparison {
  let result: Comparison = 'same';
  for (const [key, member] of members) {
    const counterpart = other(key);
    const comparison = counterpart ? compare(member, counterpart) : 'different';
    if (comparison === 'different') return comparison;
    if (comparison === 'uncertain') result = comparison;
  }
  return result;
}

function compareSets(a: SequenceValue, b: SequenceValue): Comparison {
  if (!containsMaybe(a) && sameIdentity(a, b)) return 'same';
  if (isWhollyKnown(a) && isWhollyKnown(b)) return hasHiddenType(a) || hasHiddenType(b) ? 'uncertain' : 'different';
  if (a.items.length * b.items.length > MAX_SET_PAIRS) return 'uncertain';
  const hasStranger = (x: SequenceValue, y: SequenceValue): boolean =>
    x.items.some((item) => y.items.every((other) => compare(item, other) === 'different'));
  return hasStranger(a, b) || hasStranger(b, a) ? 'different' : 'uncertain';
}

function compareOpaque(a: OpaqueValue, b: Value): Comparison {
  if (b.kind === 'null') return isNeverNull(a) ? 'different' : 'uncertain';
  if (b.kind === 'opaque') {
    if (sameIdentity(a, b)) return containsMaybe(a) || containsMaybe(b) ? 'uncertain' : 'same';
    if (haveDistinctInputs(a, b, (x, y) => compare(x, y) === 'different')) return 'different';
    if (!isNeverNull(a) && !isNeverNull(b)) return 'uncertain';
  } else if (!admits(a.refinements, b)) return 'different';
  const [kind, otherKind] = [a.type.kind, typeKindOf(b)];
  if (kind === 'dynamic' || otherKind === 'dynamic') return 'uncertain';
  const family = familyOfValue(a);
  if (family !== familyOfValue(b) || (family === 'primitive' && kind !== otherKind)) return 'different';
  if (kind === 'string') return provablyDifferent(a, b) ? 'different' : 'uncertain';
  return family !== 'primitive' && kind !== 'set' && otherKind !== 'set' && entriesDiffer(a, b)
    ? 'different'
    : 'uncertain';
}

/** Whether a member that is certainly in `a` differs from its counterpart in `b`. */
function entriesDiffer(a: OpaqueValue, b: Value): boolean {
  for (const [key, member] of a.entries ?? []) {
    const counterpart = isSequence(b) ? b.items[Number(key)] : 'entries' in b ? b.entries?.get(key) : NULL;
    if (counterpart ? compare(member, counterpart) === 'different' : b.kind !== 'opaque') return true;
  }
  return false;
}
