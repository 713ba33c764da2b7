import assert from 'node:assert/strict';
import { moduleRules } from '../../server/src/rules/module-rules';
import { schemaSeverity } from '../../server/src/rules/schema-policy';
import { filesOf, findingsIn, sourcesOf } from './module-fixture';

describe('the rules that need no plan', () => {
  for (const { code, manual } of moduleRules) {
    it(`${code} finds its failing example, and nothing is wrong with the cured one`, () => {
      assert.ok(findingsIn(manual.failing).some((finding) => finding.code === code));
      assert.deepEqual(findingsIn({ ...manual.failing, ...manual.cured }), []);
    });
  }

  it('never quote a sensitive value', () => {
    const files = filesOf(`
      variable "a" {
        type      = map(number)
        sensitive = true
      }
      output "a" { value = var.a }
      --- terraform.tfvars
      a = { hunter2 = "hunter2" }`);
    const [finding] = findingsIn(files);
    assert.equal(finding.code, 'invalid-value');
    assert.doesNotMatch(finding.message, /hunter2/);
  });

  it('trust a bundled schema fully only if its version is locked', () => {
    const severity = (provider: string, locked?: Record<string, string>) => {
      const sources = sourcesOf({}, locked);
      return schemaSeverity(sources, sources.module('/empty'), provider);
    };
    const version = sourcesOf({}).catalog('/empty').find('hashicorp/random')!.version!;
    assert.equal(severity('random', { 'hashicorp/random': version }), 'error');
    assert.equal(severity('random'), 'warning');
    assert.equal(severity('terraform'), 'error');
    assert.equal(severity('acme'), undefined);
  });
});
