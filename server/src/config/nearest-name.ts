/** Edits that turn one name into another, where swapping two neighbours is one. Gives up past `limit`. */
function distance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    let least = row;
    for (let column = 1; column <= b.length; column++) {
      const swapped = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const cost = Math.min(
        (last[column] ?? Infinity) + 1,
        (current[column - 1] ?? Infinity) + 1,
        (last[column - 1] ?? Infinity) + (a[row - 1] === b[column - 1] ? 0 : 1),
        swapped ? (beforeLast[column - 2] ?? Infinity) + 1 : Infinity,
      );
      current.push(cost);
      least = Math.min(least, cost);
    }
    if (least > limit) return Infinity;
    [beforeLast, last] = [last, current];
  }
  return last[b.length] ?? Infinity;
}

const MAX_EDITS = 3;

const plain = (name: string): string => name.toLowerCase().replaceAll('-', '_');

/** The candidate that was most likely meant, if any is within one slip for every three letters. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const typed = plain(name);
  let limit = Math.min(MAX_EDITS, Math.max(name.length > 1 ? 1 : 0, Math.floor(name.length / 3)));
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name) continue;
    const edits = distance(typed, plain(candidate), limit);
    if (edits > limit) continue;
    nearest = candidate;
    limit = edits - 1;
  }
  return nearest;
}

/** Whether one of the names that are not understood was meant to be this one. */
export const isMisspelt = (name: string, stray: readonly string[]): boolean =>
  stray.some((typed) => typed === name || nearestName(typed, [name]) !== undefined);
