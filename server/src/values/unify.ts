import type { ObjectType, TupleType, Type } from './type';
import { DYNAMIC, isCollectionType, isPrimitiveType, listOf, mapOf, objectOf, sameType, tupleOf } from './type';

/** A safe conversion succeeds for every value. An unsafe one, such as string to number, only for some. */
type Safety = 'safe' | 'unsafe';

const membersOf = (type: TupleType | ObjectType): readonly Type[] =>
  type.kind === 'tuple' ? type.elements : [...type.attributes.values()];

/** Whether Terraform has a conversion between the types. */
export function convertible(from: Type, to: Type, safety: Safety = 'unsafe'): boolean {
  if (from === to || to.kind === 'dynamic') return true;
  const unsafe = safety === 'unsafe';
  if (from.kind === 'dynamic') return unsafe;
  switch (to.kind) {
    case 'string':
      return isPrimitiveType(from);
    case 'number':
    case 'bool':
      return from.kind === to.kind || (unsafe && from.kind === 'string');
    case 'tuple':
      return (
        from.kind === 'tuple' &&
        from.elements.length === to.elements.length &&
        from.elements.every((element, i) => convertible(element, to.elements[i] ?? DYNAMIC, safety))
      );
    case 'object':
      if (from.kind !== 'object' && !(isCollectionType(from) && from.kind === 'map' && unsafe)) return false;
      return [...to.attributes].every(([name, wanted]) => {
        const optional = to.optional?.has(name) ?? false;
        if (from.kind !== 'object') return optional || convertible(from.element, wanted, safety);
        const given = from.attributes.get(name);
        return given ? convertible(given, wanted, safety) : optional;
      });
    case 'list':
    case 'set':
    case 'map': {
      if (isCollectionType(from)) {
        if ((from.kind === 'map') !== (to.kind === 'map')) return false;
        return (unsafe || from.kind !== 'list' || to.kind !== 'set') && convertible(from.element, to.element, safety);
      }
      if (from.kind !== 'tuple' && from.kind !== 'object') return false;
      if ((from.kind === 'object') !== (to.kind === 'map')) return false;
      const members = membersOf(from);
      const element = elementTypeFor(members, to.element, to.kind, safety);
      return element !== undefined && members.every((member) => convertible(member, element, safety));
    }
  }
}

/** The element type that members of these types take in a collection whose element type is `wanted`. */
export function elementTypeFor(
  members: readonly Type[],
  wanted: Type,
  kind: 'list' | 'set' | 'map',
  safety: Safety = 'unsafe',
): Type | undefined {
  if (wanted.kind !== 'dynamic' || members.length === 0) return wanted;
  const element = unify(members, safety);
  const undecided = element?.kind === 'dynamic' && members.some((member) => member.kind !== 'dynamic');
  return undecided && kind !== 'map' ? undefined : element;
}

/** The type to which values of all these types convert, as Terraform chooses it. */
export function unify(given: readonly Type[], safety: Safety = 'unsafe'): Type | undefined {
  const [first] = given;
  if (!first || given.every((type) => sameType(type, first))) return first;
  const types = [...new Set(given)];
  const kinds = new Set(types.map((type) => type.kind));
  const hasAny = kinds.delete('dynamic');
  if (kinds.size === 1 && !types.some(isPrimitiveType)) return hasAny ? DYNAMIC : unifyOneKind(types, safety);
  if (kinds.has('object') && kinds.has('tuple')) return undefined;
  const structure = kinds.has('map') ? 'object' : kinds.has('list') ? 'tuple' : undefined;
  if (structure && kinds.size === 2 && kinds.has(structure)) {
    const structures = types.filter((type): type is TupleType | ObjectType => type.kind === structure);
    const collection = asCollection(structures, safety);
    const unified =
      collection &&
      unify(
        types.map((type) => (type.kind === structure ? collection : type)),
        safety,
      );
    if (unified && unified.kind === collection.kind) return unified;
  }
  return byPreference(types).find((wanted) => types.every((type) => convertible(type, wanted, safety)));
}

function unifyOneKind(types: readonly Type[], safety: Safety): Type | undefined {
  const [first] = types;
  const accepted = (unified: Type): boolean => types.every((type) => convertible(type, unified, safety));
  if (first && isCollectionType(first)) {
    const element = unify(
      types.filter(isCollectionType).map((type) => type.element),
      safety,
    );
    const unified = element && { kind: first.kind, element };
    return unified && accepted(unified) ? unified : undefined;
  }
  const structures = types.filter((type) => type.kind === 'tuple' || type.kind === 'object');
  const [model] = structures;
  if (!model || !structures.every((type) => sameKeys(type, model))) return asCollection(structures, safety);
  const keys = keysOf(model);
  const members: Type[] = [];
  for (const key of keys) {
    const member = unify(
      structures.map((type) => memberAt(type, key) ?? DYNAMIC),
      safety,
    );
    if (!member) return undefined;
    members.push(member);
  }
  const unified =
    model.kind === 'tuple' ? tupleOf(members) : objectOf(new Map(keys.map((key, i) => [key, members[i] ?? DYNAMIC])));
  return accepted(unified) ? unified : asCollection(structures, safety);
}

