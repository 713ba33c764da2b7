import assert from 'node:assert/strict';
import { schemaSeverity } from '../../server/src/rules/schema-policy';
import { Fixture, ROOT } from '../fixture';

describe('schema checks', () => {
  it('trust a bundled schema fully only if its version is locked', () => {
    const severity = (provider: string, lock = '') => {
      const { sources } = new Fixture({ 'main.tf': '', '.terraform.lock.hcl': lock }).workspace;
      return schemaSeverity(sources, sources.module(ROOT), provider);
    };
    const lockOf = (version?: string) =>
      `provider "registry.terraform.io/hashicorp/random" {\n  version = "${version}"\n}\n`;
    const { version } = new Fixture('').workspace.sources.catalog(ROOT).find('hashicorp/random')!;
    assert.equal(severity('random', lockOf(version)), 'error');
    assert.equal(severity('random', lockOf('2.0.0')), undefined);
    assert.equal(severity('random'), 'warning');
    assert.equal(severity('terraform'), 'error');
    assert.equal(severity('acme'), undefined);
  });
});
