import assert from 'node:assert/strict';
import { foldsOf } from '../../server/src/ide/folding';
import { linesOf } from '../../server/src/syntax/lines';
import { parseFile } from '../../server/src/syntax/parse';

describe('foldsOf', () => {
  const cases: [name: string, text: string, folds: string[]][] = [
    ['blocks and collections, but for their last line', 'a {\n  b = [\n    1,\n  ]\n}\n', ['code 0-3', 'code 1-2']],
    ['one thing for each line', 'a = f({\r\n  b = 1\r\n})\r\n', ['code 0-1']],
    ['heredocs and their directives', 'a = <<E\n%{ if b }\nc\n%{ endif }\nE\n', ['code 0-3', 'code 1-2']],
    ['nothing without a line to hide', 'a {}\nb {\n}\n# c\n', []],
    ['runs of comments', '# a\n# b\n\n/*\n*/\nc = 1 # d\n# e\n', ['comment 0-1', 'comment 3-4']],
    ['regions', '#region a\nb = 1\n# endregion\n#endregion\n', ['region 0-2']],
    ['around a mistake', 'a {\n  b = "\n}\nc {\n  d = 1\n}\n', ['code 0-1', 'code 3-4']],
  ];
  for (const [name, text, folds] of cases) {
    it(`folds ${name}`, () => {
      const file = parseFile('/main.tf', text);
      const line = (offset: number): number => linesOf(file).positionAt(offset).line;
      assert.deepEqual(
        foldsOf(file).map(({ kind, start, end }) => `${kind} ${line(start)}-${line(end)}`),
        folds,
      );
    });
  }
});
