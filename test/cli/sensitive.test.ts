import assert from 'node:assert/strict';
import { assertNoSecret, SECRETIVE } from '../secrets';
import { Folder } from './folder';

const COMMANDS = [
  'check --hints',
  'check --format json --baseline before',
  'check --format sarif --hints',
  'check --format github --hints',
  'predict',
  'predict --baseline before',
  'predict --format markdown --baseline before',
  'graph --format json',
  'explain var.password',
  'explain var.users',
  'explain module.m',
];

describe('a sensitive value on the command line', () => {
  for (const [name, texts] of Object.entries(SECRETIVE)) {
    const folder = new Folder();
    before(() => {
      for (const [file, text] of Object.entries(texts)) {
        folder.write({ [`now/${file}`]: text, [`before/${file}`]: text.replace(/hunter\d/g, '$&0') });
      }
    });

    for (const command of COMMANDS) {
      it(`is not printed by ${command}, ${name}`, () => {
        const args = command.split(' ');
        const { status, stdout, stderr } = folder.run(...args, 'now', '--var', 'password=hunter0');
        assert.notEqual(status, 2, stderr);
        assertNoSecret(stdout + stderr);
      });
    }
  }
});
