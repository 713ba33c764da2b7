import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Fixture } from './fixture';

function filesIn(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
  );
}

describe('the examples', () => {
  for (const code of readdirSync('examples').filter((name) => name !== 'README.md')) {
    it(`${code} shows its trap, which its first fix cures`, () => {
      const fixture = new Fixture(filesIn(join('examples', code)));
      const [finding] = fixture.findings(code);
      assert.equal(finding?.severity, 'warning');
      const cured = new Fixture(fixture.fixed(finding.fixes!()[0]));
      assert.deepEqual(
        cured.findings().map(({ message }) => message),
        [],
      );
      assert.deepEqual(cured.predict().errors, []);
    });
  }
});
