import { compareStrings } from './ordering';
import { hasOpenLength } from './refinements';
import type { Type } from './type';
import { DYNAMIC, STRING, familyOf, isCollectionType } from './type';
import type { OpaqueValue, Part, Presence, Value } from './value';
import {
  NOT_NULL,
  containsMaybe,
  containsOpaque,
  containsUnknown,
  hasMembers,
  isMapping,
  isSequence,
  isWhollyKnown,
  numberOf,
  objectValue,
  opaqueOf,
  sortedEntries,
  stringOf,
  tupleValue,
  typeKindOf,
  withMarks,
} from './value';

export type Family = 'sequence' | 'mapping';

export const familyOfValue = (value: Value): ReturnType<typeof familyOf> => familyOf(typeKindOf(value));

/** Whether a value is of this family, or has no type that we can see. */
export const mayBe = (value: Value, family: Family): boolean => {
  const own = familyOfValue(value);
  return own === family || (own === 'dynamic' && value.kind !== 'null');
};

/** Terraform can list the members of this collection, and we cannot. */
export const hasHiddenMembers = (value: Value): boolean =>
  value.kind === 'opaque' || (hasOpenLength(value) && (containsOpaque(value) || containsMaybe(value)));

export const certainPart = (value: Value, key?: Value): Part => ({ key, value, presence: 'certain' });

/** How often a part occurs overall, if what holds it occurs with the presence `outer`. */
export const within = (part: Part, outer: Presence): Part =>
  outer === 'certain' || part.presence === 'repeated' || part.presence === outer ? part : { ...part, presence: outer };

/** The same parts in an order that claims no position for any of them, unless all are certain. */
export const unordered = (parts: readonly Part[]): Part[] => [
  ...parts.filter((part) => part.presence !== 'certain'),
  ...parts.filter((part) => part.presence === 'certain'),
];

/** The parts of a map in Terraform's order, as far as we can tell it. */
export function inKeyOrder(parts: readonly Part[]): Part[] {
  if (!parts.every((part) => part.key?.kind === 'string')) return unordered(parts);
  const name = ({ key }: Part): string => (key?.kind === 'string' ? key.value : '');
  return [...parts].sort((a, b) => compareStrings(name(a), name(b)));
}

/** The member of an opaque value about which we know nothing but its type. */
export const opaqueMember = (value: Value, key: Value, type: Type): Value => opaqueOf(type, 'member', [value, key]);

export const memberTypeOf = (type: Type): Type => (isCollectionType(type) ? type.element : DYNAMIC);

/** An opaque object or tuple has the members that its type lists. Any other value is returned as it is. */
export function spelledOut(value: Value): Value {
  if (value.kind !== 'opaque' || value.element) return value;
  const { type, entries, marks } = value;
  if (type.kind === 'tuple') {
    const items = type.elements.map((item, i) => entries?.get(String(i)) ?? opaqueMember(value, numberOf(i), item));
    return withMarks(tupleValue(items), marks);
  }
  if (type.kind !== 'object') return value;
  const members = new Map<string, Value>();
  for (const [name, attribute] of type.attributes) {
    members.set(name, entries?.get(name) ?? opaqueMember(value, stringOf(name), attribute));
  }
  return withMarks(objectValue(members, type), marks);
}

/** The members of a known or opaque collection that is not null. `family` tells what one of no visible type is. */
export function partsOf(collection: Value, family: Family): readonly Part[] {
  if (collection.kind === 'opaque' && collection.parts) return collection.parts;
  const value = spelledOut(collection);
  if (isMapping(value)) return sortedEntries(value).map(([name, member]) => certainPart(member, stringOf(name)));
  if (value.kind === 'opaque') return summedParts(value, family);
  if (!isSequence(value)) return [];
  if (!hasHiddenMembers(value)) return value.items.map((item) => certainPart(item));
  const mayCoincide = (item: Value): boolean => !isWhollyKnown(item) && !containsUnknown(item);
  const parts = value.items.map((item) => within(certainPart(item), mayCoincide(item) ? 'possible' : 'certain'));
  return unordered(parts.some((part) => part.presence !== 'certain') ? parts : parts.map((p) => within(p, 'possible')));
}

function summedParts(value: OpaqueValue, family: Family): Part[] {
  const keyed = family === 'mapping';
  const rest: Part = {
    key: keyed ? opaqueOf(STRING, 'some key', [value], { refinements: NOT_NULL }) : undefined,
    value: value.element ?? opaqueOf(memberTypeOf(value.type), 'some member', [value]),
    presence: 'repeated',
  };
  if (!hasMembers(value)) return [rest];
  const listed = [...(value.entries ?? [])].map(([name, item]) =>
    certainPart(item, keyed ? stringOf(name) : undefined),
  );
  return value.type.kind === 'list' ? [...listed, rest] : [rest, ...listed];
}

/** How many members these parts make. */
export function lengthOfParts(parts: readonly Part[]): { minLength: number; maxLength: number | undefined } {
  return {
    minLength: parts.filter((part) => part.presence === 'certain').length,
    maxLength: parts.some((part) => part.presence === 'repeated') ? undefined : parts.length,
  };
}

/** How many parts at the start of a sequence have a certain position. */
export function fixedPrefix(parts: readonly Part[]): number {
  const end = parts.findIndex((part) => part.presence !== 'certain');
  return end < 0 ? parts.length : end;
}
