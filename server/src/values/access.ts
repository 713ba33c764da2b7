import type { Span } from '../syntax/span';
import { pendingOn } from './causes';
import { convert } from './convert';
import type { Failure } from './failure';
import { findMember, pickAny } from './members';
import { formatNumber, isInteger, signOf, toSafeInteger } from './number';
import { familyOfValue, memberTypeOf, opaqueMember, spelledOut } from './parts';
import { inclusive } from './refinements';
import type { Type } from './type';
import { DYNAMIC, NUMBER, STRING } from './type';
import { aTypeName } from './type-text';
import type { MaybeValue, UnknownValue, Value } from './value';
import {
  NOT_NULL,
  SENSITIVE,
  UNREFINED,
  hasHiddenType,
  isMapping,
  isPending,
  isSequence,
  mapEntries,
  maybeOf,
  opaqueOf,
  stringOf,
  typeKindOf,
  typeOf,
  withMarks,
  withoutMarks,
} from './value';

const refusal = (summary: string, message: string): Failure => ({ kind: 'failure', summary, message });

const pendingMember = (value: UnknownValue | MaybeValue, type: Type): Value => ({
  ...value,
  type,
  refinements: UNREFINED,
});

const silent = (value: Value): Value => withMarks(maybeOf(DYNAMIC), value.marks);

/** `value.name`. `span` is named if the member is unknown for only some outcomes of an opaque value. */
export function getAttribute(value: Value, name: string, span?: Span): Value | Failure {
  if (isMapping(value)) {
    const member = value.entries.get(name);
    return member ? withMarks(member, value.marks) : noSuchAttribute(value, name);
  }
  if (value.kind === 'null') {
    return refusal('Attempt to get attribute from null value', `This value is null, so it has no attribute "${name}".`);
  }
  const family = familyOfValue(value);
  if (family !== 'mapping' && family !== 'dynamic') {
    if (value.kind === 'maybe') return silent(value);
    const advice = family === 'sequence' ? ' Pick an element by its index, or take all with [*].' : '';
    return refusal(
      'Unsupported attribute',
      `This value is ${aTypeName(typeOf(value))}, which has no attributes.${advice}`,
    );
  }
  if (isPending(value)) {
    const type = value.type.kind === 'object' ? value.type.attributes.get(name) : memberTypeOf(value.type);
    return type ? pendingMember(value, type) : value.kind === 'maybe' ? silent(value) : noSuchAttribute(value, name);
  }
  const found = findMember(value, stringOf(name), span);
  return found ? withMarks(found.value, value.marks) : noSuchAttribute(value, name);
}

function noSuchAttribute(value: Value, name: string): Failure {
  const failure =
    typeKindOf(value) === 'map' && !hasHiddenType(value)
      ? refusal('Missing map element', `This map has no element with the key "${name}".`)
      : refusal('Unsupported attribute', `This object has no attribute named "${name}".`);
  return withMissingName(failure, value, name);
}

/** Adds the names that the collection does have, unless they are secret. `try` drops most such failures unread. */
function withMissingName(failure: Failure, collection: Value, name: string): Failure {
  return { ...failure, missingName: new MissingName(name, collection) };
}

class MissingName {
  readonly #collection: Value;

  constructor(
    readonly name: string,
    collection: Value,
  ) {
    this.#collection = collection;
  }

  get candidates(): string[] {
    return this.#collection.marks & SENSITIVE ? [] : [...(membersOf(this.#collection)?.keys() ?? [])];
  }

