import assert from 'node:assert/strict';
import { evaluate } from '../../server/src/eval/evaluate';
import type { Problem } from '../../server/src/eval/problem';
import { compare } from '../../server/src/values/compare';
import type { Value } from '../../server/src/values/value';
import { parse, run, scopeOf, valueOf } from './harness';
import { NAMES, states } from './states';

/** Evaluates `step` again and again with `last` as the result before, as a chain of locals does. */
function chain(start: string, step: string, length: number): { value: Value; problems: Problem[] } {
  const expression = parse(step);
  const problems: Problem[] = [];
  let value = valueOf(start, NAMES);
  for (let i = 0; i < length && problems.length === 0; i++) {
    value = evaluate(expression, scopeOf({ ...NAMES, last: value }), problems);
  }
  return { value, problems };
}

const kinds = ({ problems }: { problems: Problem[] }): string[] => problems.map((problem) => problem.kind);

describe('limits of evaluation', () => {
  for (const text of [
    'setproduct(range(1000), range(1000), range(1000))',
    '[for a in range(1000) : [for b in range(1000) : [for c in range(1000) : false if false]]]',
    'try(setproduct(range(1000), range(1000)), [])',
    'true ? [] : setproduct(range(1000), range(1000))',
  ]) {
    it(`refuses ${text}`, () => assert.deepEqual(kinds(run(text)), ['limit']));
  }

  for (const [start, step] of [
    ['"ab"', '"${last}${last}"'],
    ['[1]', '[last, last]'],
    ['[1]', '{ a = last }'],
    ['[range(1000)]', 'concat(last, last)'],
  ] as const) {
    it(`ends a chain of ${step}`, () => assert.deepEqual(kinds(chain(start, step, 300)), ['limit']));
  }

  it('takes a number that is squared again and again for infinite', () => {
    assert.equal(states(chain('3', 'last * last', 100).value), '+Inf');
  });

  for (const [start, step] of [
    ['x', 'upper(last)'],
    ['x', '"${last}${last}"'],
    ['counted', '[for item in last : item]'],
  ] as const) {
    it(`follows a long chain of ${step} on an opaque value`, () => {
      const [a, b] = [chain(start, step, 10_000), chain(start, step, 10_000)];
      assert.deepEqual(kinds(a), []);
      const pick = (last: Value): Value => valueOf(start === 'x' ? 'last' : 'last[0].name', { last });
      assert.equal(compare(pick(a.value), pick(b.value)), 'same');
    });
  }

  it('does not double an opaque list with each optional addition', () => {
    const { value, problems } = chain('list', 'flag ? concat(last, [id]) : last', 100);
    assert.deepEqual(problems, []);
    assert.ok(value.kind === 'opaque' && value.parts!.length < 200);
  });

  it('evaluates the longest chain of operators that parses', () => {
    assert.equal(states(valueOf(Array(990).fill('1').join(' + '))), '990');
  });
});
