import { convert } from '../../../../values/convert';
import { fail, type Failure } from '../../../../values/failure';
import { graphemeCount, graphemes } from '../../../../values/graphemes';
import { decimalOf, formatNumber, isInfinite, toBigInt, type Num } from '../../../../values/number';
import { BOOL, DYNAMIC, NUMBER, STRING, type Type } from '../../../../values/type';
import { isWhollyKnown, NOT_NULL, opaqueOf, stringOf, typeOf, type Value } from '../../../../values/value';
import { encodeJson, quoteJson } from '../encoding/json-encode';
import { fixedNotation, generalNotation, scientificNotation } from './notation';
import type { Verb } from './parse';

const DEFAULT_PLACES = 6;

const RADIXES = new Map([
  ['b', { radix: 2, prefix: '0b' }],
  ['o', { radix: 8, prefix: '0' }],
  ['d', { radix: 10, prefix: '' }],
  ['x', { radix: 16, prefix: '0x' }],
  ['X', { radix: 16, prefix: '0X' }],
]);

const operandType = ({ letter }: Verb): Type =>
  letter === 'v' ? DYNAMIC : letter === 't' ? BOOL : letter === 's' || letter === 'q' ? STRING : NUMBER;

/** Text is padded by grapheme, and with zeros even on its right. */
function padText(text: string, { width, flags }: Verb): string {
  if (width === 0) return text;
  const padding = (flags.includes('0') ? '0' : ' ').repeat(Math.max(width - graphemeCount(text), 0));
  return flags.includes('-') ? text + padding : padding + text;
}

function padNumber(sign: string, digits: string, withZeros: boolean, { width, flags }: Verb): string {
  if (withZeros) return sign + digits.padStart(width - sign.length, '0');
  return flags.includes('-') ? (sign + digits).padEnd(width) : (sign + digits).padStart(width);
}

const signText = (negative: boolean, { flags }: Verb): string =>
  negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

function integerText(number: Num, verb: Verb, { radix, prefix }: { radix: number; prefix: string }): string | Failure {
  const { flags, precision, letter } = verb;
  const integer = toBigInt(number);
  if (integer === undefined) return fail(`${verb.text} needs a whole number`);
  if (integer === 0n && precision === 0) return '';
  const digits = (integer < 0n ? -integer : integer).toString(radix).padStart(precision ?? 0, '0');
  const sign = signText(integer < 0n, verb) + (flags.includes('#') ? prefix : '');
  const withZeros = flags.includes('0') && !flags.includes('-') && precision === undefined;
  return padNumber(sign, letter === 'X' ? digits.toUpperCase() : digits, withZeros, verb);
}

function magnitudeText(number: Num, letter: string, precision: number | undefined): string {
  if (letter === 'f') return fixedNotation(decimalOf(number, 'exact'), precision ?? DEFAULT_PLACES);
  if (letter === 'e') return scientificNotation(decimalOf(number, 'exact'), precision ?? DEFAULT_PLACES);
  return generalNotation(decimalOf(number, precision === undefined ? 'shortest' : 'exact'), precision);
}

/** True also for negative zero, which keeps its sign. */
const isNegative = (number: Num): boolean => formatNumber(number).startsWith('-');

function fractionText(number: Num, verb: Verb): string {
  const { flags, letter, precision } = verb;
  if (isInfinite(number))
    return padNumber(isNegative(number) ? '-' : flags.includes(' ') ? ' ' : '+', 'Inf', false, verb);
  const digits = magnitudeText(number, letter.toLowerCase(), precision);
  const cased = letter === 'E' || letter === 'G' ? digits.toUpperCase() : digits;
  return padNumber(signText(isNegative(number), verb), cased, flags.includes('0'), verb);
}

/** `%v`: strings and numbers as they are, and anything else, or anything at all with `#`, as JSON. */
function naturalText(value: Value, verb: Verb): string | Failure {
  if (verb.flags.includes('#') || (value.kind !== 'string' && value.kind !== 'number')) return encodeJson(value);
  if (value.kind === 'string') return value.value;
  if (isInfinite(value.value)) return formatNumber(value.value);
  return (isNegative(value.value) ? '-' : '') + magnitudeText(value.value, 'g', undefined);
}

function knownText(value: Value, verb: Verb): string | Failure {
  if (verb.letter === 'v') {
    const text = naturalText(value, verb);
    return typeof text === 'string' ? padText(text, verb) : text;
  }
  if (value.kind === 'bool') return String(value.value);
  if (value.kind === 'number') {
    const base = RADIXES.get(verb.letter);
    return base ? integerText(value.value, verb, base) : fractionText(value.value, verb);
  }
  if (value.kind !== 'string') return fail(`${verb.text} cannot show null`);
  const text = verb.precision ? graphemes(value.value).slice(0, verb.precision).join('') : value.value;
  return padText(verb.letter === 'q' ? quoteJson(text) : text, verb);
}

/** Where the verb gives what interpolation would, so does its identity. `%v` gives a large number an exponent. */
function symbolicText(value: Value, verb: Verb): Value | Failure {
  const { kind } = typeOf(value);
  const plain = verb.text === '%v' ? kind === 'string' || kind === 'bool' : ['%s', '%d', '%t'].includes(verb.text);
  return plain
    ? convert(value, STRING)
    : opaqueOf(STRING, 'format', [stringOf(verb.text), value], { refinements: NOT_NULL });
}

/** The text for one verb. The argument may hold opaque parts, but no unknown ones. */
export function applyVerb(verb: Verb, argument: Value): string | Value | Failure {
  const value = convert(argument, operandType(verb));
  if (value.kind === 'failure') return fail(`${verb.text} cannot show this value: ${value.message}`);
  return isWhollyKnown(value) ? knownText(value, verb) : symbolicText(value, verb);
}
