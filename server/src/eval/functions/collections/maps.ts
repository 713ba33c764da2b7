import { pendingOn, standIn } from '../../../values/causes';
import { choose, conditionOf, fromParts } from '../../../values/choice';
import { convert } from '../../../values/convert';
import type { Failure } from '../../../values/failure';
import { fail } from '../../../values/failure';
import { findMember, pickAny } from '../../../values/members';
import { compareStrings } from '../../../values/ordering';
import { overlay } from '../../../values/overlay';
import { certainPart, memberTypeOf, partsOf, spelledOut } from '../../../values/parts';
import { refine, refinementsOf } from '../../../values/refinements';
import type { Type } from '../../../values/type';
import { BOOL, DYNAMIC, STRING, listOf, mapOf, objectOf, tupleOf } from '../../../values/type';
import type { Part, Value } from '../../../values/value';
import {
  NOT_NULL,
  NULL,
  containsPending,
  hasHiddenType,
  isMapping,
  isPending,
  isSequence,
  listValue,
  mapEntries,
  mapValue,
  numberOf,
  objectValue,
  opaqueOf,
  sortedEntries,
  stringOf,
  tupleValue,
  typeKindOf,
  typeOf,
  withHiddenType,
  withMarks,
  withoutMarks,
} from '../../../values/value';
import type { CallContext, FunctionDefinition } from '../definition';
import {
  MAPPINGS,
  ORDERED,
  anything,
  awaiting,
  entriesOf,
  itemsOf,
  marked,
  marksOf,
  originOf,
  requireKind,
} from './arguments';

/** The keys or the values of an opaque map, of which there are as many as it has members. */
function projected(name: 'keys' | 'values', map: Value, context: CallContext): Value {
  const parts = partsOf(map, 'mapping').map(({ key = NULL, value, presence }) => ({
    key: undefined,
    value: name === 'keys' ? key : value,
    presence,
  }));
  const { minLength, maxLength } = refinementsOf(map);
  return fromParts('list', parts, { ...originOf(name, [map], context), refinements: { minLength, maxLength } });
}

const keepingHiddenType = (result: Value, source: Value): Value =>
  hasHiddenType(source) ? withHiddenType(result) : result;

function keys([given = NULL]: readonly Value[], context: CallContext): Value | Failure {
  const failure = requireKind(given, MAPPINGS, 0);
  if (failure) return failure;
  const map = spelledOut(given);
  const type = isPending(map) ? map.type : undefined;
  if (map.kind === 'opaque') return withMarks(projected('keys', map, context), map.marks);
  if (type && type.kind !== 'object') return withMarks(pendingOn(listOf(STRING), [map]), map.marks);
  const names = [...(type?.attributes ?? entriesOf(map)).keys()].sort(compareStrings).map(stringOf);
  return withMarks(map.kind === 'map' ? listValue(STRING, names) : tupleValue(names), map.marks);
}

function valuesType(type: Type): Type {
  if (type.kind !== 'object') return listOf(memberTypeOf(type));
  return tupleOf([...type.attributes].sort((a, b) => compareStrings(a[0], b[0])).map(([, attribute]) => attribute));
}

function values([given = NULL]: readonly Value[], context: CallContext): Value | Failure {
  const early = requireKind(given, MAPPINGS, 0) ?? awaiting([given], () => valuesType(typeOf(given)));
  if (early) return early;
  const map = spelledOut(given);
  if (!isMapping(map)) return withMarks(projected('values', map, context), map.marks);
  const items = sortedEntries(map).map(([, value]) => value);
  const result = map.kind === 'map' ? listValue(memberTypeOf(typeOf(map)), items) : tupleValue(items);
  return withMarks(keepingHiddenType(result, map), map.marks);
}

function lookup([map = NULL, key = NULL, given]: readonly Value[], { call }: CallContext): Value | Failure {
  const failure = requireKind(map, MAPPINGS, 0);
  if (failure) return failure;
  const isMap = typeKindOf(map) === 'map';
  const exact = isMap && !hasHiddenType(map);
  const fallback = given && exact ? convert(given, memberTypeOf(typeOf(map))) : given;
  if (fallback?.kind === 'failure') return fail(`it must suit the elements of the map: ${fallback.message}`, 2);
  const missing = (): Failure => fail('there is no such key, and no default', isMap ? undefined : 0);
  const marks = map.marks | key.marks;
  if (isPending(map) || isPending(key)) {
    const type = typeOf(map);
    const member =
      type.kind === 'object' && key.kind === 'string'
        ? (type.attributes.get(key.value) ?? (fallback && typeOf(fallback)))
        : memberTypeOf(type);
    return member ? withMarks(pendingOn(member, [map, key].filter(isPending)), marks) : missing();
  }
  const found = findMember(map, withoutMarks(key), call);
  if (found && (found.certain || !fallback)) return withMarks(found.value, marks);
  if (!fallback) return key.kind === 'opaque' ? withMarks(opaqueOf(DYNAMIC, 'lookup', [map, key]), marks) : missing();
  if (!found) return withMarks(isMap && !exact ? withHiddenType(fallback) : fallback, marks);
  const selector = opaqueOf(BOOL, 'has', [map, key]);
  return withMarks(choose([found.value, fallback], { selector, condition: conditionOf([map], call) }), marks);
}

