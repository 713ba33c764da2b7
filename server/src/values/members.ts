import type { Span } from '../syntax/span';
import { choose, conditionOf } from './choice';
import { compare } from './compare';
import { toSafeInteger } from './number';
import type { Family } from './parts';
import { fixedPrefix, hasHiddenMembers, memberTypeOf, opaqueMember, partsOf } from './parts';
import { inclusive } from './refinements';
import { specialize } from './specialize';
import { DYNAMIC, NUMBER } from './type';
import type { Part, Value } from './value';
import { hasMembers, isSequence, numberOf, opaqueOf, typeKindOf, typeOf } from './value';

/** The value under a key, if it is there. */
export interface Found {
  readonly value: Value;
  readonly certain: boolean;
}

/** Whichever of these parts of `collection` the `key` picks. */
function pickPart(collection: Value, parts: readonly Part[], key: Value, span?: Span): Value {
  const selector = opaqueMember(collection, key, DYNAMIC);
  const outcomes = parts.map(({ value, presence }) => (presence === 'repeated' ? specialize(value, selector) : value));
  return choose(outcomes, { selector, condition: conditionOf([collection], span) });
}

const patterns = new WeakMap<Value, { span: Span | undefined; pattern: Value | undefined }>();

/** Whichever member an opaque `key` picks. Undefined if there is none. */
export function pickAny(collection: Value, family: Family, key: Value, span?: Span): Value | undefined {
  if (collection.kind === 'opaque' && !hasMembers(collection) && !('attributes' in collection.type)) {
    return opaqueMember(collection, key, memberTypeOf(collection.type));
  }
  // Merging all members is costly, and a loop asks for it once per round.
  let cached = patterns.get(collection);
  if (!cached || cached.span !== span) {
    const members = partsOf(collection, family).map((part) => part.value);
    const selector = opaqueOf(DYNAMIC, 'any member', [collection]);
    const pattern =
      members.length > 0
        ? choose(members, { selector, condition: span ?? conditionOf([collection], span) })
        : undefined;
    patterns.set(collection, (cached = { span, pattern }));
  }
  const single = (collection.kind === 'opaque' ? undefined : partCount(collection)) === 1;
  return (
    cached.pattern && (single ? cached.pattern : specialize(cached.pattern, opaqueMember(collection, key, DYNAMIC)))
  );
}

const partCount = (value: Value): number | undefined =>
  'items' in value ? value.items.length : 'entries' in value ? value.entries?.size : undefined;

/**
 * Looks a known or opaque key up in a known or opaque list, tuple, map or object. The key is a number or a string to
 * suit. Undefined means that it is certainly not there.
 */
export function findMember(collection: Value, key: Value, span?: Span): Found | undefined {
  const family = typeKindOf(key) === 'number' ? 'sequence' : 'mapping';
  if (key.kind !== 'string' && key.kind !== 'number') {
    const value = pickAny(collection, family, key, span);
    return value && { value, certain: false };
  }
  const position = key.kind === 'number' ? (toSafeInteger(key.value) ?? -1) : undefined;
  const name = key.kind === 'string' ? key.value : String(position);
  const listed =
    'items' in collection
      ? collection.items[position ?? -1]
      : 'entries' in collection
        ? collection.entries?.get(name)
        : undefined;
  if (listed || collection.kind !== 'opaque') return listed && { value: listed, certain: true };

  const { type, refinements } = collection;
  if ((type.kind === 'object' || type.kind === 'tuple') && !collection.element) {
    const member = type.kind === 'object' ? type.attributes.get(name) : type.elements[position ?? -1];
    return member && { value: opaqueMember(collection, key, member), certain: true };
  }
  if (position !== undefined && (position < 0 || position >= (refinements.maxLength ?? Infinity))) return undefined;
  const certain = position !== undefined && position < (refinements.minLength ?? 0);
  if (!hasMembers(collection)) return { value: opaqueMember(collection, key, memberTypeOf(type)), certain };
  const parts = partsOf(collection, family);
  const candidates =
    position === undefined
      ? parts.filter((part) => part.key && compare(part.key, key) !== 'different')
      : parts.slice(fixedPrefix(parts));
  return candidates.length > 0 ? { value: pickPart(collection, candidates, key, span), certain } : undefined;
}

/**
 * The members of a collection as a loop sees them, each with its key. A repeated part becomes one symbolic member;
 * `binder` keeps it apart from that of another loop over the same collection.
 */
export function roundsOf(collection: Value, family: Family, binder: string): (Part & { key: Value })[] {
  if (isSequence(collection) && !hasHiddenMembers(collection)) {
    const isSet = collection.kind === 'set';
    return collection.items.map((value, i) => ({ key: isSet ? value : numberOf(i), value, presence: 'certain' }));
  }
  const parts = partsOf(collection, family);
  const kind = typeKindOf(collection);
  const fixed = fixedPrefix(parts);
  const plain = collection.kind === 'opaque' && !hasMembers(collection);
  return parts.map(({ key, value, presence }, i) => {
    if (presence === 'certain' && (key || i < fixed)) {
      return { key: key ?? (kind === 'set' ? value : numberOf(i)), value, presence };
    }
    const selector = opaqueOf(DYNAMIC, `round ${i} of ${binder}`, [collection]);
    const own = (pattern: Value): Value => (presence === 'repeated' ? specialize(pattern, selector) : pattern);
    if (kind === 'set') return { key: own(value), value: own(value), presence };
    const refinements = { notNull: true, min: inclusive(0) };
    const position = kind === 'dynamic' ? selector : opaqueOf(NUMBER, 'position', [selector], { refinements });
    const ownKey = key && kind !== 'dynamic' ? own(key) : position;
    return { key: ownKey, value: plain ? opaqueMember(collection, ownKey, typeOf(value)) : own(value), presence };
  });
}
