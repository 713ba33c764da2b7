import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

describe('TextMate grammars', () => {
  it('give each sample the scopes that its comments assert', () => {
    const samples = fs.readdirSync(__dirname).filter((name) => !name.endsWith('.ts'));
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [require.resolve('vscode-tmgrammar-test/dist/unit.js'), ...samples.map((name) => `test/grammars/${name}`)],
      { cwd: path.resolve(__dirname, '../..'), encoding: 'utf8' },
    );
    assert.equal(status, 0, stdout + stderr);
    assert.equal(stdout.match(/run successfu/g)?.length, samples.length, stdout);
  });
});
