/** The types and constants of terraform-plugin-framework, and of the AWS provider's additions to it, known by name. */
import type { Collection, Constant, Member } from '../../../server/src/providers/table-format';
import type { Machine } from '../go/machine';
import { shortName } from '../go/packages';
import { declaredFields } from '../go/types';
import { field, is, isPrimitive, itemsOf, nameOf, type Value } from '../go/values';
import { DYNAMIC_SHAPE, NO_FLAGS, readMembers, STRING_SHAPE, type Shape } from './members';

const STRING_TYPES =
  /^(New)?(String|ARN|CIDRBlock|RFC3339|GoDuration|Normalized|Exact|IAMPolicy|Regexp|SmithyJSON|DNSName|OnceAWeek|CaseInsensitive|IPv[46]|IPAddress|IPPrefix)/;

/** The shape that an `attr.Type`, or the Go type of a model's field, stands for. */
export function shapeOfType(machine: Machine, type: Value): Shape {
  if (is(type, 'pointer-type')) return shapeOfType(machine, type.element);
  if (is(type, 'slice-type')) return inCollection('list', shapeOfType(machine, type.element));
  if (is(type, 'struct')) return shapeOfLiteral(machine, type);
  const [parameter] = is(type, 'external') ? (type.typeArguments ?? []) : [];
  return shapeOfName(machine, shortName(nameOf(type)), parameter);
}

function shapeOfLiteral(machine: Machine, type: Value): Shape {
  const name = shortName(nameOf(type));
  if (name === 'ObjectType') return objectShape(machine, field(type, 'AttrTypes'));
  const collection = /^(List|Set|Map)Type$/.exec(name)?.[1];
  return collection
    ? inCollection(collection, shapeOfType(machine, field(type, 'ElemType')))
    : shapeOfName(machine, name);
}

function shapeOfName(machine: Machine, name: string, parameter?: Value): Shape {
  const [, collection, rest = ''] = /^(?:New)?(List|Set|Map|Multiset)(.*)/.exec(name) ?? [];
  if (collection !== undefined) {
    if (rest.startsWith('Of')) return inCollection(collection, shapeOfName(machine, rest.slice(2), parameter));
    if (parameter === undefined) return DYNAMIC_SHAPE;
    return inCollection(collection, (rest.startsWith('NestedObject') ? modelShape : shapeOfType)(machine, parameter));
  }
  if (/^(New)?Object(Type|Value)Of$/.test(name) && parameter !== undefined) return modelShape(machine, parameter);
  if (/^(Int|Float|Number|int|float)/.test(name)) return { collections: [], element: 'number' };
  if (/^[Bb]ool/.test(name)) return { collections: [], element: 'bool' };
  return name === 'string' || STRING_TYPES.test(name) ? STRING_SHAPE : DYNAMIC_SHAPE;
}

/** `attributeTypes` is a map of types, or a call that makes one from a model: `AttributeTypesMust[model](ctx)`. */
export function objectShape(machine: Machine, attributeTypes: Value): Shape {
  const model = is(attributeTypes, 'external') ? attributeTypes.typeArguments?.[0] : undefined;
  if (model !== undefined) return modelShape(machine, model);
  const body = readMembers(attributeTypes, (name, type) => ({ name, ...shapeOfType(machine, type), flags: NO_FLAGS }));
  return { collections: [], element: 'object', body };
}

function modelShape(machine: Machine, model: Value): Shape {
  if (!is(model, 'named-type')) return DYNAMIC_SHAPE;
  const members = declaredFields(machine, model).flatMap(({ embedded, tag, type }): readonly Member[] => {
    if (embedded) return modelShape(machine, type).body?.members ?? [];
    const name = /tfsdk:"(\w+)"/.exec(tag)?.[1];
    return name === undefined ? [] : [{ name, ...shapeOfType(machine, type), flags: NO_FLAGS }];
  });
  return { collections: [], element: 'object', body: { members, partial: false } };
}

export function inCollection(collection: string, inner: Shape): Shape {
  const kind = collection === 'Multiset' ? 'list' : (collection.toLowerCase() as Collection);
  return { ...inner, collections: [kind, ...inner.collections] };
}

/** The constant in a default such as `StaticValue(ListValueMust(StringType, …))`; undefined if there is none. */
export function constantOf(value: Value | undefined): Constant | undefined {
  if (isPrimitive(value)) return value ?? undefined;
  if (!is(value, 'external') || value.args === undefined) return undefined;
  const name = shortName(value.name);
  if (name.endsWith('Null')) return null;
  if (/^(Static\w+|AttributeDefault|(String|Bool|Int\d+|Float\d+)Value)$/.test(name)) return constantOf(value.args[0]);
  if (/^(List|Set)ValueMust$/.test(name)) {
    const items = itemsOf(value.args[1]).map(constantOf);
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  const entries = value.args[1];
  return name === 'MapValueMust' && is(entries, 'map') && entries.entries.size === 0 ? {} : undefined;
}
