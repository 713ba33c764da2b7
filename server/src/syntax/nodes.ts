import type { Scanner } from './scanner';
import type { Span } from './span';
import type { Expression, Invalid, Name, StringLiteral } from './tree';

export const NONE: readonly never[] = [];

/** An array that grew by `push` keeps spare room, which adds up over a large tree. */
export const compact = <T>(items: readonly T[]): readonly T[] => (items.length === 0 ? NONE : items.slice());

export function stringNode({ anchor, start, end }: Span, value: string, form: StringLiteral['form']): StringLiteral {
  return { kind: 'string', anchor, start, end, value, form };
}

export function invalidNode({ anchor, start, end }: Span, parts: readonly Expression[]): Invalid {
  return { kind: 'invalid', anchor, start, end, parts };
}

/** What was read from a relative offset up to the current token, as an invalid node. */
export function invalidSince(scanner: Scanner, start: number, parts: readonly Expression[]): Invalid {
  return invalidNode({ anchor: scanner.anchor, start, end: Math.max(start, scanner.to) }, parts);
}

/** Takes the current token, which is an identifier. */
export function readName(scanner: Scanner): Name {
  const { anchor, from: start, source: text } = scanner;
  scanner.next();
  return { anchor, start, end: start + text.length, text, quoted: false };
}