function zipmap(args: readonly Value[], context: CallContext): Value | Failure {
  const [names = NULL, given = NULL] = args;
  const failure = requireKind(given, ORDERED, 1);
  if (failure) return failure;
  const members = spelledOut(given);
  const type = typeOf(members);
  const mapType = type.kind === 'list' ? mapOf(type.element) : DYNAMIC;
  const items = itemsOf(names);
  if (containsPending(names)) {
    return awaiting(args, () => mapType) ?? withMarks(pendingOn(mapType, [names], context.call), marksOf(args));
  }
  const count = type.kind === 'tuple' ? type.elements.length : isSequence(members) ? members.items.length : undefined;
  if (isSequence(names) && count !== undefined && count !== items.length) {
    return fail(`there are ${items.length} keys for ${count} values`);
  }
  if (items.some((name) => name.kind === 'null') && (type.kind === 'tuple' || !isPending(members)))
    return fail('a key is null', 0);
  const known = items.flatMap((name) => (name.kind === 'string' ? [name.value] : []));
  const listed = isSequence(names) && known.length === items.length;
  if (isPending(members)) {
    const attributes =
      listed && type.kind === 'tuple' && new Map(known.map((name, i) => [name, type.elements[i] ?? DYNAMIC]));
    return pendingOn(attributes ? objectOf(attributes) : mapType, [members]);
  }
  const marks = marksOf([...args, ...items]);
  const at = (i: number): Value =>
    findMember(members, numberOf(i), context.call)?.value ?? standIn(DYNAMIC, 'zipmap', args);
  if (listed) {
    const entries = new Map(known.map((name, i) => [name, at(i)]));
    const result = type.kind === 'list' ? mapValue(type.element, entries) : objectValue(entries);
    return withMarks(keepingHiddenType(result, members), marks);
  }
  const origin = originOf('zipmap', args, context);
  const asKey = (name: Value): Value => refine(withoutMarks(name), NOT_NULL);
  if (isSequence(names)) {
    return withMarks(
      overlay(
        items.map((name, i) => ({ source: name, parts: [certainPart(at(i), asKey(name))] })),
        origin,
      ),
      marks,
    );
  }
  const key = opaqueOf(STRING, 'some key of zipmap', args, { refinements: NOT_NULL });
  const value = pickAny(members, 'sequence', key, origin.condition);
  const parts: Part[] = value ? [{ key, value, presence: 'repeated' }] : [];
  return withMarks(fromParts('map', parts, origin), marks);
}

function transpose([map = NULL]: readonly Value[]): Value | Failure {
  if (containsPending(map)) return pendingOn(typeOf(map), [map]);
  const groups = new Map<string, Value[]>();
  for (const [key, list] of sortedEntries({ entries: entriesOf(map) })) {
    if (list.kind === 'null') return fail('a list in the map is null');
    for (const item of itemsOf(list)) {
      if (item.kind !== 'string') return fail('a string in a list is null');
      if (!groups.get(item.value)?.push(stringOf(key))) groups.set(item.value, [stringOf(key)]);
    }
  }
  return mapValue(
    listOf(STRING),
    mapEntries(groups, (group) => listValue(STRING, group)),
  );
}

export const mapFunctions: readonly FunctionDefinition[] = [
  {
    name: 'keys',
    description: 'Lists the keys of a map or an object in lexical order.',
    parameters: [marked('map')],
    returns: DYNAMIC,
    notNull: true,
    call: keys,
  },
  {
    name: 'values',
    description: 'Lists the values of a map or an object in the order of their keys.',
    parameters: [marked('map')],
    returns: DYNAMIC,
    notNull: true,
    call: values,
  },
  {
    name: 'lookup',
    description: 'Gives the value under a key, or a default if the key is not there.',
    parameters: [marked('map'), marked('key', STRING), { ...anything('default'), optional: true }],
    returns: DYNAMIC,
    constantTime: true,
    call: lookup,
  },
  {
    name: 'zipmap',
    description: 'Makes a map from a list of keys and a list of values.',
    parameters: [marked('keys', listOf(STRING)), marked('values')],
    returns: DYNAMIC,
    notNull: true,
    call: zipmap,
  },
  {
    name: 'transpose',
    description: 'Turns a map of lists of strings inside out, so that the strings become the keys.',
    parameters: [{ name: 'map', type: mapOf(listOf(STRING)) }],
    returns: mapOf(listOf(STRING)),
    notNull: true,
    call: transpose,
  },
];
