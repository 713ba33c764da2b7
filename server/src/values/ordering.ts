import { roundDecimal } from './big-float';
import type { MappingValue, Value } from './model';
import { isAbsent } from './model';
import type { Num } from './number';
import { compareNumbers, decimalOf, formatNumber, isInfinite, signOf } from './number';

/** Terraform orders strings by their UTF-8 bytes, which differs from UTF-16 order where surrogates are involved. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return x >= 0xd800 && y >= 0xd800 ? liftSurrogate(x) - liftSurrogate(y) : x - y;
  }
  return a.length - b.length;
}

const liftSurrogate = (unit: number): number => (unit < 0xe000 ? unit + 0x2000 : unit - 0x800);

/** The entries in the order in which Terraform visits them. */
export const sortedEntries = (value: Pick<MappingValue, 'entries'>): [string, Value][] =>
  [...value.entries].sort((a, b) => compareStrings(a[0], b[0]));

/** Puts a set's members in Terraform's order: primitives by value, others by a digest, then unknowns, then null. */
export function sortSetMembers(members: Value[]): Value[] {
  const digests = new Map<Value, string>();
  const digestOf = (member: Value): string => {
    let text = digests.get(member);
    if (text === undefined) digests.set(member, (text = digest(member)));
    return text;
  };
  return members.sort((a, b) => {
    if (a.kind === 'string' && b.kind === 'string') return compareStrings(a.value, b.value);
    if (a.kind === 'number' && b.kind === 'number') return compareNumbers(a.value, b.value);
    return rank(a) - rank(b) || compareStrings(digestOf(a), digestOf(b));
  });
}

const rank = (value: Value): number => (value.kind === 'null' ? 2 : isAbsent(value) ? 1 : 0);

function digest(value: Value): string {
  switch (value.kind) {
    case 'null':
      return '~';
    case 'string':
      return goQuote(value.value);
    case 'number':
      return tenDigits(value.value);
    case 'bool':
      return value.value ? 'T' : 'F';
    case 'list':
    case 'set':
      return `[${value.items.map(terminated).join('')}]`;
    case 'tuple':
      return `<${value.items.map(terminated).join('')}>`;
    case 'map':
      return `{${sortedEntries(value).reduce((text, [key, item]) => `${text}${goQuote(key)}:${terminated(item)}`, '')}}`;
    case 'object':
      return `<${sortedEntries(value).reduce((text, [, item]) => text + terminated(item), '')}>`;
    default:
      return '?';
  }
}

const terminated = (value: Value): string => `${digest(value)};`;

/** Go's `%.10g`. */
function tenDigits(n: Num): string {
  if (isInfinite(n) || (typeof n === 'number' && Math.abs(n) < 1e10)) return formatNumber(n);
  const { digits, point } = roundDecimal(decimalOf(n, 'exact'), 10);
  const sign = signOf(n) < 0 ? '-' : '';
  if (point > -4 && point <= 10) return sign + String(Number(`0.${digits}e${point}`));
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
  const power = String(Math.abs(point - 1)).padStart(2, '0');
  return `${sign}${digits.charAt(0)}${fraction}e${point > 0 ? '+' : '-'}${power}`;
}

const SHORT_ESCAPES = new Map([...'\x07\b\f\n\r\t\v"\\'].map((char, i) => [char, `\\${'abfnrtv"\\'.charAt(i)}`]));

/** Go's `%q`. */
function goQuote(text: string): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  const escaped = text.replace(/["\\]|[^\p{L}\p{M}\p{N}\p{P}\p{S} ]/gu, (char) => {
    const code = char.codePointAt(0) ?? 0;
    const [letter, width] = code < 0x80 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
    return SHORT_ESCAPES.get(char) ?? `\\${letter}${code.toString(16).padStart(width, '0')}`;
  });
  return `"${escaped}"`;
}
