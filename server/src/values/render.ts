import { formatNumber } from './number';
import { isIdentifier } from './type-text';
import type { MappingValue, SequenceValue, Value } from './value';
import { EPHEMERAL, SENSITIVE, isMapping, isSequence, sortedEntries } from './value';

export interface RenderOptions {
  /** A longer text is cut, and ends in `…`. */
  readonly maxLength?: number;
  /** One member on each line, as `terraform plan` prints them. */
  readonly multiline?: boolean;
}

const DEFAULT_MAX_LENGTH = 100_000;
const INDENT = '  ';

/** A value as HCL, with Terraform's placeholders for what is secret or not known. */
export function renderValue(value: Value, options: RenderOptions = {}): string {
  const { maxLength = DEFAULT_MAX_LENGTH, multiline = false } = options;
  const text = render(value, multiline ? '\n' : undefined, maxLength);
  return text.length > maxLength
    ? `${text.slice(0, Math.max(0, maxLength - 1)).replace(/[\ud800-\udbff]$/, '')}…`
    : text;
}

/** Stops once the text is longer than `room`, so that a huge value costs no more than what is shown of it. */
function render(value: Value, newline: string | undefined, room: number): string {
  if (value.marks & SENSITIVE) return '(sensitive value)';
  if (value.marks & EPHEMERAL) return '(ephemeral value)';
  if (isSequence(value) || isMapping(value)) return renderMembers(value, newline, room);
  switch (value.kind) {
    case 'null':
      return 'null';
    case 'string':
      return quoteString(value.value.slice(0, Math.max(room, 0) + 1));
    case 'number':
      return formatNumber(value.value);
    case 'bool':
      return String(value.value);
    case 'opaque':
      return '(known at plan time)';
    case 'unknown':
      return '(known after apply)';
    case 'maybe':
      return '(may be known only after apply)';
  }
}

function renderMembers(value: SequenceValue | MappingValue, newline: string | undefined, room: number): string {
  const inner = newline && newline + INDENT;
  const keyed = isMapping(value);
  const entries = keyed ? sortedEntries(value) : [];
  const members = keyed ? entries.map(([, member]) => member) : value.items;
  if (members.length === 0) return keyed ? '{}' : '[]';
  const labels = entries.map(([key]) => (value.kind === 'object' && isIdentifier(key) ? key : quoteString(key)));
  const width = inner ? labels.reduce((widest, label) => Math.max(widest, label.length), 0) : 0;
  let text = keyed ? '{' : '[';
  for (const [i, member] of members.entries()) {
    if (text.length > room) return text;
    text += inner ?? (i > 0 ? ', ' : keyed ? ' ' : '');
    if (keyed) text += `${labels[i]?.padEnd(width)} = `;
    text += render(member, inner, room - text.length);
    if (inner && !keyed) text += ',';
  }
  return text + (newline ?? (keyed ? ' ' : '')) + (keyed ? '}' : ']');
}

const ESCAPES = new Map(
  Object.entries({ '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', '${': '$${', '%{': '%%{' }),
);

/** A string literal that reads back as this text. */
export const quoteString = (text: string): string =>
  `"${text.replace(/["\\\p{Cc}\u2028\u2029]|[$%]\{/gu, (found) => ESCAPES.get(found) ?? `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
