import { DYNAMIC, objectOf, type Type } from '../values/type';
import type { AttributeSchema, BlockSchema, NestedBlockSchema } from './schema';

/** A block's schema, with the type that Terraform implies from its members. */
export function blockSchema(
  attributes: ReadonlyMap<string, AttributeSchema>,
  blocks: ReadonlyMap<string, NestedBlockSchema>,
  partial: boolean,
): BlockSchema {
  const types = new Map<string, Type>();
  for (const [name, attribute] of attributes) types.set(name, attribute.type);
  for (const [name, nested] of blocks) types.set(name, nestedBlockType(nested));
  return { attributes, blocks, partial, type: objectOf(types) };
}

function nestedBlockType({ nesting, block }: NestedBlockSchema): Type {
  if (nesting === 'single') return block.type;
  // Blocks whose types may differ make a tuple or an object, whose own type only the configuration decides.
  if (nesting !== 'set' && hasDynamicPart(block.type)) return DYNAMIC;
  return { kind: nesting, element: block.type };
}

/** Remembered, because shared bodies make some types (AWS's firewall rules) enormous when walked as trees. */
const dynamicObjects = new WeakMap<Type, boolean>();

export function hasDynamicPart(type: Type): boolean {
  switch (type.kind) {
    case 'list':
    case 'set':
    case 'map':
      return hasDynamicPart(type.element);
    case 'tuple':
      return type.elements.some(hasDynamicPart);
    case 'object': {
      const found = dynamicObjects.get(type) ?? [...type.attributes.values()].some(hasDynamicPart);
      dynamicObjects.set(type, found);
      return found;
    }
    default:
      return type.kind === 'dynamic';
  }
}
