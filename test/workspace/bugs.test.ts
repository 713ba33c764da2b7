import assert from 'node:assert/strict';
import { RULES } from '../../server/src/rules/all';
import { fileOf } from '../../server/src/syntax/span';
import { describeBug } from '../../server/src/workspace/bugs';
import { Fixture } from '../fixture';

describe('a bug during a check', () => {
  const BROKEN = 'output "a" { value = var.absent }\n';

  function check(fixture: Fixture) {
    const lost: string[] = [];
    fixture.workspace.configure({ onBug: (_error, context) => lost.push(context) });
    return { found: fixture.findings().map(({ code, span }) => `${fileOf(span)} ${code}`), lost };
  }

  it('costs only the rule that has it', () => {
    const rule = RULES.find(({ code }) => code === 'unused-declaration')!;
    const original = { ...rule };
    Object.assign(rule, { checkModule: () => assert.fail() });
    try {
      assert.deepEqual(check(new Fixture(`${BROKEN}variable "unused" {}`)), {
        found: ['/project/main.tf undeclared-reference'],
        lost: ['rule unused-declaration'],
      });
    } finally {
      Object.assign(rule, original);
    }
  });

  it('costs only the root that has it', () => {
    const fixture = new Fixture({ 'a/main.tf': 'output "a" { value = file("a") }', 'b/main.tf': BROKEN });
    fixture.workspace.sources.readFile = () => assert.fail();
    assert.deepEqual(check(fixture), {
      found: ['/project/b/main.tf undeclared-reference'],
      lost: ['the analysis of /project/a'],
    });
  });

  it('is described without its message, which may quote a value', () => {
    const description = describeBug(new TypeError('hunter2\n    at hunter2'));
    assert.match(description, /^TypeError\n\s+at /);
    assert.doesNotMatch(description, /hunter/);
  });
});
