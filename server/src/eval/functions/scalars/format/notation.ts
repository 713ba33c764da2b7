import type { Decimal } from '../../../../values/big-float';

function normalize(digits: string, point: number): Decimal {
  let [start, end] = [0, digits.length];
  while (digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  return start === end ? { digits: '', point: 0 } : { digits: digits.slice(start, end), point: point - start };
}

/** Keeps `count` digits; a tie goes to the even neighbour. */
function round(decimal: Decimal, count: number): Decimal {
  const { digits, point } = decimal;
  if (count < 0 || count >= digits.length) return decimal;
  const kept = digits.slice(0, count);
  const rest = digits.slice(count);
  const up = rest === '5' ? /[13579]$/.test(kept) : rest > '5';
  if (!up) return normalize(kept, point);
  const raised = String(BigInt(kept) + 1n);
  return normalize(raised, point + raised.length - kept.length);
}

/** `%f`, with `places` digits after the point. */
export function fixedNotation(decimal: Decimal, places: number): string {
  const { digits, point } = round(decimal, decimal.point + places);
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point >= 0 ? digits.slice(point) : '0'.repeat(Math.min(-point, places)) + digits;
  return places > 0 ? `${whole}.${fraction.slice(0, places).padEnd(places, '0')}` : whole;
}

/** `%e`, with `places` digits after the point. */
export function scientificNotation(decimal: Decimal, places: number): string {
  const { digits, point } = round(decimal, places + 1);
  const exponent = digits ? point - 1 : 0;
  const fraction = places > 0 ? `.${digits.slice(1).padEnd(places, '0')}` : '';
  return `${digits[0] ?? '0'}${fraction}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** With no precision given, `%g` turns to an exponent at this power of ten. */
const DEFAULT_EXPONENT_THRESHOLD = 6;

/** `%g`: at most `significant` digits, with an exponent only for what is very large or very small. */
export function generalNotation(decimal: Decimal, significant?: number): string {
  const wanted = significant === 0 ? 1 : significant;
  const rounded = wanted === undefined ? decimal : round(decimal, wanted);
  const { digits, point } = rounded;
  const exponent = point - 1;
  return exponent < -4 || exponent >= (wanted ?? DEFAULT_EXPONENT_THRESHOLD)
    ? scientificNotation(rounded, digits.length - 1)
    : fixedNotation(rounded, Math.max(digits.length - point, 0));
}
