import type { Failure } from '../../../../values/failure';
import { formatNumber } from '../../../../values/number';
import { sortedEntries, type Value } from '../../../../values/value';
import { checkWritable } from '../limits';

const INDENT = 2;
/** Quoted text is folded at the first space past this column. */
const LINE_WIDTH = 80;
/** A key of more bytes is written after `?`, on lines of its own. */
const LONGEST_SIMPLE_KEY = 128;

const BREAK = /[\n\r\u0085\u2028\u2029]/;
/** Terraform counts tabs, and everything past the basic plane, as unprintable. */
const UNPRINTABLE = /[^\n -~\u00a0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;
const TRAILING_SPACE = / (?:[\n\u2028\u2029]|$)/;

const ESCAPES = new Map(
  Object.entries({
    '\0': '0',
    '\x07': 'a',
    '\b': 'b',
    '\t': 't',
    '\n': 'n',
    '\v': 'v',
    '\f': 'f',
    '\r': 'r',
    '\x1b': 'e',
    '"': '"',
    '\\': '\\',
    '\u0085': 'N',
    '\u2028': 'L',
    '\u2029': 'P',
  }),
);

function escape(character: string): string {
  const short = ESCAPES.get(character);
  if (short) return `\\${short}`;
  if (!UNPRINTABLE.test(character)) return character;
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}

function quoted(text: string, startColumn: number, indent: number): string {
  const characters = [...text];
  let result = '"';
  let column = startColumn + 1;
  characters.forEach((character, i) => {
    const inside = i > 0 && i < characters.length - 1;
    if (character === ' ' && column > LINE_WIDTH && inside && characters[i - 1] !== ' ') {
      const margin = ' '.repeat(indent) + (characters[i + 1] === ' ' ? '\\' : '');
      result += `\n${margin}`;
      column = margin.length;
    } else {
      const written = escape(character);
      result += written;
      column += written.length;
    }
  });
  return `${result}"`;
}

/** The result ends its own last line. */
function literalBlock(text: string, indent: number): string {
  const endsInBreak = BREAK.test(text.slice(-1));
  const indentation = text.startsWith(' ') || BREAK.test(text.charAt(0)) ? String(INDENT) : '';
  const chomping = !endsInBreak ? '-' : text.length === 1 || BREAK.test(text.charAt(text.length - 2)) ? '+' : '';
  const lines = text.replace(/[^\n\u2028\u2029]+/g, (line) => ' '.repeat(indent) + line);
  return `|${indentation}${chomping}\n${lines}${endsInBreak ? '' : '\n'}`;
}

function stringNode(text: string, column: number, indent: number): string {
  const fitsBlock = text.includes('\n') && !UNPRINTABLE.test(text) && !TRAILING_SPACE.test(text);
  return fitsBlock ? literalBlock(text, indent) : `${quoted(text, column, indent)}\n`;
}

function entry(key: string, value: Value, indent: number): string {
  const margin = ' '.repeat(indent);
  const inner = indent + INDENT;
  if (BREAK.test(key) || Buffer.byteLength(key) > LONGEST_SIMPLE_KEY) {
    return `? ${stringNode(key, inner, inner)}${margin}: ${node(value, inner, inner)}`;
  }
  const label = `"${Array.from(key, escape).join('')}":`;
  if ('items' in value && value.items.length > 0) return `${label}\n${margin}${node(value, indent, indent)}`;
  if ('entries' in value && value.entries?.size) return `${label}\n${' '.repeat(inner)}${node(value, inner, inner)}`;
  return `${label} ${node(value, indent + label.length + 1, inner)}`;
}

/** Whole lines, of which the first starts at `column` and the others at `indent`. */
function node(value: Value, column: number, indent: number): string {
  const margin = ' '.repeat(indent);
  switch (value.kind) {
    case 'null':
      return 'null\n';
    case 'bool':
      return `${value.value}\n`;
    case 'number':
      return `${formatNumber(value.value)}\n`;
    case 'string':
      return stringNode(value.value, column, Math.max(indent, INDENT));
    case 'list':
    case 'set':
    case 'tuple':
      return value.items.map((item) => `- ${node(item, indent + INDENT, indent + INDENT)}`).join(margin) || '[]\n';
    case 'map':
    case 'object':
      return Array.from(sortedEntries(value), ([key, member]) => entry(key, member, indent)).join(margin) || '{}\n';
    case 'opaque':
    case 'unknown':
    case 'maybe':
      throw new Error('Only a known value can be written as YAML');
  }
}

/** Gives Terraform's exact bytes, which no library does: a hash of them often decides a replacement. */
export function encodeYaml(value: Value): string | Failure {
  const failure = checkWritable(value);
  if (failure) return failure;
  const text = node(value, 0, 0);
  const bare = value.kind === 'null' || value.kind === 'bool' || value.kind === 'number';
  return bare ? `${text}...\n` : text;
}
