const NANOSECONDS_PER_UNIT = new Map([
  ['ns', 1],
  ['us', 1e3],
  ['\u00b5s', 1e3],
  ['\u03bcs', 1e3],
  ['ms', 1e6],
  ['s', 1e9],
  ['m', 60e9],
  ['h', 3600e9],
]);

/** Later digits of a fraction are too small to count. */
const FRACTION_DIGITS = 18;

/** The nanoseconds of a Go duration, such as "-1h30m" or "1.5s". They must fit in 64 bits: about 292 years. */
export function parseDuration(text: string): bigint | undefined {
  const terms = text.replace(/^[-+]/, '');
  if (terms === '0') return 0n;
  const term = /(?=\.?\d)(\d*)(?:\.(\d*))?([^\d.]+)/y;
  let total = 0n;
  do {
    const [, whole = '', fraction = '', unit = ''] = term.exec(terms) ?? [];
    const scale = NANOSECONDS_PER_UNIT.get(unit);
    if (scale === undefined) return undefined;
    const digits = fraction.slice(0, FRACTION_DIGITS);
    total += BigInt(whole) * BigInt(scale) + BigInt(Math.trunc(Number(digits) * (scale / 10 ** digits.length)));
  } while (term.lastIndex < terms.length);
  const signed = text.startsWith('-') ? -total : total;
  return BigInt.asIntN(64, signed) === signed ? signed : undefined;
}
