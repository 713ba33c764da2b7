// Go's logarithms and powers differ from JavaScript's in the last bit, which `ceil(log(x, 2))` or a string can show.

/** The coefficients of the usual polynomial for log((1 + s) / (1 - s)), and ln 2 in two parts. */
const [L1, L2, L3, L4, L5, L6, L7] = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784, 0.1818357216161805,
  0.15313837699209373, 0.14798198605116586,
] as const;
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

export function logarithm(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  let [fraction, exponent] = [x, 0];
  for (; fraction >= Math.SQRT2; exponent++) fraction /= 2;
  for (; fraction < Math.SQRT1_2; exponent--) fraction *= 2;
  const f = fraction - 1;
  const s = f / (2 + f);
  const s2 = s * s;
  const s4 = s2 * s2;
  const series = s2 * (L1 + s4 * (L3 + s4 * (L5 + s4 * L7))) + s4 * (L2 + s4 * (L4 + s4 * L6));
  const halfSquare = 0.5 * f * f;
  return exponent * LN2_HIGH - (halfSquare - (s * (halfSquare + series) + exponent * LN2_LOW) - f);
}

/**
 * The whole part of the exponent goes by repeated squaring, which rounds at every step. With a fraction in the
 * exponent the last digit can still differ, as Go's own exponential does between processors.
 */
export function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && !Number.isFinite(exponent))) return 1;
  if (base === 0 || !Number.isFinite(base) || !Number.isFinite(exponent)) return base ** exponent;
  if (Math.abs(exponent) === 0.5) return exponent > 0 ? Math.sqrt(base) : 1 / Math.sqrt(base);
  let whole = Math.trunc(Math.abs(exponent));
  let fraction = Math.abs(exponent) - whole;
  if (fraction > 0.5) [whole, fraction] = [whole + 1, fraction - 1];
  let result = fraction === 0 ? 1 : Math.exp(fraction * logarithm(base));
  for (let square = base; whole > 0; whole = Math.floor(whole / 2), square *= square) {
    if (whole % 2 === 1) result *= square;
  }
  if (result === 0 || !Number.isFinite(result)) return base ** exponent;
  return exponent < 0 ? 1 / result : result;
}
