import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** Both halves of the young generation. Left alone it grows to 32 MB or more. */
const YOUNG_BYTES = 8 * 1024 * 1024;

let isYoungFull: boolean | undefined;

/**
 * V8 lets the heap grow to several times what is live before it collects, which suits a short run but not a server that stays.
 * Editors start us with no flags of our choosing, so they are set from inside. Call this between slices of work.
 */
export function restrainHeap(): void {
  if (isYoungFull === undefined) setFlagsFromString('--heap-growing-percent=15');
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
  const isFull = (young?.space_size ?? 0) >= YOUNG_BYTES;
  // V8 shrinks it again while we are idle.
  if (isFull !== isYoungFull) setFlagsFromString(`--semi-space-growth-factor=${isFull ? 1 : 2}`);
  isYoungFull = isFull;
}
