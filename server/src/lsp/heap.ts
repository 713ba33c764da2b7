import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from 'node:v8';

const MEGABYTE = 1024 * 1024;
/** Both halves of the young generation. Left alone it grows to 32 MB or more. */
const YOUNG_SIZE = 8 * MEGABYTE;
/** A small heap may grow freely, since each full collection costs time. Past this size it is collected early. */
const ROOMY_HEAP = 48 * MEGABYTE;
const GROWTH_PERCENT = { roomy: 60, tight: 15 } as const;

const flags = new Map<string, number>();

function setFlag(name: string, value: number): void {
  if (flags.get(name) !== value) setFlagsFromString(`--${name}=${value}`);
  flags.set(name, value);
}

/**
 * V8 lets the heap grow to several times what is live before it collects, which suits a short run but not a server that stays.
 * Editors start us with no flags of our choosing, so they are set from inside. Call this between slices of work.
 */
export function restrainHeap(): void {
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
  // V8 shrinks it again while we are idle.
  setFlag('semi-space-growth-factor', (young?.space_size ?? 0) >= YOUNG_SIZE ? 1 : 2);
  setFlag('heap-growing-percent', GROWTH_PERCENT[getHeapStatistics().used_heap_size < ROOMY_HEAP ? 'roomy' : 'tight']);
}
