/** An item before and after. One side is missing if it was added or removed. */
export type Pair<T> = readonly [before: T | undefined, after: T | undefined];

/** Past this many comparisons, what lies between a common start and end counts as all removed and all added. */
const MAX_COMPARISONS = 250_000;

/** Pairs the items of a longest common subsequence. Between them, removals come before additions. */
export function alignInOrder<T>(before: readonly T[], after: readonly T[], keyOf: (item: T) => string): Pair<T>[] {
  const [old, current] = [before.map(keyOf), after.map(keyOf)];
  const shortest = Math.min(old.length, current.length);
  let [start, end] = [0, 0];
  while (start < shortest && old[start] === current[start]) start++;
  while (start + end < shortest && old.at(-1 - end) === current.at(-1 - end)) end++;
  const middle = commonPositions(old.slice(start, old.length - end), current.slice(start, current.length - end));
  const pairs = alignByPosition(before.slice(0, start), after.slice(0, start));
  let [i, j] = [start, start];
  const advanceTo = (nextOld: number, nextCurrent: number): void => {
    while (i < nextOld) pairs.push([before[i++], undefined]);
    while (j < nextCurrent) pairs.push([undefined, after[j++]]);
  };
  for (const [x, y] of middle) {
    advanceTo(start + x, start + y);
    pairs.push([before[i++], after[j++]]);
  }
  advanceTo(old.length - end, current.length - end);
  return [...pairs, ...alignByPosition(before.slice(i), after.slice(j))];
}

function commonPositions(a: readonly string[], b: readonly string[]): (readonly [number, number])[] {
  if (a.length * b.length > MAX_COMPARISONS) return [];
  const width = b.length + 1;
  const lengths = new Uint32Array((a.length + 1) * width);
  const longest = (i: number, j: number): number => lengths[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      lengths[i * width + j] =
        a[i] === b[j] ? longest(i + 1, j + 1) + 1 : Math.max(longest(i + 1, j), longest(i, j + 1));
    }
  }
  const positions: (readonly [number, number])[] = [];
  for (let [i, j] = [0, 0]; i < a.length && j < b.length;) {
    if (a[i] === b[j]) positions.push([i++, j++]);
    else if (longest(i + 1, j) >= longest(i, j + 1)) i++;
    else j++;
  }
  return positions;
}

export const alignByPosition = <T>(before: readonly T[], after: readonly T[]): Pair<T>[] =>
  Array.from({ length: Math.max(before.length, after.length) }, (_, i) => [before[i], after[i]]);

/** For sets: removals first, then the new members in their order. */
export function alignByKey<T>(before: readonly T[], after: readonly T[], keyOf: (item: T) => string): Pair<T>[] {
  const old = new Map(before.map((item) => [keyOf(item), item]));
  const kept = new Set(after.map(keyOf));
  return [
    ...before.filter((item) => !kept.has(keyOf(item))).map((item): Pair<T> => [item, undefined]),
    ...after.map((item): Pair<T> => [old.get(keyOf(item)), item]),
  ];
}
