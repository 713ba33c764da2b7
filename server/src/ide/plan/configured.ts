import type { Change } from '../../plan/results';
import { isMapping, isSequence, type Value } from '../../values/value';
import { signOf, type Slot } from './slot';

/** The names that a block's text sets, or set before an edit, each with those that are set inside it. */
export type Configured = ReadonlyMap<string, Configured>;

type Names = Map<string, Names>;

/** Fewer lines than this are as short as the comment that would count them. */
const MIN_FOLDED = 4;

export function configuredIn({ config, differences }: Change): Configured {
  const all: Names = new Map();
  const enter = (names: Names, name: string): Names => {
    const inner = names.get(name) ?? new Map<string, Names>();
    names.set(name, inner);
    return inner;
  };
  const add = (names: Names, value: Value): void => {
    if (isSequence(value)) for (const item of value.items) add(names, item);
    if (isMapping(value)) for (const [name, member] of value.entries) add(enter(names, name), member);
  };
  add(all, config);
  for (const { path } of differences) path.filter((step) => typeof step === 'string').reduce(enter, all);
  return all;
}

const isUnseen = (value: Value | undefined): boolean =>
  value?.kind === 'opaque' || value?.kind === 'unknown' || value?.kind === 'maybe';

/** The members whose lines would say nothing: nobody wrote them, and they are defaults or values that we lack. */
export function foldedMembers(members: readonly [string, Slot][], configured: Configured): ReadonlySet<string> {
  const silent = members.filter(
    ([name, slot]) =>
      name !== 'id' &&
      !configured.has(name) &&
      slot.forcing.length === 0 &&
      (!slot.before || isUnseen(slot.before) || isUnseen(slot.after)) &&
      signOf(slot) !== ' ',
  );
  return new Set(silent.length < MIN_FOLDED ? [] : silent.map(([name]) => name));
}
