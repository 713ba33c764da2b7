/** The report that the extractor prints. */
import type { Table } from '../../server/src/providers/table';
import type { Body, Entry } from '../../server/src/providers/table-format';
import { identify, memberLine } from './table-writer';

export function entriesIn(table: Table): Entry[] {
  return table.keys().flatMap((key) => (key.startsWith('shared ') ? [] : (table.entry(key) ?? [])));
}

/** One line for each type or member that was added (`+`), removed (`-`) or changed (`~`). */
export function describeChanges(before: readonly Entry[], after: readonly Entry[]): string[] {
  return pairUp(before, after, ({ key }) => key).flatMap(([key, old, current]) => {
    if (old === undefined || current === undefined) return [`${old ? '-' : '+'} ${key}`];
    const [oldTraits, traits] = [old.traits.join(' '), current.traits.join(' ')];
    return [
      ...(oldTraits === traits ? [] : [`~ ${key}: ${oldTraits} -> ${traits}`]),
      ...bodyChanges(key, old.body, current.body),
    ];
  });
}

function bodyChanges(path: string, before: Body, after: Body): string[] {
  if (identify(before).id === identify(after).id) return [];
  const lines = pairUp(before.members, after.members, ({ name }) => name).flatMap(([name, old, current]) => {
    if (old === undefined || current === undefined) return [`${old ? '-' : '+'} ${path}.${name}`];
    const [oldFacts, facts] = [old, current].map((member) => memberLine(member).slice(name.length + 1));
    return [
      ...(oldFacts === facts ? [] : [`~ ${path}.${name}: ${oldFacts} -> ${facts}`]),
      ...(old.body && current.body ? bodyChanges(`${path}.${name}`, old.body, current.body) : []),
    ];
  });
  return before.partial === after.partial
    ? lines
    : [`~ ${path}: now ${after.partial ? 'partial' : 'complete'}`, ...lines];
}

function pairUp<Item>(before: readonly Item[], after: readonly Item[], keyOf: (item: Item) => string) {
  const byKey = (items: readonly Item[]) => new Map(items.map((item) => [keyOf(item), item]));
  const [old, current] = [byKey(before), byKey(after)];
  return [...new Set([...old.keys(), ...current.keys()])]
    .sort()
    .map((key) => [key, old.get(key), current.get(key)] as const);
}

const partialBodies = new WeakMap<Body, boolean>();

/** Whether the extractor missed any member, at any depth. */
export function isPartial(body: Body): boolean {
  const found =
    partialBodies.get(body) ?? (body.partial || body.members.some((member) => member.body && isPartial(member.body)));
  partialBodies.set(body, found);
  return found;
}
