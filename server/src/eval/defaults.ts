import { choose, fromParts, sharedType } from '../values/choice';
import { convert } from '../values/convert';
import { partsOf } from '../values/parts';
import { isNeverNull, refine } from '../values/refinements';
import type { Type } from '../values/type';
import { BOOL, DYNAMIC, isCollectionType } from '../values/type';
import { unify } from '../values/unify';
import type { MappingValue, OpaqueValue, SequenceValue, Value } from '../values/value';
import {
  NOT_NULL,
  hasHiddenType,
  hasMembers,
  isMapping,
  isSequence,
  listValue,
  mapEntries,
  mapValue,
  objectValue,
  opaqueOf,
  setValue,
  tupleValue,
  typeOf,
  withMarks,
} from '../values/value';

/** The defaults of the optional attributes at and below one level of a type. */
export interface Defaults {
  readonly type: Type;
  readonly values: ReadonlyMap<string, Value>;
  /** By attribute name or tuple index. The elements of a collection have the empty name. */
  readonly children: ReadonlyMap<string, Defaults>;
}

/** Gives optional attributes that are missing or null their defaults. It never fails: conversion comes after. */
export function applyDefaults(value: Value, defaults: Defaults): Value {
  if (isSequence(value)) return withMarks(applyToSequence(value, defaults), value.marks);
  if (isMapping(value)) return withMarks(applyToMapping(value, defaults), value.marks);
  return value.kind === 'opaque' ? withMarks(applyToOpaque(value, defaults), value.marks) : value;
}

function applyToMember(member: Value, key: string, defaults: Defaults): Value {
  const child = defaults.children.get(isCollectionType(defaults.type) ? '' : key);
  return child ? applyDefaults(member, child) : member;
}

/** The members in one type, if they have one. */
function unified(members: readonly Value[]): Value[] | undefined {
  const type = members.some(hasHiddenType) ? undefined : unify(members.map(typeOf));
  const converted = type && members.map((member) => convert(member, type));
  return converted?.every((member) => member.kind !== 'failure') ? converted : undefined;
}

function applyToSequence(value: SequenceValue, defaults: Defaults): Value {
  if (value.items.length === 0) return value;
  const items = value.items.map((item, i) => applyToMember(item, String(i), defaults));
  const alike = value.kind === 'tuple' ? undefined : unified(items);
  if (!alike) return tupleValue(items);
  return (value.kind === 'set' ? setValue : listValue)(sharedType(alike), alike);
}

function applyToMapping(value: MappingValue, defaults: Defaults): Value {
  const entries = applyToEntries(value.entries, defaults);
  if (entries.size === 0) return value;
  const alike = value.kind === 'map' ? unified([...entries.values()]) : undefined;
  if (!alike) return objectValue(entries);
  const names = [...entries.keys()];
  return mapValue(sharedType(alike), new Map(alike.map((member, i) => [names[i] ?? '', member])));
}

function applyToEntries(given: ReadonlyMap<string, Value>, defaults: Defaults): Map<string, Value> {
  const entries = mapEntries(given, (member, name) => applyToMember(member, name, defaults));
  const wanted = defaults.type.kind === 'object' ? defaults.type.attributes : undefined;
  for (const [name, written] of defaults.values) {
    const member = entries.get(name);
    if (member && isNeverNull(member)) continue;
    const fallback = applyToMember(written, name, defaults);
    if (!member || member.kind === 'null') entries.set(name, fallback);
    else if (fallback.kind === 'null') continue;
    else if (member.kind !== 'opaque') entries.set(name, refine(member, NOT_NULL));
    else {
      const converted = convert(member, wanted?.get(name) ?? DYNAMIC);
      const present = refine(converted.kind === 'failure' ? member : converted, NOT_NULL);
      const selector = opaqueOf(BOOL, 'is null', [member]);
      entries.set(name, choose([present, fallback], { selector, condition: member.condition }));
    }
  }
  return entries;
}

function applyToOpaque(given: OpaqueValue, defaults: Defaults): Value {
  // After conversion an optional attribute that was missing is null, which gets the same default.
  const value = convert(given, defaults.type);
  if (value.kind === 'failure' || value.kind === 'maybe') return value.kind === 'maybe' ? value : given;
  if (value.kind !== 'opaque') return applyDefaults(value, defaults);
  const { type, refinements, condition } = value;
  const inputs = [value, describe(defaults)];
  if (!hasMembers(value)) return opaqueOf(type, 'defaults', inputs, { refinements });
  if (!isCollectionType(type)) {
    const entries = applyToEntries(value.entries ?? new Map(), defaults);
    return opaqueOf(type, 'defaults', inputs, { entries, refinements, condition });
  }
  const parts = partsOf(value, type.kind === 'map' ? 'mapping' : 'sequence');
  const filled = parts.map((part) => ({ ...part, value: applyToMember(part.value, '', defaults) }));
  return fromParts(type.kind, filled, { operation: 'defaults', inputs, condition, refinements });
}

const descriptions = new WeakMap<Defaults, Value>();

/** The defaults as a value, so that a change to one changes the identity of what it is applied to. */
function describe(defaults: Defaults): Value {
  let description = descriptions.get(defaults);
  if (!description) {
    description = tupleValue([objectValue(defaults.values), objectValue(mapEntries(defaults.children, describe))]);
    descriptions.set(defaults, description);
  }
  return description;
}
