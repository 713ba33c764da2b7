import { counted } from '../../plan/wording';
import type { Path } from '../../providers/planning/difference';
import { compare } from '../../values/compare';
import { compareStrings } from '../../values/ordering';
import { deepMarks, isMapping, SENSITIVE, type Value } from '../../values/value';

/** `?` is ours: the two values may or may not differ. */
export type Sign = '+' | '-' | '~' | '?' | ' ';

/** One part of an object, before and after. A side is missing where the part does not exist. */
export interface Slot {
  readonly before: Value | undefined;
  readonly after: Value | undefined;
  /** The column of its sign. */
  readonly indent: number;
  /** What is left of the paths that force replacement, from here down. */
  readonly forcing: readonly Path[];
  /** The comment that marks them. */
  readonly forcingNote: string;
}

export const STEP = 4;

export function signOf({ before, after }: Pick<Slot, 'before' | 'after'>): Sign {
  if (!before || !after) return after ? '+' : before ? '-' : ' ';
  if (before === after) return ' ';
  const verdict = compare(before, after);
  if (verdict === 'same') return (deepMarks(before) ^ deepMarks(after)) & SENSITIVE ? '~' : ' ';
  return verdict === 'different' ? '~' : '?';
}

export function inside(outer: Slot, key: string | number, before: Value | undefined, after: Value | undefined): Slot {
  const forcing = outer.forcing.filter(([first]) => first === key).map((path) => path.slice(1));
  return { ...outer, before, after, forcing, indent: outer.indent + STEP };
}

/** The members of two objects or maps, by name. A null counts as no member, unless `keepsNulls`. */
export function membersOf(slot: Slot, keepsNulls: boolean): [string, Slot][] {
  const [before, after] = [slot.before, slot.after].map((value) =>
    value && isMapping(value) ? value.entries : undefined,
  );
  const present = (value: Value | undefined) => (value?.kind === 'null' && !keepsNulls ? undefined : value);
  return [...new Set([...(before?.keys() ?? []), ...(after?.keys() ?? [])])]
    .sort(compareStrings)
    .map((name): [string, Slot] => [name, inside(slot, name, present(before?.get(name)), present(after?.get(name)))])
    .filter(([, member]) => member.before ?? member.after);
}

export const signed = (indent: number, sign: Sign, text: string): string => `${' '.repeat(indent)}${sign} ${text}`;

/** The note for a line that opens a value, whose members take their own. */
export const openingNote = ({ forcing, forcingNote }: Slot): string =>
  forcing.some((path) => path.length === 0) ? forcingNote : '';

/** The note for a value that is shown as a whole. */
export const wholeNote = ({ forcing, forcingNote }: Slot): string => (forcing.length > 0 ? forcingNote : '');

export const hiddenLines = (indent: number, count: number, noun: string): string[] =>
  count > 0 ? [signed(indent, ' ', `# (${counted(count, `unchanged ${noun}`)} hidden)`)] : [];
