import type { Scanner } from './scanner';
import type { StringLiteral } from './tree';

export type TemplateForm = StringLiteral['form'];

const [LF, CR, QUOTE, DOLLAR, PERCENT, BACKSLASH, BRACE] = [10, 13, 34, 36, 37, 92, 123];

/** Go's idea of white space, which differs from JavaScript's in U+0085 and U+FEFF. */
function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code)));
}

export function leadingSpace(text: string): number {
  let count = 0;
  while (count < text.length && isSpace(text.charCodeAt(count))) count++;
  return count;
}

export function trimTrailingSpace(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Whether `${` or `%{` stands at the offset. */
export function opensSequence(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return (code === DOLLAR || code === PERCENT) && text.charCodeAt(at + 1) === BRACE;
}

/** Where literal text ends: before a sequence; in quotes before a quote or line end; elsewhere after a line end. */
export function endOfLiteral(text: string, start: number, limit: number, form: TemplateForm): number {
  const quoted = form === 'quoted';
  for (let at = start; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code > PERCENT) {
      if (code !== BACKSLASH || !quoted) continue;
      const escaped = text.charCodeAt(at + 1);
      if (escaped !== LF && escaped !== CR) at++;
    } else if (code === DOLLAR || code === PERCENT) {
      const next = text.charCodeAt(at + 1);
      if (next === BRACE) return at;
      if (next === code && text.charCodeAt(at + 2) === BRACE) at += 2;
    } else if (code === LF) return quoted ? at : at + 1;
    else if (code === QUOTE && quoted) return at;
    else if (code === CR && (quoted || (form === 'heredoc' && text.charCodeAt(at + 1) !== LF))) return at;
  }
  return limit;
}

/** The name that ends the heredoc with this opener. */
export const markerOf = (opener: string): string => opener.slice(opener[2] === '-' ? 3 : 2).trimEnd();

/** If the line at `start` holds only the marker, the offset of its line end; otherwise -1. */
export function endOfMarkerLine(text: string, start: number, marker: string): number {
  let at = start;
  while (text.charCodeAt(at) !== LF && isSpace(text.charCodeAt(at))) at++;
  if (!text.startsWith(marker, at)) return -1;
  at += marker.length;
  while (text.charCodeAt(at) !== LF && isSpace(text.charCodeAt(at))) at++;
  if (text.charCodeAt(at) !== LF) return -1;
  return text.charCodeAt(at - 1) === CR ? at - 1 : at;
}

const ESCAPES = new Map([
  ['\\n', '\n'],
  ['\\r', '\r'],
  ['\\t', '\t'],
  ['\\"', '"'],
  ['\\\\', '\\'],
  ['$${', '${'],
  ['%%{', '%{'],
]);
const QUOTED_ESCAPE = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]?)|\$\$\{|%%\{/g;
const SEQUENCE_ESCAPE = /\$\$\{|%%\{/g;

/** The value of literal text. Backslashes mean something only in quotes. */
export function decodeLiteral(scanner: Scanner, start: number, end: number, form: TemplateForm): string {
  const source = scanner.text.slice(start, end);
  if (!source.includes('\\') && !source.includes('{')) return source;
  return source.replace(form === 'quoted' ? QUOTED_ESCAPE : SEQUENCE_ESCAPE, (escape: string, index: number) => {
    const value = ESCAPES.get(escape) ?? characterOf(parseInt(escape.slice(2), 16));
    if (value !== undefined) return value;
    const detail = /^\\u/i.test(escape)
      ? 'Write a valid code point, as \\u and four hexadecimal digits or \\U and eight.'
      : 'The escapes are \\n, \\r, \\t, \\", \\\\, \\u and \\U. For a backslash, write two.';
    if (end > start + index + 1 || end === scanner.limit) {
      scanner.report('Invalid escape sequence', detail, start + index, start + index + escape.length);
    }
    return escape;
  });
}

function characterOf(code: number): string | undefined {
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : undefined;
}
