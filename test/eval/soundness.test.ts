import assert from 'node:assert/strict';
import fc from 'fast-check';
import { randomExpressions } from '../../scripts/conformance/random-expressions.mjs';
import { compare } from '../../server/src/values/compare';
import type { Value } from '../../server/src/values/value';
import { containsOpaque } from '../../server/src/values/value';
import type { Names } from './harness';
import { run } from './harness';
import type { State, World } from './soundness';
import { contradiction, worldOf } from './soundness';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 1_000);

const worlds = (states: State[], instances = false): fc.Arbitrary<World> =>
  fc.infiniteStream(fc.nat(1_000)).map((picks) => worldOf(states, instances, (count) => picks.next().value % count));

describe('what the evaluator says holds for every concrete value', () => {
  let texts: string[];
  before(() => (texts = randomExpressions(SEED, RUNS, 0.45).filter((text) => text.includes('local.'))));

  for (const [title, states, instances] of [
    ['of an opaque input', ['opaque'], false],
    ['of an opaque input beside unknown ones', ['opaque', 'unknown'], false],
    ['of an opaque count of resources', ['opaque'], true],
    ['of an input that is maybe unknown', ['opaque', 'maybe opaque', 'maybe unknown'], false],
    ['that an unknown input has after apply', ['applied'], false],
  ] as [string, State[], boolean][]) {
    it(title, () => {
      const holds = fc.property(fc.nat(texts.length - 1), worlds(states, instances), (i, world) =>
        assert.equal(contradiction(texts[i]!, world, states[0] === 'applied'), undefined),
      );
      fc.assert(holds, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    });
  }

  it('when it calls two opaque values the same or different', () => {
    const resultOf = (text: string, names: Names): Value | undefined => {
      const { value, problems } = run(text, names);
      return problems.length === 0 ? value : undefined;
    };
    const verdicts = new Set<string>();
    for (const world of fc.sample(worlds(['opaque']), { seed: SEED, numRuns: 4 })) {
      const results = texts
        .map((text) => ({ text, ours: resultOf(text, world.ours), real: resultOf(text, world.real) }))
        .filter(({ ours, real }) => ours && real && containsOpaque(ours));
      for (const [i, a] of results.entries()) {
        for (const b of results.slice(i + 1, i + 200)) {
          const verdict = compare(a.ours!, b.ours!);
          verdicts.add(verdict);
          if (verdict !== 'uncertain') assert.equal(compare(a.real!, b.real!), verdict, `${a.text} and ${b.text}`);
        }
      }
    }
    assert.equal(verdicts.size, 3);
  });
});
