import { endOf, startOf, type TextEdit } from '../syntax/span';
import type { Attribute, SourceFile } from '../syntax/tree';
import { pathAt } from '../syntax/walk';

/** A byte-order mark is not part of the first line. */
export function lineStart(text: string, offset: number): number {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  return start === 0 && offset > 0 && text.startsWith('\uFEFF') ? 1 : start;
}

/** The start of the next line, or the end of the text. */
export const afterLine = (text: string, offset: number): number => text.indexOf('\n', offset) + 1 || text.length;

export const startsLine = (text: string, offset: number): boolean =>
  text.slice(lineStart(text, offset), offset).trim() === '';

export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';

const REST_OF_LINE = /(?:[ \t]*\/\*[^]*?\*\/)*[ \t]*(?:(?:#|\/\/)[^\n]*)?\r?(?:\n|$)/y;

/** Where the next line starts, if only comments follow the offset on its own. */
export function pastComments(text: string, offset: number): number | undefined {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : undefined;
}

/** An argument that takes part in alignment, perhaps under a new name. */
export interface Row {
  readonly attribute: Attribute;
  readonly name: string;
}

/** `terraform fmt` aligns the `=` of neighbouring lines, unless a value goes on to the next line in brackets. */
export function isAligned({ text }: SourceFile, attribute: Attribute): boolean {
  const value = text.slice(startOf(attribute.value), endOf(attribute.value));
  return startsLine(text, startOf(attribute)) && (!value.includes('\n') || value.startsWith('<<'));
}

function siblingsAt(file: SourceFile, offset: number): readonly Attribute[] {
  const around = pathAt(file, offset).blocks.findLast(
    ({ braces }) => startOf(braces) < offset && offset < endOf(braces),
  );
  return (around?.body ?? file.body).attributes;
}

/** The aligned arguments directly above the line that starts at `from`, and those from the line at `to` down. */
export function rowsAround(file: SourceFile, from: number, to: number): { above: Row[]; below: Row[] } {
  const { text } = file;
  const siblings = siblingsAt(file, from);
  const above: Row[] = [];
  const below: Row[] = [];
  for (const attribute of siblings.toReversed()) {
    if (startOf(attribute) >= from) continue;
    if (afterLine(text, endOf(attribute)) !== from || !isAligned(file, attribute)) break;
    above.unshift({ attribute, name: attribute.name.text });
    from = lineStart(text, startOf(attribute));
  }
  for (const attribute of siblings) {
    if (startOf(attribute) < to) continue;
    if (lineStart(text, startOf(attribute)) !== to || !isAligned(file, attribute)) break;
    below.push({ attribute, name: attribute.name.text });
    to = afterLine(text, endOf(attribute));
  }
  return { above, below };
}

export const widthOf = (rows: readonly { readonly name: string }[]): number =>
  rows.reduce((width, { name }) => Math.max(width, name.length), 0);

const GAP = /[ \t]*/y;

function gapEnd(text: string, offset: number): number {
  GAP.lastIndex = offset;
  GAP.test(text);
  return GAP.lastIndex;
}

/** Puts each `=` one space after a name of `width`, and lines up the comments after neighbouring rows. */
export function alignRows({ path, text }: SourceFile, rows: readonly Row[], width = widthOf(rows)): TextEdit[] {
  const edits: TextEdit[] = [];
  const setGap = (start: number, length: number) => {
    const end = gapEnd(text, start);
    if (end - start !== length) edits.push({ file: path, start, end, text: ' '.repeat(length) });
  };
  let commented: { end: number; length: number }[] = [];
  const alignComments = () => {
    const longest = Math.max(...commented.map(({ length }) => length));
    for (const { end, length } of commented) setGap(end, longest - length + 1);
    commented = [];
  };
  for (const { attribute, name } of rows) {
    const end = endOf(attribute);
    const next = gapEnd(text, end);
    setGap(endOf(attribute.name), width - name.length + 1);
    if (text[next] !== '#' && !text.startsWith('//', next)) alignComments();
    else commented.push({ end, length: end - gapEnd(text, endOf(attribute.name)) });
  }
  alignComments();
  return edits;
}
