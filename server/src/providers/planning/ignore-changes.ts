import { DYNAMIC, type Type } from '../../values/type';
import { mapMembers, mapValue, objectValue, tupleValue, typeOf, type Value, withMarks } from '../../values/value';
import type { Path } from './difference';
import { memberOf } from './draft';

/** A sparse configuration in which every ignored path has the value that it had before. */
export function ignoringChanges(before: Value, config: Value, ignored: 'all' | readonly Path[]): Value {
  if (ignored === 'all') return before;
  return ignored.reduce((current, path) => restore(before, current, path) ?? current, config);
}

/** Undefined stands for a member that is not there. */
function restore(before: Value | undefined, current: Value | undefined, [step, ...rest]: Path): Value | undefined {
  if (step === undefined) return before;
  if (current && 'items' in current) {
    const olds = before && 'items' in before ? before.items : [];
    // A block that stands alone is named without an index.
    const [index, inner] = typeof step === 'number' ? [step, rest] : [0, [step, ...rest]];
    const [old, item] = [olds[index], current.items[index]];
    if (!old || !item) return current;
    return withItems(current, current.items.with(index, restore(old, item, inner) ?? item));
  }
  const mapping = current ?? (before?.kind === 'map' && rest.length === 0 ? emptied(before) : undefined);
  if (mapping?.kind !== 'map' && mapping?.kind !== 'object') return current;
  const name = String(step);
  const restored = restore(memberOf(before, name), mapping.entries.get(name), rest);
  if (restored === mapping.entries.get(name)) return current;
  const entries = new Map(mapping.entries);
  if (restored) entries.set(name, restored);
  else entries.delete(name);
  if (mapping.kind === 'map' && entries.size === 0 && !before) return undefined;
  return withMarks(
    mapping.kind === 'map' ? mapValue(elementType(mapping), entries) : objectValue(entries),
    mapping.marks,
  );
}

const withItems = (sequence: Value, items: readonly Value[]): Value =>
  sequence.kind === 'tuple' ? tupleValue(items) : mapMembers(sequence, (item, i) => items[Number(i)] ?? item);

const emptied = (map: Value): Value => mapValue(elementType(map), new Map());

function elementType(collection: Value): Type {
  const type = typeOf(collection);
  return 'element' in type ? type.element : DYNAMIC;
}
