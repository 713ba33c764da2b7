import { pendingOn, possiblyPendingOn } from './causes';
import { choose, fromParts, sharedType } from './choice';
import type { Failure } from './failure';
import { fail } from './failure';
import { typeIdentity } from './identity';
import { findMember } from './members';
import { formatNumber, parseNumber } from './number';
import { familyOfValue, hasHiddenMembers, partsOf, spelledOut } from './parts';
import { hasOpenLength, refine, refinementsOf } from './refinements';
import type { CollectionType, ObjectType, TupleType, Type } from './type';
import {
  BOOL,
  STRING,
  familyOf,
  hasDynamic,
  isCollectionType,
  isPrimitiveType,
  listOf,
  sameType,
  withoutOptional,
} from './type';
import { aTypeName } from './type-text';
import { convertible, elementTypeFor, filledIn, unify } from './unify';
import type { MappingValue, OpaqueValue, Part, Refinements, SequenceValue, Value } from './value';
import {
  FALSE,
  NULL,
  TRUE,
  containsPending,
  deepMarks,
  elementTypeOf,
  hasHiddenType,
  hasMembers,
  isMapping,
  isPending,
  isSequence,
  listValue,
  mapValue,
  maybeOf,
  nullOf,
  numberOf,
  objectValue,
  opaqueOf,
  setValue,
  stringOf,
  tupleValue,
  typeKindOf,
  typeOf,
  unknownOf,
  withMarks,
  withoutMarks,
  withoutMarksDeep,
} from './value';

/** Converts as Terraform does for an argument. A value that already has the type is returned as it is. */
export function convert(value: Value, type: Type): Value | Failure {
  if (type.kind === 'dynamic' || (value.kind === type.kind && !('holds' in value))) return value;
  if (value.marks === 0) return convertUnmarked(value, type);
  const bare = withoutMarks(value);
  const result = convertUnmarked(bare, type);
  // The path to the fault could name the keys of a sensitive map.
  if (result.kind === 'failure') return fail(`${aTypeName(type)} is required`);
  return result === bare ? value : withMarks(result, value.marks);
}

const mismatch = (value: Value, type: Type): Failure =>
  fail(`${aTypeName(type)} is required, but this is ${aTypeName(typeOf(value))}`);

const inMember = (key: string | number, { message }: Failure): Failure =>
  fail(`${typeof key === 'number' ? `element ${key}` : JSON.stringify(key)}: ${message}`);

function convertUnmarked(value: Value, type: Type): Value | Failure {
  switch (value.kind) {
    case 'string':
      return (
        fromString(value.value, type) ??
        (isPrimitiveType(type) ? fail(`this string is not ${aTypeName(type)}`) : mismatch(value, type))
      );
    case 'number':
      return type.kind === 'string' ? stringOf(formatNumber(value.value)) : mismatch(value, type);
    case 'bool':
      return type.kind === 'string' ? stringOf(String(value.value)) : mismatch(value, type);
    case 'null':
    case 'unknown':
    case 'maybe': {
      if (sameType(value.type, withoutOptional(type))) return value;
      if (!convertible(value.type, type))
        return value.kind === 'maybe' ? maybeOf(withoutOptional(type)) : mismatch(value, type);
      const result = resultType(value.type, type);
      if (value.kind === 'null') return nullOf(result);
      const bare =
        value.kind === 'unknown' ? unknownOf(result, value.causes) : maybeOf(result, value.causes, value.condition);
      return refine(bare, convertedRefinements(value.refinements, value.type, result));
    }
    case 'opaque':
      return convertOpaque(value, type);
    default:
      if (value.cachedType && sameType(value.cachedType, withoutOptional(type))) return value;
      if (familyOf(value.kind) !== familyOf(type.kind)) return mismatch(value, type);
      if (isCollectionType(type)) return toCollection(value, type);
      if (type.kind === 'object' && isMapping(value)) return toObject(value, type);
      return type.kind === 'tuple' && value.kind === 'tuple' ? toTuple(value, type) : mismatch(value, type);
  }
}

function fromString(text: string, type: Type): Value | undefined {
  if (type.kind === 'bool')
    return text === 'true' || text === '1' ? TRUE : text === 'false' || text === '0' ? FALSE : undefined;
  const number = type.kind === 'number' ? parseNumber(text) : undefined;
  return number === undefined ? undefined : numberOf(number);
}

const resultType = (from: Type, to: Type): Type =>
  hasDynamic(to) ? filledIn(from, withoutOptional(to)) : withoutOptional(to);

function convertedRefinements(refinements: Refinements, from: Type, to: Type): Refinements {
  const { notNull, incomplete } = refinements;
  if (!isCollectionType(to)) return { notNull, incomplete };
  const fixed =
    from.kind === 'tuple' ? from.elements.length : from.kind === 'object' ? from.attributes.size : undefined;
  const minLength = fixed ?? refinements.minLength ?? 0;
  const maxLength = fixed ?? refinements.maxLength;
  return { notNull, incomplete, minLength: to.kind === 'set' ? Math.min(minLength, 1) : minLength, maxLength };
}

