import assert from 'node:assert/strict';
import { literal, summaryDetails, summaryText } from '../../client/src/wording';
import type { PlanSummary } from '../../server/src/lsp/protocol';

const root = { uri: 'file:///live', label: 'live' };
const quiet: PlanSummary = {
  root,
  baseline: 'HEAD',
  add: 0,
  change: 0,
  destroy: 0,
  uncertain: 0,
  errored: false,
  gaps: [],
};

describe("the client's wording", () => {
  const cases: [Partial<PlanSummary>, string][] = [
    [{}, 'Plan: no changes'],
    [{ add: 2, change: 1, destroy: 3 }, 'Plan: +2 ~1 -3'],
    [{ uncertain: 1 }, 'Plan: +0 ~0 -0 ?1'],
    [{ gaps: ['Far'] }, 'Plan: +0 ~0 -0 (partial)'],
    [{ add: 2, errored: true }, 'Plan: fails'],
    [{ add: 4, baseline: undefined }, 'First plan: +4 ~0 -0'],
  ];
  for (const [summary, text] of cases) {
    it(`sums a plan up as "${text}"`, () => assert.equal(summaryText({ ...quiet, ...summary }), text));
  }

  it('says what a prediction assumes', () => {
    assert.deepEqual(summaryDetails({ ...quiet, add: 1, uncertain: 2, variableFile: 'prod.tfvars' }), [
      'Predicted for live: 1 to add, 0 to change, 0 to destroy.',
      '2 other objects may or may not change.',
      'Assumes that HEAD is applied.',
      'Variables come from prod.tfvars.',
    ]);
  });

  it('names the first few things that a prediction leaves out', () => {
    const details = summaryDetails({ ...quiet, gaps: ['A', 'B', 'C', 'D', 'E'] });
    assert.deepEqual(details.slice(1, -1), ['A.', 'B.', 'C.', 'The plan lists 2 more gaps.']);
  });

  it("keeps users' text from becoming an icon or a link", () => {
    assert.equal(literal('$(bug) [a](command:b) f(x)'), '$\u200b(bug) [a]\u200b(command:b) f(x)');
  });
});
