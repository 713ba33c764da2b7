import assert from 'node:assert/strict';
import path from 'node:path';
import { type Comparison, openShare, sum } from './compare';
import { inBatches, type RecordedExpression } from './expressions';
import { judgeCase, judgeExpressions, judgeSyntax, type RecordedSyntax } from './judge';
import type { RecordedCase } from './plans';
import { type Kind, kindOf, readCases, readLines, readRecording, SUITES, suitesIn } from './suites';

/** Of the actions, and of the values, in a generated suite. */
const MAX_OPEN_SHARE = 0.03;

function assertNone(faults: readonly string[]): void {
  if (faults.length > 0) assert.fail(faults.join('\n'));
}

const DEFINE: Record<Kind, (suite: string) => void> = {
  cases(suite) {
    const recording = readRecording<RecordedCase>(suite);
    const cases = readCases(suite);
    const judged = new Map<string, ReturnType<typeof judgeCase>>();
    const verdict = (given: (typeof cases)[number]) => {
      if (!judged.has(given.name)) judged.set(given.name, judgeCase(given, recording.get(given.name)));
      return judged.get(given.name)!;
    };
    assert.equal(new Set(cases.map(({ name }) => name)).size, cases.length, `Two cases of ${suite} have one name.`);
    for (const given of cases) it(given.name, () => assertNone(verdict(given).faults));
    if (!path.basename(suite).startsWith('generated')) return;
    it('leaves little open', () => {
      const all = cases.flatMap((given) => verdict(given).comparisons);
      for (const facts of ['actions', 'values'] satisfies (keyof Comparison)[]) {
        const share = openShare(sum(all.map((comparison) => comparison[facts])));
        assert.ok(share <= MAX_OPEN_SHARE, `${(100 * share).toFixed(1)}% of the ${facts} are left open`);
      }
    });
  },

  expressions(suite) {
    const recording = readRecording<RecordedExpression>(suite);
    for (const [i, batch] of inBatches(readLines(suite)).entries()) {
      it(`batch ${i + 1}`, () => assertNone(judgeExpressions(batch, recording)));
    }
  },

  syntax(suite) {
    const recording = readRecording<RecordedSyntax>(suite);
    for (const line of readLines(suite)) it(line, () => assertNone(judgeSyntax(JSON.parse(line), recording.get(line))));
  },
};

for (const suite of suitesIn(process.env.SUITES ?? SUITES)) {
  describe(`conformance: ${path.basename(suite)}`, () => DEFINE[kindOf(suite)!](suite));
}