const keysOf = (type: TupleType | ObjectType): string[] =>
  type.kind === 'tuple' ? type.elements.map((_, i) => String(i)) : [...type.attributes.keys()];

const memberAt = (type: TupleType | ObjectType, key: string): Type | undefined =>
  type.kind === 'tuple' ? type.elements[Number(key)] : type.attributes.get(key);

function sameKeys(a: TupleType | ObjectType, b: TupleType | ObjectType): boolean {
  if (a.kind === 'tuple') return b.kind === 'tuple' && a.elements.length === b.elements.length;
  return (
    b.kind === 'object' && a.attributes.size === b.attributes.size && keysOf(a).every((key) => b.attributes.has(key))
  );
}

/** The list that all of the tuples convert to, or the map that all of the objects do. */
function asCollection(structures: readonly (TupleType | ObjectType)[], safety: Safety): Type | undefined {
  const element = unify(structures.flatMap(membersOf), safety);
  if (!element) return undefined;
  const collection = structures[0]?.kind === 'tuple' ? listOf(element) : mapOf(element);
  return structures.every((type) => convertible(type, collection, safety)) ? collection : undefined;
}

/** The distinct types, each after all that are more general than it. */
function byPreference(given: readonly Type[]): Type[] {
  const types: Type[] = [];
  for (const type of given) if (!types.some((other) => sameType(other, type))) types.push(type);
  const narrower = types.map((type) => types.filter((other) => generality(type, other) > 0));
  const waiting = new Map(types.map((type) => [type, 0]));
  for (const type of narrower.flat()) waiting.set(type, (waiting.get(type) ?? 0) + 1);
  const order = types.filter((type) => waiting.get(type) === 0);
  for (const type of order) {
    for (const next of narrower[types.indexOf(type)] ?? []) {
      waiting.set(next, (waiting.get(next) ?? 0) - 1);
      if (waiting.get(next) === 0) order.push(next);
    }
  }
  return order;
}

const NARROWER_KINDS: Partial<Record<Type['kind'], readonly Type['kind'][]>> = {
  string: ['number', 'bool'],
  list: ['tuple', 'set'],
  tuple: ['set'],
  map: ['object'],
};

/** Positive if `a` is the better target of a conversion, negative if `b` is, and zero if neither. */
function generality(a: Type, b: Type): number {
  if (a === b) return 0;
  if (a.kind !== b.kind) {
    const covers = (x: Type, y: Type): boolean => y.kind === 'dynamic' || !!NARROWER_KINDS[x.kind]?.includes(y.kind);
    return covers(a, b) ? 1 : covers(b, a) ? -1 : 0;
  }
  if (isCollectionType(a) && isCollectionType(b)) return generality(a.element, b.element);
  if ((a.kind !== 'tuple' && a.kind !== 'object') || (b.kind !== 'tuple' && b.kind !== 'object')) return 0;
  if (!sameKeys(a, b)) return 0;
  const orders = keysOf(a).map((key) => generality(memberAt(a, key) ?? DYNAMIC, memberAt(b, key) ?? DYNAMIC));
  return Number(orders.includes(1)) - Number(orders.includes(-1));
}

/** The type that a null or an unknown of type `from` has after conversion: `any` in `to` takes what `from` has there. */
export function filledIn(from: Type | undefined, to: Type): Type {
  if (!from || from === to || from.kind === 'dynamic') return to;
  switch (to.kind) {
    case 'dynamic':
      return from;
    case 'list':
    case 'set':
    case 'map': {
      const given =
        'element' in from
          ? from.element
          : from.kind === 'tuple' || from.kind === 'object'
            ? unify(membersOf(from))
            : undefined;
      return { kind: to.kind, element: filledIn(given, to.element) };
    }
    case 'tuple':
      return from.kind === 'tuple' ? tupleOf(to.elements.map((type, i) => filledIn(from.elements[i], type))) : to;
    case 'object': {
      const given = (name: string): Type | undefined =>
        from.kind === 'object' ? from.attributes.get(name) : from.kind === 'map' ? from.element : undefined;
      return objectOf(new Map([...to.attributes].map(([name, type]) => [name, filledIn(given(name), type)])));
    }
    default:
      return to;
  }
}
