import assert from 'node:assert/strict';
import { ignoreFix, isIgnored } from '../../server/src/rules/ignores';
import { parseFile } from '../../server/src/syntax/parse';
import { fixedSpan } from '../../server/src/syntax/span';
import { applyEdits } from '../../server/src/syntax/text';

const findingAt = (text: string) => ({
  code: 'a-rule',
  span: fixedSpan('/main.tf', text.indexOf('HERE'), text.indexOf('HERE') + 4),
});
const ignored = (text: string) => isIgnored(parseFile('/main.tf', text), findingAt(text));

describe('ignore comments', () => {
  const cases: [string, string, boolean][] = [
    ['its own line', 'a = HERE # plansight-ignore: a-rule\n', true],
    ['not the line after a trailing one', 'a = 1 # plansight-ignore: a-rule\nb = HERE\n', false],
    ['the block below', '# plansight-ignore: other, a-rule because\n# More.\nb {\n  a = HERE\n}\n', true],
    ['not the block after that', '# plansight-ignore: a-rule\nb {}\nb {\n  a = HERE\n}\n', false],
    ['the argument below', 'b {\n  // plansight-ignore: a-rule\n  a = [\n    HERE,\n  ]\n}\n', true],
    ['only the list entry below', 'a = [\n  # plansight-ignore: a-rule\n  1,\n  HERE,\n]\n', false],
    ['the whole file', 'a = HERE\n# plansight-ignore-file: a-rule\n', true],
    ['not another code', 'a = HERE # plansight-ignore: a-rule-too\n', false],
    ['not text that looks like one', 'a = [HERE, "# plansight-ignore: a-rule"]\n', false],
  ];
  for (const [title, text, expected] of cases) it(title, () => assert.equal(ignored(text), expected));

  const fixes: [string, string, string][] = [
    ['goes above the line', 'b {\n  a = HERE\n}\n', 'b {\n  # plansight-ignore: a-rule\n  a = HERE\n}\n'],
    ['stays out of a heredoc', 'a = <<E\n${HERE}\nE\n', '# plansight-ignore: a-rule\na = <<E\n${HERE}\nE\n'],
    ['joins a comment', '# plansight-ignore: other\na = HERE\n', '# plansight-ignore: other, a-rule\na = HERE\n'],
  ];
  for (const [title, text, expected] of fixes) {
    it(`the fix ${title}`, () => {
      const fixed = applyEdits(text, ignoreFix(parseFile('/main.tf', text), findingAt(text))!.edits);
      assert.equal(fixed, expected);
      assert.ok(ignored(fixed));
    });
  }
});
