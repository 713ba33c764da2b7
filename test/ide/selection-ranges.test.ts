import assert from 'node:assert/strict';
import { selectionRangesAt } from '../../server/src/ide/selection-ranges';
import { parseFile } from '../../server/src/syntax/parse';
import type { OffsetRange } from '../../server/src/syntax/span';

function selections(marked: string, concrete?: OffsetRange[]): string[] {
  const text = marked.replace('‸', '');
  const ranges = selectionRangesAt(parseFile('/main.tf', text), marked.indexOf('‸'), concrete);
  return ranges.map(({ start, end }) => text.slice(start, end));
}

describe('selectionRangesAt', () => {
  const cases: [marked: string, expected: string[]][] = [
    [
      'a { b = f(c.d‸d.e) }',
      ['dd', 'c.dd', 'c.dd.e', 'f(c.dd.e)', 'b = f(c.dd.e)', '{ b = f(c.dd.e) }', 'a { b = f(c.dd.e) }'],
    ],
    ['a = { b = "c‸d" }', ['cd', '"cd"', 'b = "cd"', '{ b = "cd" }', 'a = { b = "cd" }']],
    ['a "b‸c" {}', ['bc', '"bc"', 'a "bc" {}']],
    ['a = v‸ar.', ['var', 'var.', 'a = var.']],
    ['# a‸b\n', ['# ab', '# ab\n']],
    ['‸', ['']],
  ];
  for (const [marked, expected] of cases) {
    it(`expands from ${JSON.stringify(marked)}`, () => assert.deepEqual(selections(marked), expected));
  }

  it("adds tree-sitter's ranges, but none that crosses one of ours", () => {
    const concrete = [
      { start: 6, end: 11 },
      { start: 0, end: 10 },
    ];
    assert.deepEqual(selections('a = "-${b‸c}"', concrete), ['bc', '${bc}', '-${bc}', '"-${bc}"', 'a = "-${bc}"']);
  });
});
