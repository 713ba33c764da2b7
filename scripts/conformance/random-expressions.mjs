import { SORTS } from './expression-forms.mjs';

/** The sorts of whole expressions. Those that are listed twice come twice as often. */
const ROOTS = [...'ssnbblkmtouaaa'];

/** Mulberry32: a seed names one suite for good. */
function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** `count` different expressions, mostly well typed, in which about `unknownShare` of the leaves are not plain known values. */
export function randomExpressions(seed, count, unknownShare = 0.2) {
  const random = seededRandom(seed);
  const chance = (probability) => random() < probability;
  const pick = (items) => items[Math.floor(random() * items.length)];

  function expression(letter, depth) {
    const isValue = letter !== 'y';
    const { known, unknown = known, forms } = SORTS[isValue && chance(0.02) ? pick(ROOTS) : letter];
    if (depth > 0 && forms) {
      return pick(forms).replace(/<([a-z])>/g, (_, inner) => expression(inner, chance(0.55) ? depth - 1 : 0));
    }
    if (isValue && chance(0.01)) return 'null';
    if (isValue && chance(0.04)) return `sensitive(${pick(chance(0.3) ? unknown : known)})`;
    return pick(chance(unknownShare) ? unknown : known);
  }

  const expressions = new Set();
  while (expressions.size < count) expressions.add(expression(pick(ROOTS), pick([1, 2, 2, 3])));
  return [...expressions];
}
