import type { TextEdit } from '../syntax/span';

export type Replacement = Omit<TextEdit, 'file'>;

/** No position of the protocol lies inside a surrogate pair or a CRLF. */
const splitsPair = (text: string, at: number): boolean =>
  at > 0 && /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(at - 1, at + 1));

/** The one replacement that lies between what two texts share at either end. */
export function difference(before: string, after: string): Replacement {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  if (splitsPair(before, start) || splitsPair(after, start)) start--;
  let kept = 0;
  while (start + kept < shortest && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  if (kept > 0 && (splitsPair(before, before.length - kept) || splitsPair(after, after.length - kept))) kept--;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}

/** Cuts a line into its visible characters, each with the blanks before it. */
const AFTER_VISIBLE = /(?<=[^ \t\r])/u;

/** Small replacements between a text and its formatted self, so that cursors, marks and folds stay where they are. */
export function differences(before: string, after: string): Replacement[] {
  return piecewise(before, after, /(?<=\n)/, (old, line) => piecewise(old, line, AFTER_VISIBLE, whole));
}

const whole = (before: string, after: string): Replacement[] => [difference(before, after)];

/** Compares piece with piece if there are as many of them, and else the texts as wholes. */
function piecewise(before: string, after: string, boundary: RegExp, compare: typeof whole): Replacement[] {
  const [olds, news] = [before.split(boundary), after.split(boundary)];
  if (olds.length !== news.length) return whole(before, after);
  let next = 0;
  return olds.flatMap((old, index) => {
    const offset = next;
    next += old.length;
    const found = old === news[index] ? [] : compare(old, news[index] ?? '');
    return found.map(({ start, end, text }) => ({ start: start + offset, end: end + offset, text }));
  });
}
