import type { Type } from '../../values/type';
import type { BlockSchema } from '../schema';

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
