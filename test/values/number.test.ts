import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Num } from '../../server/src/values/number';
import {
  add,
  ceiling,
  compareNumbers,
  divide,
  floor,
  formatNumber,
  fromBigInt,
  fromFloat,
  modulo,
  multiply,
  parseNumber,
  subtract,
  toBigInt,
  toFloat,
} from '../../server/src/values/number';

const n = (text: string): Num => parseNumber(text)!;
const SETTINGS = { seed: 1, numRuns: 300 };

describe('numbers', () => {
  for (const [text, printed] of [
    ['1.50', '1.5'],
    ['1e21', '1000000000000000000000'],
    ['-1.5e-7', '-0.00000015'],
    ['.5', '0.5'],
    ['+007', '7'],
    ['1p4', '16'],
    ['9007199254740993', '9007199254740993'],
    ['-Inf', '-Inf'],
    ['1e999999999', '+Inf'],
    ['1e-999999999', '0'],
  ] as const) {
    it(`reads ${text} as ${printed}`, () => assert.equal(formatNumber(n(text)), printed));
  }

  it('reads nothing else', () => {
    for (const text of ['', ' 1', '.', '0x10', '1e', '1_000', 'NaN']) assert.equal(parseNumber(text), undefined, text);
  });

  it('keeps 512 bits', () => {
    assert.match(formatNumber(divide(1, 3)!), /^0\.3{150,160}\d$/);
    assert.equal(formatNumber(add(n('0.1'), n('0.2'))!), '0.3');
  });

  it('comes back to the fast path', () => {
    assert.equal(subtract(n('9007199254740993'), 2), 9007199254740991);
    assert.equal(multiply(n('0.5'), 4), 2);
  });

  it('rounds down and up', () => {
    assert.deepEqual([floor(n('-1.5')), ceiling(n('-1.5')), ceiling(n('-0.5'))], [-2, -1, 0]);
  });

  it('has no result for what is not a number', () => {
    assert.deepEqual(
      [divide(0, 0), add(Infinity, -Infinity), multiply(0, Infinity)],
      [undefined, undefined, undefined],
    );
  });

  it('is exact on whole numbers', () => {
    const whole = fc.bigInt(-(2n ** 200n), 2n ** 200n);
    const exact = fc.property(whole, whole, (a, b) => {
      const [x, y] = [fromBigInt(a), fromBigInt(b)];
      assert.equal(formatNumber(x), String(a));
      assert.equal(toBigInt(add(x, y)!), a + b);
      assert.equal(toBigInt(multiply(x, y)!), a * b);
      assert.equal(toBigInt(modulo(x, y)!), b === 0n ? a : a % b);
      assert.equal(compareNumbers(x, y), a < b ? -1 : a > b ? 1 : 0);
    });
    fc.assert(exact, SETTINGS);
  });

  it('reads and keeps every double', () => {
    const kept = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (double) => {
      assert.ok(toFloat(fromFloat(double)) === double);
      assert.ok(toFloat(n(String(double))) === double);
    });
    fc.assert(kept, SETTINGS);
  });
});