function toTuple(value: SequenceValue, type: TupleType): Value | Failure {
  if (value.items.length !== type.elements.length) return fail(`a tuple of length ${type.elements.length} is required`);
  const items = convertAll(value.items, (i) => type.elements[i] ?? type);
  return 'kind' in items ? items : items === value.items ? value : tupleValue(items);
}

function toObject(value: MappingValue, type: ObjectType): Value | Failure {
  if (value.kind === 'map' && !hasHiddenType(value) && !convertible(typeOf(value), type)) return mismatch(value, type);
  const entries = new Map<string, Value>();
  let changed = value.kind === 'map' || value.entries.size !== type.attributes.size;
  for (const [name, wanted] of type.attributes) {
    const given = value.entries.get(name);
    if (!given && !type.optional?.has(name)) return missingAttribute(name);
    const member = given ? convert(given, wanted) : nullOf(withoutOptional(wanted));
    if (member.kind === 'failure') return inMember(name, member);
    changed ||= member !== given;
    entries.set(name, member);
  }
  return changed ? objectValue(entries, hasDynamic(type) ? undefined : withoutOptional(type)) : value;
}

const missingAttribute = (name: string): Failure => fail(`the attribute ${JSON.stringify(name)} is required`);

/** Gives the same array if no member changes. */
function convertAll(
  members: readonly Value[],
  typeAt: (index: number) => Type,
  names?: readonly string[],
): readonly Value[] | Failure {
  let converted: Value[] | undefined;
  for (const [i, member] of members.entries()) {
    const result = convert(member, typeAt(i));
    if (result.kind === 'failure') return inMember(names?.[i] ?? i, result);
    if (result !== member) (converted ??= [...members])[i] = result;
  }
  return converted ?? members;
}

function toCollection(value: SequenceValue | MappingValue, type: CollectionType): Value | Failure {
  if (type.kind === 'list' && hasOpenLength(value)) {
    if (!hasHiddenType(value) && !convertible(typeOf(value), type)) return mismatch(value, type);
    return containsPending(value) ? pendingOn(listOf(elementTypeOf(value)), [value]) : convertParts(value, type);
  }
  const names = isMapping(value) ? [...value.entries.keys()] : undefined;
  const given = isSequence(value) ? value.items : [...value.entries.values()];
  const structural = value.kind === 'tuple' || value.kind === 'object';
  let element = withoutOptional(type.element);
  let members: readonly Value[] | Failure = given;
  if (given.length === 0) {
    if (!structural && !convertible(typeOf(value), type)) return mismatch(value, type);
    if (!structural && element.kind === 'dynamic') element = elementTypeOf(value);
  } else if (hasDynamic(element)) {
    members = toOneType(given, type, structural, names);
    if (!('kind' in members)) element = sharedType(members);
  } else {
    members = convertAll(given, () => type.element, names);
  }
  if ('kind' in members) return members;
  if (members === given && value.kind === type.kind && sameType(element, elementTypeOf(value))) return value;
  if (type.kind === 'map') return mapValue(element, new Map(members.map((member, i) => [names?.[i] ?? '', member])));
  return type.kind === 'list' ? listValue(element, members) : setValue(element, members);
}

const DISPARATE = fail('the elements have no type in common');

/** Converts members to an element type with `any` in it, which all of them must fill in alike. */
function toOneType(
  given: readonly Value[],
  type: CollectionType,
  structural: boolean,
  names?: readonly string[],
): readonly Value[] | Failure {
  const hidden = given.some(hasHiddenType);
  if (!hidden || !given.some((member) => hasHiddenType(member) && hasDynamic(typeOf(member)))) {
    const members = unifyMembers(given, type, structural, names);
    if (!hidden || !('kind' in members)) return members;
  }
  // A string is the only visible type that decides the outcome whatever the hidden ones are.
  const strings = type.element.kind === 'dynamic' && given.some((member) => typeKindOf(member) === 'string');
  return convertAll(given, () => (strings ? STRING : type.element), names);
}

function unifyMembers(
  given: readonly Value[],
  { kind, element: wanted }: CollectionType,
  structural: boolean,
  names?: readonly string[],
): readonly Value[] | Failure {
  const element = structural && wanted.kind === 'dynamic' ? elementTypeFor(given.map(typeOf), wanted, kind) : wanted;
  if (!element) return DISPARATE;
  let members = convertAll(given, () => element, names);
  if ('kind' in members || !hasDynamic(element)) return members;
  if (kind === 'map' ? isCollectionType(element) || element.kind === 'object' : kind === 'list' && structural) {
    const unified = unify(members.map(typeOf), structural ? 'unsafe' : 'safe');
    members = unified ? convertAll(members, () => unified, names) : DISPARATE;
    if ('kind' in members) return members;
  }
  const typed = members.filter((member) => typeKindOf(member) !== 'dynamic');
  const shared = sharedType(typed);
  if (typed.length > 0 && shared.kind === 'dynamic') return DISPARATE;
  return typed.length === members.length ? members : convertAll(members, () => shared, names);
}

