import { formatNumber } from '../../server/src/values/number';
import { STRING, listOf, mapOf } from '../../server/src/values/type';
import type { Cause, Value } from '../../server/src/values/value';
import {
  NOT_NULL,
  isMapping,
  isSequence,
  maybeOf,
  opaqueOf,
  sortedEntries,
  stringOf,
  typeOf,
  unknownOf,
} from '../../server/src/values/value';
import type { Names } from './harness';
import { objectFrom, typeFrom } from './harness';

export const cause = (kind: string): Cause => ({ kind });

const variable = (name: string, type: string): Value => opaqueOf(typeFrom(type), `var.${name}`);
const id = unknownOf(STRING, [cause('id')]);
const instance = objectFrom({ id, name: opaqueOf(STRING, 'name'), zone: stringOf('z') });

/** Required variables, attributes that apply computes, and resources whose instances we cannot list. */
export const NAMES: Names = {
  flag: variable('flag', 'bool'),
  n: variable('n', 'number'),
  x: variable('x', 'string'),
  y: variable('y', 'string'),
  list: variable('list', 'list(string)'),
  set: variable('set', 'set(string)'),
  map: variable('map', 'map(string)'),
  object: variable('object', 'object({ name = string })'),
  objects: variable('objects', 'list(object({ name = string }))'),
  any: variable('any', 'any'),
  id,
  arn: unknownOf(STRING, [cause('arn')]),
  ready: unknownOf(typeFrom('bool'), [cause('ready')]),
  unsure: maybeOf(typeFrom('any')),
  unsure_object: maybeOf(typeFrom('object({ name = string })')),
  counted: opaqueOf(listOf(typeOf(instance)), 'counted', [], { element: instance, refinements: NOT_NULL }),
  keyed: opaqueOf(mapOf(typeOf(instance)), 'keyed', [], { element: instance, refinements: NOT_NULL }),
};

/** A value with the state of each part. `*` is the element of an opaque collection; `maybe!` has a condition. */
export function states(value: Value): string {
  const entries = (members: ReadonlyMap<string, Value>): string[] =>
    sortedEntries({ entries: members }).map(([key, member]) => `${key}=${states(member)}`);
  if (isSequence(value)) return `[${value.items.map(states).join(' ')}]`;
  if (isMapping(value)) return `{${entries(value.entries).join(' ')}}`;
  switch (value.kind) {
    case 'opaque': {
      const members = [
        ...entries(value.entries ?? new Map()),
        ...(value.element ? [`*=${states(value.element)}`] : []),
      ];
      return members.length > 0 ? `opaque(${members.join(' ')})` : 'opaque';
    }
    case 'maybe':
      return value.condition ? 'maybe!' : 'maybe';
    case 'number':
      return formatNumber(value.value);
    case 'string':
    case 'bool':
      return JSON.stringify(value.value);
    default:
      return value.kind;
  }
}
