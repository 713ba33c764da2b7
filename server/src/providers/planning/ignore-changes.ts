import type { IgnoredStep } from '../../config/declarations';
import { DYNAMIC } from '../../values/type';
import { mapMembers, mapValue, objectValue, tupleValue, typeOf, type Value, withMarks } from '../../values/value';
import type { BlockSchema } from '../schema';
import { memberOf } from './draft';

// In this file, undefined stands for an argument that is left out.

type Steps = readonly IgnoredStep[];

/** A sparse configuration in which every ignored path has the value that it had before. */
export function ignoringChanges(
  schema: BlockSchema | undefined,
  before: Value,
  config: Value,
  ignored: 'all' | readonly Steps[],
): Value {
  if (ignored === 'all') return before;
  return ignored.reduce((current, steps) => inBlock(schema, before, current, steps), config);
}

function inBlock(schema: BlockSchema | undefined, before: Value, current: Value, [name, ...rest]: Steps): Value {
  if (name === undefined) return before;
  if (typeof name !== 'string' || current.kind !== 'object') return current;
  const [old, written] = [memberOf(before, name), current.entries.get(name)];
  const nested = schema?.blocks.get(name);
  // With no schema, objects in a sequence are taken for nested blocks.
  const isBlocks = nested !== undefined || (!schema && written?.kind === 'tuple');
  const restored = isBlocks ? inBlocks(nested?.block, old, written, rest) : inValue(old, written, rest);
  return restored === written ? current : withEntry(current, name, restored);
}

function inBlocks(
  schema: BlockSchema | undefined,
  before: Value | undefined,
  current: Value | undefined,
  steps: Steps,
) {
  const [step, ...rest] = steps;
  if (step === undefined) return before;
  if (before?.kind !== 'tuple' || current?.kind !== 'tuple') return current;
  // A block that stands alone is named without an index.
  const [index, inner] = typeof step === 'number' ? [step, rest] : [0, steps];
  const [old, item] = [before.items[index], current.items[index]];
  return old && item ? tupleValue(current.items.with(index, inBlock(schema, old, item, inner))) : current;
}

/** Terraform passes over a path that does not fit both values: `tags.Name` names no element of a map. */
function inValue(before: Value | undefined, current: Value | undefined, [step, ...rest]: Steps): Value | undefined {
  if (step === undefined) return before;
  if (typeof step === 'object' && rest.length === 0) return withOldElement(before, current, step.key);
  const kinds = typeof step === 'number' ? ['list', 'tuple'] : typeof step === 'string' ? ['object'] : ['map'];
  if (!before || !current || !kinds.includes(before.kind) || !kinds.includes(current.kind)) return current;
  const name = typeof step === 'object' ? step.key : step;
  const old = 'items' in before ? before.items[Number(name)] : memberOf(before, String(name));
  return mapMembers(current, (member, key) => (old && key === name && inValue(old, member, rest)) || member);
}

/** Only a map can keep one element. Of anything else, Terraform ignores the whole. */
function withOldElement(before: Value | undefined, current: Value | undefined, key: string): Value | undefined {
  const old = memberOf(before, key);
  if (!current) {
    const type = before && typeOf(before);
    return old && type?.kind === 'map' ? mapValue(type.element, new Map([[key, old]])) : undefined;
  }
  if (current.kind === 'map') return before?.kind === 'opaque' && !old ? current : withEntry(current, key, old);
  return current.kind === 'object' ? before : current;
}

function withEntry(mapping: Value, name: string, member: Value | undefined): Value {
  const entries = new Map(mapping.kind === 'map' || mapping.kind === 'object' ? mapping.entries : []);
  if (member) entries.set(name, member);
  else entries.delete(name);
  const type = mapping.kind === 'map' ? typeOf(mapping) : DYNAMIC;
  return withMarks(type.kind === 'map' ? mapValue(type.element, entries) : objectValue(entries), mapping.marks);
}
