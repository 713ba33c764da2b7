import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { generatedFiles } from '../../scripts/docs/pages';
import { RULES } from '../../server/src/rules/all';
import { formatText } from '../../server/src/syntax/format';
import { Fixture } from '../fixture';

function findingsIn(files: Record<string, string>, baseline?: Record<string, string>) {
  const edited = Object.entries(files).map(([name, text]) => [
    name,
    baseline ? `⟦${baseline[name] ?? ''}→${text}⟧` : text,
  ]);
  return new Fixture(Object.fromEntries(edited)).findings();
}

describe('the manual', () => {
  for (const { code, manual } of RULES) {
    it(`${code} finds its failing example, and nothing is wrong with the cured one`, () => {
      assert.ok(findingsIn(manual.failing, manual.applied).some((finding) => finding.code === code));
      assert.deepEqual(
        findingsIn({ ...manual.failing, ...manual.cured }, manual.applied).map(({ message }) => message),
        [],
      );
    });
  }

  it('shows cured examples as terraform fmt would', () => {
    const texts = RULES.flatMap(({ manual }) => Object.entries(manual.cured)).filter(([name]) => name.endsWith('.tf'));
    for (const [, text] of texts) assert.equal(formatText(text), text);
  });

  it('is current (run `npm run docs`)', () => {
    const files = generatedFiles();
    for (const [path, text] of files) assert.equal(readFileSync(path, 'utf8'), text, path);
    assert.deepEqual(
      readdirSync('docs/rules').filter((name) => !files.has(`docs/rules/${name}`)),
      [],
    );
  });
});
