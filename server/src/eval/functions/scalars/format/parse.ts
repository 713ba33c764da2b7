import { fail, type Failure } from '../../../../values/failure';
import { MAX_STRING_LENGTH, tooLong } from '../limits';
import { cacheByText } from '../text-cache';

/** A placeholder such as `%-8.2[1]f`. */
export interface Verb {
  /** As written, but without the argument's number. */
  readonly text: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** Counted from zero, among the values that follow the format. */
  readonly argument: number;
  readonly letter: string;
}

export interface Format {
  readonly kind: 'format';
  readonly parts: readonly (string | Verb)[];
  /** How many values it takes. */
  readonly arity: number;
}

const CACHE_CAPACITY = 100_000;
const LETTERS = 'vtbdoxXeEfgGsq';

export const parseFormat = cacheByText(CACHE_CAPACITY, (format): Format | Failure => {
  const token = /[^%]+|%%|%([0#+ -]*)([1-9]\d*)?(?:\.(\d*))?(?:\[([1-9]\d*)\])?([A-Za-z])/y;
  const parts: (string | Verb)[] = [];
  let [next, arity] = [0, 0];
  while (token.lastIndex < format.length) {
    const offset = token.lastIndex;
    const match = token.exec(format);
    if (!match) return fail(`the % at offset ${offset} starts no valid verb; write %% for a percent sign`);
    const [text, flags = '', width = '0', precision, position, letter] = match;
    if (letter === undefined) {
      parts.push(text === '%%' ? '%' : text);
      continue;
    }
    if (!LETTERS.includes(letter)) return fail(`there is no verb %${letter}`);
    if (Math.max(Number(width), Number(precision ?? 0)) > MAX_STRING_LENGTH) return tooLong();
    const argument = position === undefined ? next : Number(position) - 1;
    parts.push({
      text: text.replace(/\[\d+\]/, ''),
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      argument,
      letter,
    });
    next = argument + 1;
    arity = Math.max(arity, next);
  }
  return { kind: 'format', parts, arity };
});