  get owner(): Type {
    return typeOf(this.#collection);
  }
}

const invalidIndex = (message: string): Failure => refusal('Invalid index', message);

/** `collection[key]`. */
export function getIndex(collection: Value, givenKey: Value, span?: Span): Value | Failure {
  if (collection.kind === 'null')
    return refusal('Attempt to index null value', 'This value is null, so it has no elements.');
  if (givenKey.kind === 'null') return invalidIndex('The key is null.');
  const kind = typeKindOf(collection);
  if (
    isPending(givenKey)
      ? kind === 'dynamic' || givenKey.type.kind === 'dynamic'
      : kind === 'dynamic' && isPending(collection)
  ) {
    return withMarks(pendingOn(DYNAMIC, [collection, givenKey].filter(isPending)), collection.marks);
  }
  if (kind === 'dynamic') return withMarks(opaqueMember(collection, givenKey, DYNAMIC), collection.marks);
  const result = indexTyped(collection, givenKey, span);
  return result.kind === 'failure' && collection.kind === 'maybe' ? silent(collection) : result;
}

function indexTyped(collection: Value, givenKey: Value, span: Span | undefined): Value | Failure {
  const kind = typeKindOf(collection);
  const family = familyOfValue(collection);
  if (kind === 'set')
    return invalidIndex('The elements of a set have no index. Convert it with tolist(), or iterate over it.');
  if (family === 'primitive')
    return invalidIndex(`This value is ${aTypeName(typeOf(collection))}, which has no elements.`);
  const key = convert(givenKey, family === 'sequence' ? NUMBER : STRING);
  if (key.kind === 'failure') return invalidIndex(`The key does not suit this ${kind}: ${key.message}.`);
  if (isPending(key) || (isPending(collection) && (key.kind === 'opaque' || kind === 'list' || kind === 'map'))) {
    const type = kind === 'list' || kind === 'map' ? memberTypeOf(typeOf(collection)) : DYNAMIC;
    return withMarks(pendingOn(type, [collection, key].filter(isPending)), collection.marks);
  }
  // Terraform drops the key's marks when it looks into an object.
  const marks =
    collection.marks | (kind === 'object' || (kind === 'map' && collection.kind === 'opaque') ? 0 : key.marks);
  if (isPending(collection)) {
    const type = structuralMember(collection.type, key);
    return type ? withMarks(pendingMember(collection, type), marks) : noSuchKey(collection, key);
  }
  const found = findMember(collection, withoutMarks(key), span);
  if (found) return withMarks(found.value, marks);
  // An opaque key into an empty collection is most often the key of an instance that will not exist.
  return key.kind === 'opaque' ? withMarks(opaqueMember(collection, key, DYNAMIC), marks) : noSuchKey(collection, key);
}

function structuralMember(type: Type, key: Value): Type | undefined {
  if (type.kind === 'object' && key.kind === 'string') return type.attributes.get(key.value);
  return type.kind === 'tuple' && key.kind === 'number' ? type.elements[toSafeInteger(key.value) ?? -1] : undefined;
}

function noSuchKey(collection: Value, key: Value): Failure {
  const kind = typeKindOf(collection);
  if ((key.marks | collection.marks) & SENSITIVE) return invalidIndex(`This ${kind} has no element with that key.`);
  if (key.kind === 'string') {
    const failure = invalidIndex(`This ${kind} has no element with the key ${JSON.stringify(key.value)}.`);
    return withMissingName(failure, collection, key.value);
  }
  if (key.kind !== 'number' || !isInteger(key.value) || signOf(key.value) < 0) {
    return invalidIndex('An index must be a whole number that is not negative.');
  }
  if (!isSequence(collection) || collection.items.length > 0) {
    return invalidIndex(`The index ${formatNumber(key.value)} is past the end of this ${kind}.`);
  }
  return { ...invalidIndex(`This ${kind} is empty.`), emptyIndex: key.value === 0 };
}

/** The members that we can name, from the value or from its type. */
export function membersOf(given: Value): ReadonlyMap<string, Value> | undefined {
  const value = spelledOut(given);
  if (isPending(value)) {
    const { type } = value;
    return type.kind === 'object' ? mapEntries(type.attributes, (member) => pendingMember(value, member)) : undefined;
  }
  if (familyOfValue(value) === 'sequence' || !('entries' in value)) return undefined;
  const named =
    value.kind === 'opaque' &&
    value.parts?.flatMap(({ key, value: member }) => (key?.kind === 'string' ? [[key.value, member] as const] : []));
  const members = named ? new Map(named) : value.entries;
  return members && value.marks ? mapEntries(members, (member) => withMarks(member, value.marks)) : members;
}

/**
 * The symbolic member of a collection whose members we cannot list. Iterations that are nested in each other need
 * different `binder` names, or their members would count as the same.
 */
export function anyMember(collection: Value, binder = 'instance'): { key: Value; value: Value } {
  const kind = typeKindOf(collection);
  const family = familyOfValue(collection) === 'sequence' ? 'sequence' : 'mapping';
  const keyType = kind === 'dynamic' ? DYNAMIC : family === 'sequence' ? NUMBER : STRING;
  const refinements = family === 'sequence' ? { notNull: true, min: inclusive(0) } : NOT_NULL;
  const key = opaqueOf(keyType, `key of ${binder}`, [collection], { refinements });
  const member = pickAny(collection, family, key) ?? opaqueMember(collection, key, memberTypeOf(typeOf(collection)));
  const value = withMarks(member, collection.marks);
  return { key: kind === 'set' ? value : key, value };
}
