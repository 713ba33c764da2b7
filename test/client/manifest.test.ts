import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { contributes, icon } from '../../package.json';

const root = path.resolve(__dirname, '../..');

describe("the extension's manifest", () => {
  it('names only files that exist', () => {
    const files = [
      icon,
      ...contributes.languages.flatMap(({ configuration }) => configuration ?? []),
      ...contributes.grammars.map((grammar) => grammar.path),
      ...contributes.jsonValidation.map(({ url }) => url),
      ...contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.markdown)),
    ];
    assert.deepEqual(
      files.filter((file) => !fs.existsSync(path.join(root, file))),
      [],
    );
  });

  it('has every setting and command in the manual', () => {
    const manual = fs.readFileSync(path.join(root, 'docs/editors.md'), 'utf8');
    const names = [
      ...Object.keys(contributes.configuration.properties),
      ...contributes.commands.map(({ title }) => title),
    ];
    assert.deepEqual(
      names.filter((name) => !manual.includes(name)),
      [],
    );
  });
});
