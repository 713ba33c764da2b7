/** A finite binary floating-point number: `mantissa` × 2^`exponent`, rounded to `precision` bits. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
  readonly precision: number;
}

export const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

export function bitLength(n: bigint): number {
  if (n === 0n) return 0;
  const hex = magnitude(n).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex.charAt(0), 16));
}

/** Rounds to nearest, ties to even, and leaves the mantissa odd so that equal numbers have equal fields. */
export function rounded(mantissa: bigint, exponent: number, precision: number): BigFloat {
  if (mantissa === 0n) return { mantissa, exponent: 0, precision };
  let bits = magnitude(mantissa);
  const excess = Math.max(0, bitLength(bits) - precision);
  if (excess > 0) {
    const dropped = BigInt.asUintN(excess, bits);
    const half = 1n << BigInt(excess - 1);
    bits >>= BigInt(excess);
    if (dropped > half || (dropped === half && (bits & 1n) === 1n)) bits += 1n;
  }
  const zeros = bitLength(bits & -bits) - 1;
  bits >>= BigInt(zeros);
  return { mantissa: mantissa < 0n ? -bits : bits, exponent: exponent + excess + zeros, precision };
}

export function exactSum(a: BigFloat, b: BigFloat): { mantissa: bigint; exponent: number } {
  const exponent = Math.min(a.exponent, b.exponent);
  const mantissa = (a.mantissa << BigInt(a.exponent - exponent)) + (b.mantissa << BigInt(b.exponent - exponent));
  return { mantissa, exponent };
}

export function quotient(dividend: bigint, divisor: bigint, exponent: number, precision: number): BigFloat {
  const shift = Math.max(0, precision + 2 + bitLength(divisor) - bitLength(dividend));
  const scaled = magnitude(dividend) << BigInt(shift);
  const whole = scaled / magnitude(divisor);
  // One more bit records a remainder, so that what is just above a tie does not round as a tie.
  const bits = (whole << 1n) | (whole * magnitude(divisor) === scaled ? 0n : 1n);
  return rounded(dividend < 0n === divisor < 0n ? bits : -bits, exponent - shift - 1, precision);
}

export function fromDouble(n: number): BigFloat {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, n);
  const biased = (view.getUint16(0) >> 4) & 0x7ff;
  const bits = BigInt.asUintN(52, view.getBigUint64(0)) | (biased === 0 ? 0n : 1n << 52n);
  return rounded(n < 0 ? -bits : bits, Math.max(biased, 1) - 1075, 53);
}

/** A magnitude as 0.`digits` × 10^`point`, with no zero at either end of the digits. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

export function exactDecimal(mantissa: bigint, exponent: number): Decimal {
  const bits = magnitude(mantissa);
  if (bits === 0n) return { digits: '', point: 0 };
  const text = (exponent >= 0 ? bits << BigInt(exponent) : bits * 5n ** BigInt(-exponent)).toString();
  return { digits: trimZeros(text), point: text.length + Math.min(exponent, 0) };
}

function trimZeros(digits: string): string {
  let end = digits.length;
  while (digits.charAt(end - 1) === '0') end--;
  return digits.slice(0, end);
}

const cutDown = ({ digits, point }: Decimal, length: number): Decimal => ({
  digits: trimZeros(digits.slice(0, length)),
  point,
});

function cutUp({ digits, point }: Decimal, length: number): Decimal {
  const raised = (BigInt(digits.slice(0, length)) + 1n).toString();
  return { digits: trimZeros(raised), point: point + raised.length - length };
}

/** Keeps `length` significant digits; ties go to the even digit. */
export function roundDecimal(decimal: Decimal, length: number): Decimal {
  const { digits } = decimal;
  if (length < 0 || length >= digits.length) return decimal;
  const next = digits.charAt(length);
  const tie = next === '5' && length + 1 === digits.length;
  const up = tie ? Number(digits.charAt(length - 1)) % 2 === 1 : next >= '5';
  return up ? cutUp(decimal, length) : cutDown(decimal, length);
}

/** The fewest digits that lie within half a unit in the last place, as Go prints a big.Float. */
export function shortestDecimal(n: BigFloat): Decimal {
  const exact = exactDecimal(n.mantissa, n.exponent);
  const shift = n.precision + 1 - bitLength(n.mantissa);
  const halves = magnitude(n.mantissa) << BigInt(shift);
  const lower = exactDecimal(halves - 1n, n.exponent - shift).digits;
  const upper = exactDecimal(halves + 1n, n.exponent - shift).digits;
  const inclusive = (halves & 2n) === 0n;
  for (let i = 0; i < exact.digits.length; i++) {
    const digit = Number(exact.digits.charAt(i));
    const high = Number(upper.charAt(i));
    const mayCutDown = Number(lower.charAt(i)) !== digit || (inclusive && i + 1 === lower.length);
    const mayCutUp = digit !== high && (inclusive || digit + 1 < high || i + 1 < upper.length);
    if (mayCutDown && mayCutUp) return roundDecimal(exact, i + 1);
    if (mayCutDown) return cutDown(exact, i + 1);
    if (mayCutUp) return i + 1 < exact.digits.length ? cutUp(exact, i + 1) : exact;
  }
  return exact;
}
