import type { Type } from '../../values/type';
import type { AttributeSchema, BlockSchema } from '../schema';

/** Stands for the provider where we may lack members, so that no name can be called wrong. */
export const NO_PROVIDER = '';

const providers = new WeakMap<Type, string>();

/** Notes that an object type is a provider's, so that a wrong attribute of it is judged as a matter of schema. */
export function objectTypeOf(block: BlockSchema, source: string, type: Type = block.type): Type {
  if (providers.has(type)) return type;
  providers.set(type, block.partial ? NO_PROVIDER : source);
  if (type !== block.type) return type;
  for (const nested of block.blocks.values()) objectTypeOf(nested.block, source);
  for (const attribute of block.attributes.values()) noteMembers(attribute.type, source);
  return type;
}

function noteMembers(type: Type, source: string): void {
  if ('element' in type) noteMembers(type.element, source);
  if (type.kind !== 'object' || providers.has(type)) return;
  providers.set(type, source);
  for (const member of type.attributes.values()) noteMembers(member, source);
}

/** The source address of the provider whose schema has this very type. */
export const providerOfType = (type: Type): string | undefined => providers.get(type);

const constraints = new WeakMap<AttributeSchema, Type>();

/** What a written value is converted to. The members of a nested attribute may be left out, unless they are required. */
export function constraintOf(attribute: AttributeSchema): Type {
  const { members } = attribute;
  if (!members) return attribute.type;
  const loosened = (type: Type): Type => {
    if ('element' in type) return { ...type, element: loosened(type.element) };
    const all = [...members.attributes];
    const optional = new Set(all.filter(([, member]) => !member.required).map(([name]) => name));
    return { kind: 'object', attributes: new Map(all.map(([name, member]) => [name, constraintOf(member)])), optional };
  };
  let constraint = constraints.get(attribute);
  if (!constraint) constraints.set(attribute, (constraint = loosened(attribute.type)));
  return constraint;
}
