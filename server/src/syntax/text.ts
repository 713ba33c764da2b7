import { endOfName } from './scanner';
import { endOf, type Span, startOf, type TextEdit } from './span';
import type { SourceFile } from './tree';

export const textOf = (file: SourceFile, span: Span): string => file.text.slice(startOf(span), endOf(span));

export const isIdentifier = (name: string): boolean => name !== '' && endOfName(name, 0) === name.length;

const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
  ['"', '\\"'],
  ['\\', '\\\\'],
  ['${', '$${'],
  ['%{', '%%{'],
]);

const NEEDS_ESCAPE = /["\\]|[$%]\{|(?! )[\p{C}\p{Z}]/gu;

function escape(match: string): string {
  const digits = (match.codePointAt(0) ?? 0).toString(16);
  return ESCAPES.get(match) ?? (digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`);
}

/** The string literal whose value is the text. What cannot be seen is escaped, as Terraform does. */
export const quote = (text: string): string => `"${text.replace(NEEDS_ESCAPE, escape)}"`;

/** The line end that a text uses, going by its first line. */
export const lineEndOf = (text: string): string => (text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n');

/**
 * Applies edits whose offsets all refer to the text as it is now. Insertions at one offset keep their order; where
 * edits overlap, the stretch that they share is removed once.
 */
export function applyEdits(text: string, edits: readonly Omit<TextEdit, 'file'>[]): string {
  const lineEnd = lineEndOf(text);
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, Math.max(done, edit.start)) + edit.text.replace(/\r?\n/g, lineEnd);
    done = Math.max(done, edit.end);
  }
  return result + text.slice(done);
}
