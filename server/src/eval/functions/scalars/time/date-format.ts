import { fail, type Failure } from '../../../../values/failure';
import { offsetText, wallClock, zeroPadded, type Instant } from './instant';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

type Field = (clock: Date, offsetMinutes: number) => string;

const monthName = (clock: Date): string => MONTHS[clock.getUTCMonth()] ?? '';
const weekdayName = (clock: Date): string => WEEKDAYS[clock.getUTCDay()] ?? '';

/** One letter gives the number as it is, two pad it. */
const numeric = (letter: string, read: (clock: Date) => number): [string, Field][] => [
  [letter, (clock) => String(read(clock))],
  [letter + letter, (clock) => zeroPadded(read(clock), 2)],
];

const FIELDS = new Map<string, Field>([
  ['YYYY', (clock) => zeroPadded(clock.getUTCFullYear(), 4)],
  ['YY', (clock) => zeroPadded(clock.getUTCFullYear() % 100, 2)],
  ['MMMM', monthName],
  ['MMM', (clock) => monthName(clock).slice(0, 3)],
  ...numeric('M', (clock) => clock.getUTCMonth() + 1),
  ...numeric('D', (clock) => clock.getUTCDate()),
  ['EEEE', weekdayName],
  ['EEE', (clock) => weekdayName(clock).slice(0, 3)],
  ...numeric('h', (clock) => clock.getUTCHours()),
  ...numeric('H', (clock) => clock.getUTCHours() % 12 || 12),
  ['AA', (clock) => (clock.getUTCHours() < 12 ? 'AM' : 'PM')],
  ['aa', (clock) => (clock.getUTCHours() < 12 ? 'am' : 'pm')],
  ...numeric('m', (clock) => clock.getUTCMinutes()),
  ...numeric('s', (clock) => clock.getUTCSeconds()),
  ['ZZZZZ', (_, offset) => offsetText(offset, ':')],
  ['ZZZZ', (_, offset) => offsetText(offset, '')],
  ['ZZZ', (_, offset) => (offset === 0 ? 'UTC' : offsetText(offset, ''))],
  ['Z', (_, offset) => (offset === 0 ? 'Z' : offsetText(offset, ':'))],
]);

/** An escaped quote, quoted text, a run of one letter, or anything else. */
const TOKEN = /''|'[^']*(?:''[^']*)*'?|([A-Za-z])\1*|[^'A-Za-z]+/g;

export function formatDate(format: string, instant: Instant): string | Failure {
  const clock = wallClock(instant);
  let result = '';
  for (const [token, letter] of format.matchAll(TOKEN)) {
    if (letter) {
      const field = FIELDS.get(token);
      if (!field) return fail(`"${token}" is not a part of a date; put literal letters in single quotes`, 0);
      result += field(clock, instant.offsetMinutes);
    } else if (!token.startsWith("'")) {
      result += token;
    } else if (token.length > 1 && token.endsWith("'")) {
      result += token === "''" ? "'" : token.slice(1, -1).replaceAll("''", "'");
    } else {
      return fail('a single quote is not closed', 0);
    }
  }
  return result;
}
