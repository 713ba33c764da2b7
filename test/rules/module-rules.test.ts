import assert from 'node:assert/strict';
import { moduleRules } from '../../server/src/rules/module-rules';
import { schemaSeverity } from '../../server/src/rules/schema-policy';
import { Fixture, ROOT, type Texts } from '../fixture';

const findingsIn = (texts: Texts) => new Fixture(texts).findings();

describe('the rules that need no plan', () => {
  for (const { code, manual } of moduleRules) {
    it(`${code} finds its failing example, and nothing is wrong with the cured one`, () => {
      assert.ok(findingsIn(manual.failing).some((finding) => finding.code === code));
      assert.deepEqual(findingsIn({ ...manual.failing, ...manual.cured }), []);
    });
  }

  it('never quote a sensitive value', () => {
    const [finding] = findingsIn(`
      variable "a" {
        type      = map(number)
        sensitive = true
      }
      resource "terraform_data" "a" { input = var.a }
      --- terraform.tfvars
      a = { hunter2 = "hunter2" }`);
    assert.equal(finding.code, 'invalid-value');
    assert.doesNotMatch(finding.message, /hunter2/);
  });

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
