/** Schemas written straight in terraform-plugin-go's types, as `kubernetes_manifest` is. They say nothing of plans. */
import type { Body, Member } from '../../../server/src/providers/table-format';
import { shortName } from '../go/packages';
import { field, is, itemsOf, nameOf, type Value } from '../go/values';
import { inCollection } from './framework-types';
import { DYNAMIC_SHAPE, flagsWhere, STRING_SHAPE, usageFlags, type Shape } from './members';

const PRIMITIVES: Readonly<Record<string, Shape>> = {
  String: STRING_SHAPE,
  Number: { collections: [], element: 'number' },
  Bool: { collections: [], element: 'bool' },
};

/** `block` is a `tfprotov5.SchemaBlock`. */
export function readProtocolBlock(block: Value): Body {
  const read = [
    ...itemsOf(field(block, 'Attributes')).map(readAttribute),
    ...itemsOf(field(block, 'BlockTypes')).map(readNestedBlock),
  ];
  return { members: read.filter((member) => member !== undefined), partial: read.includes(undefined) };
}

function readAttribute(attribute: Value): Member | undefined {
  const name = field(attribute, 'Name');
  const usage = usageFlags(attribute);
  if (typeof name !== 'string' || usage === undefined) return undefined;
  return { name, ...shapeOf(field(attribute, 'Type')), flags: flagsWhere({ ...usage, 'replace-not-known': true }) };
}

function readNestedBlock(nested: Value): Member | undefined {
  const name = field(nested, 'TypeName');
  const nesting = /NestingMode(\w+)$/.exec(nameOf(field(nested, 'Nesting')))?.[1];
  if (typeof name !== 'string' || nesting === undefined) return undefined;
  const inner: Shape = { collections: [], element: 'block', body: readProtocolBlock(field(nested, 'Block')) };
  return {
    name,
    ...(nesting === 'Single' || nesting === 'Group' ? inner : inCollection(nesting, inner)),
    flags: flagsWhere({ 'replace-not-known': true }),
    minItems: Number(field(nested, 'MinItems')) || 0,
    maxItems: Number(field(nested, 'MaxItems')) || 0,
  };
}

function shapeOf(type: Value): Shape {
  const name = shortName(nameOf(type));
  if (is(type, 'struct') && /^(List|Set|Map)$/.test(name))
    return inCollection(name, shapeOf(field(type, 'ElementType')));
  return PRIMITIVES[name] ?? DYNAMIC_SHAPE;
}
