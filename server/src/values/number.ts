import type { BigFloat, Decimal } from './big-float';
import { bitLength, exactDecimal, exactSum, fromDouble, quotient, rounded, shortestDecimal } from './big-float';

/** A JavaScript number is a safe integer or an infinity. Every other number is a {@link BigFloat}. */
export type Num = number | BigFloat;

/** Terraform reads every number into a mantissa of this many bits. */
const PRECISION = 512;

/** Beyond 2 to this power a number counts as infinite, and below its inverse as zero. */
export const MAX_BINARY_EXPONENT = 65_536;

const big = (n: Num): BigFloat =>
  typeof n === 'number' ? { mantissa: BigInt(n), exponent: 0, precision: PRECISION } : n;

function normal(n: BigFloat): Num {
  const width = bitLength(n.mantissa) + n.exponent;
  if (n.exponent >= 0 && width <= 53) return Number(n.mantissa) * 2 ** n.exponent;
  if (Math.abs(width) > MAX_BINARY_EXPONENT) return (width > 0 ? Infinity : 0) * (n.mantissa < 0n ? -1 : 1);
  return n;
}

/** A double keeps its 53 bits, as the result of `pow` or `log` does in Terraform. */
export function fromFloat(n: number): Num {
  if (Number.isNaN(n)) throw new RangeError('NaN is not a number that Terraform has.');
  return Number.isSafeInteger(n) || !Number.isFinite(n) ? n : fromDouble(n);
}

/** Exact, however many bits that takes. */
export const fromBigInt = (n: bigint): Num => normal(rounded(n, 0, Math.max(PRECISION, bitLength(n))));

const SHORT_INTEGER = /^-?\d{1,15}$/;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:([eEpP])([+-]?\d+))?$/;