const conversionTo = (type: Type): string => `conversion to ${typeIdentity(type)}`;

function convertOpaque(value: OpaqueValue, type: Type): Value | Failure {
  const plain = withoutOptional(type);
  if (sameType(value.type, plain)) return value;
  const family = familyOfValue(value);
  const fits = hasHiddenType(value)
    ? family === 'dynamic' || family === familyOf(type.kind)
    : convertible(value.type, type);
  if (!fits) return mismatch(value, type);
  if (hasMembers(value) && isCollectionType(type)) return convertParts(value, type);
  if (hasMembers(value) && (type.kind === 'object' || type.kind === 'tuple')) return convertEntries(value, type);
  const visible = hasHiddenType(value) && !isCollectionType(value.type) ? plain : resultType(value.type, type);
  if (sameType(visible, value.type)) return value;
  const refinements = convertedRefinements(value.refinements, value.type, visible);
  return opaqueOf(visible, conversionTo(plain), [value], { refinements });
}

/** Converts a collection whose members Terraform can list and we cannot. */
function convertParts(value: Value, type: CollectionType): Value | Failure {
  const parts: Part[] = [];
  for (const part of partsOf(value, type.kind === 'map' ? 'mapping' : 'sequence')) {
    const member = convert(part.value, type.element);
    if (member.kind !== 'failure') parts.push({ ...part, value: member });
    else if (part.presence === 'certain' && refinementsOf(value).notNull) return fail(`an element: ${member.message}`);
  }
  const values = parts.map((part) => part.value);
  const unified = hasDynamic(type.element) && values.length > 1 ? toOneType(values, type, true) : values;
  const members = parts.map((part, i) => ({ ...part, value: 'kind' in unified ? part.value : (unified[i] ?? NULL) }));
  const condition = value.kind === 'opaque' ? value.condition : undefined;
  const known =
    hasHiddenMembers(value) && value.kind === 'set' ? { notNull: true, minLength: 1 } : refinementsOf(value);
  const origin = {
    operation: conversionTo(withoutOptional(type)),
    inputs: [value],
    condition,
    refinements: convertedRefinements(known, typeOf(value), type),
    elementType: hasDynamic(type.element) ? undefined : withoutOptional(type.element),
  };
  const fromSet = typeKindOf(value) === 'set' && type.kind === 'list';
  const pending = members.map((part) => part.value).filter(fromSet ? containsPending : isPending);
  if (pending.length > 0 && (fromSet || type.kind === 'set')) {
    // Which members a set has, and in what order, is known only once they all are.
    const element = origin.elementType ?? sharedType(values);
    const result = possiblyPendingOn({ kind: type.kind, element }, pending, condition);
    return withMarks(fromSet ? result : refine(result, { notNull: true, minLength: 1 }), deepMarks(value));
  }
  if (type.kind !== 'set') return fromParts(type.kind, members, origin);
  const bare = members.map((part) => ({ ...part, value: withoutMarksDeep(part.value) }));
  return withMarks(fromParts('set', bare, origin), deepMarks(value));
}

function convertEntries(value: OpaqueValue, type: ObjectType | TupleType): Value | Failure {
  const entries = new Map<string, Value>();
  const operation = conversionTo(withoutOptional(type));
  const wanted = type.kind === 'object' ? type.attributes : type.elements.entries();
  for (const [name, memberType] of wanted) {
    const key = typeof name === 'string' ? stringOf(name) : numberOf(name);
    const found = findMember(value, key);
    const optional = type.kind === 'object' && type.optional?.has(String(name));
    const absent = nullOf(withoutOptional(memberType));
    const member = found ? convert(found.value, memberType) : optional ? absent : missingAttribute(String(name));
    if (member.kind === 'failure') {
      if (value.refinements.notNull && (found?.certain ?? true)) return found ? inMember(name, member) : member;
      entries.set(String(name), opaqueOf(absent.type, operation, [value, key]));
    } else if (found && !found.certain && optional) {
      const selector = opaqueOf(BOOL, 'has', [value, key]);
      entries.set(String(name), choose([member, absent], { selector, condition: value.condition }));
    } else entries.set(String(name), member);
  }
  const shape = type.kind === 'object' ? objectValue(entries) : tupleValue([...entries.values()]);
  const { notNull } = value.refinements;
  const result = opaqueOf(typeOf(shape), operation, [value], {
    entries,
    refinements: { notNull },
    condition: value.condition,
  });
  return notNull ? spelledOut(result) : result;
}