/** Reads what Terraform converts from a string to a number. */
export function parseNumber(text: string): Num | undefined {
  if (SHORT_INTEGER.test(text)) return Number(text);
  if (/^[+-]?[iI]nf$/.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const [, sign, whole = '', fraction = '', marker = 'e', power = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === '' && fraction === '') return undefined;
  const unit = sign === '-' ? -1 : 1;
  const digits = BigInt(whole + fraction) * BigInt(unit);
  if (digits === 0n) return 0 * unit;
  const twos = Number(power) - fraction.length;
  const fives = marker.toLowerCase() === 'e' ? twos : -fraction.length;
  const width = bitLength(digits) + twos + fives * Math.log2(5);
  if (!(Math.abs(width) <= MAX_BINARY_EXPONENT)) return (twos < 0 && width < 0 ? 0 : Infinity) * unit;
  const scale = 5n ** BigInt(Math.abs(fives));
  return normal(fives >= 0 ? rounded(digits * scale, twos, PRECISION) : quotient(digits, scale, twos, PRECISION));
}

const texts = new WeakMap<BigFloat, string>();

/** The text that conversion to a string gives: the shortest that reads back, and never with an exponent. */
export function formatNumber(n: Num): string {
  if (typeof n === 'number') {
    if (!Number.isFinite(n)) return n > 0 ? '+Inf' : '-Inf';
    return Object.is(n, -0) ? '-0' : String(n);
  }
  let text = texts.get(n);
  if (text === undefined) texts.set(n, (text = (n.mantissa < 0n ? '-' : '') + positional(shortestDecimal(n))));
  return text;
}

function positional({ digits, point }: Decimal): string {
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  return point >= digits.length ? digits.padEnd(point, '0') : `${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** The digits of a finite number's magnitude: all of them, or the fewest that identify it. */
export function decimalOf(n: Num, digits: 'exact' | 'shortest'): Decimal {
  const wide = big(n);
  return digits === 'exact' || typeof n === 'number'
    ? exactDecimal(wide.mantissa, wide.exponent)
    : shortestDecimal(wide);
}

export const isInfinite = (n: Num): boolean => n === Infinity || n === -Infinity;
export const isInteger = (n: Num): boolean => (typeof n === 'number' ? Number.isFinite(n) : n.exponent >= 0);
export const signOf = (n: Num): number => (typeof n === 'number' ? Math.sign(n) + 0 : n.mantissa < 0n ? -1 : 1);

export const toSafeInteger = (n: Num): number | undefined =>
  typeof n === 'number' && Number.isFinite(n) ? n + 0 : undefined;

/** The value of a whole number, and undefined for any other. */
export function toBigInt(n: Num): bigint | undefined {
  if (!isInteger(n)) return undefined;
  return typeof n === 'number' ? BigInt(n) : n.mantissa << BigInt(n.exponent);
}

/** The nearest double. */
export function toFloat(n: Num): number {
  if (typeof n === 'number') return n;
  const { mantissa, exponent } = rounded(n.mantissa, n.exponent, 53);
  const half = Math.trunc(exponent / 2);
  return Number(mantissa) * 2 ** half * 2 ** (exponent - half);
}

export const negate = (n: Num): Num => (typeof n === 'number' ? -n : { ...n, mantissa: -n.mantissa });
export const absolute = (n: Num): Num => (typeof n === 'number' ? Math.abs(n) : n.mantissa < 0n ? negate(n) : n);

export function floor(n: Num): Num {
  if (typeof n === 'number' || n.exponent >= 0) return n;
  return normal(rounded(n.mantissa >> BigInt(-n.exponent), 0, n.precision));
}

export function ceiling(n: Num): Num {
  const result = negate(floor(negate(n)));
  return result === 0 ? 0 : result;
}

const truncate = (n: Num): Num => (signOf(n) < 0 ? ceiling(n) : floor(n));

/** Negative, zero or positive, by exact value. */
export function compareNumbers(a: Num, b: Num): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  if (isInfinite(a)) return signOf(a);
  if (isInfinite(b)) return -signOf(b);
  const { mantissa } = exactSum(big(a), big(negate(b)));
  return mantissa < 0n ? -1 : mantissa > 0n ? 1 : 0;
}

/** Terraform's `==`: fractions are equal when they print the same, whatever their precisions. */
export function equalNumbers(a: Num, b: Num): boolean {
  if (typeof a === 'number' || typeof b === 'number') return a === b;
  if (isInteger(a) || isInteger(b)) return compareNumbers(a, b) === 0;
  return formatNumber(a) === formatNumber(b);
}

/** Where an operand is zero or infinite only the other's sign matters, and doubles give the right answer. */
const token = (n: Num): number => (typeof n === 'number' ? n : signOf(n));
const defined = (n: number): Num | undefined => (Number.isNaN(n) ? undefined : n);
const isExtreme = (n: Num): boolean => n === 0 || isInfinite(n);

/** Each operation gives undefined where the result is not a number, as for infinity minus infinity. */
export function add(a: Num, b: Num): Num | undefined {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  if (isInfinite(a) || isInfinite(b)) return defined(token(a) + token(b));
  const [x, y] = [big(a), big(b)];
  const { mantissa, exponent } = exactSum(x, y);
  return normal(rounded(mantissa, exponent, Math.max(x.precision, y.precision)));
}

export const subtract = (a: Num, b: Num): Num | undefined => add(a, negate(b));

export function multiply(a: Num, b: Num): Num | undefined {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b;
  if (isExtreme(a) || isExtreme(b)) return defined(token(a) * token(b));
  const [x, y] = [big(a), big(b)];
  const { mantissa, exponent } = rounded(x.mantissa * y.mantissa, x.exponent + y.exponent, PRECISION);
  return normal({ mantissa, exponent, precision: Math.max(x.precision, y.precision, bitLength(mantissa)) });
}

export function divide(a: Num, b: Num): Num | undefined {
  if (isExtreme(a) || isExtreme(b)) return defined(token(a) / token(b));
  if (typeof a === 'number' && typeof b === 'number' && a % b === 0) return a / b;
  const [x, y] = [big(a), big(b)];
  return normal(quotient(x.mantissa, y.mantissa, x.exponent - y.exponent, Math.max(x.precision, y.precision)));
}

/** The remainder has the sign of `a`. Terraform gives `a` itself for a divisor of zero. */
export function modulo(a: Num, b: Num): Num | undefined {
  if (b === 0) return a;
  if (isInfinite(a) || isInfinite(b)) return undefined;
  if (typeof a === 'number' && typeof b === 'number') return a === 0 ? a : (a % b) + 0;
  const [x, y] = [big(a), big(b)];
  const ratio = truncate(divide(a, b) ?? 0);
  if (isInfinite(ratio)) return undefined;
  const times = big(ratio);
  const taken = rounded(-y.mantissa * times.mantissa, y.exponent + times.exponent, x.precision);
  const { mantissa, exponent } = exactSum(x, taken);
  return normal(rounded(mantissa, exponent, x.precision));
}
