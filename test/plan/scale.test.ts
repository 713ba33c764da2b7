import assert from 'node:assert/strict';
import { finish } from '../../server/src/plan/graph';
import { renderValue } from '../../server/src/values/render';
import { actionsOf, Fixture } from '../fixture';

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('long chains and large numbers', () => {
  it('evaluates a chain of 10,000 locals, whichever end is asked for first', () => {
    const fixture = new Fixture(
      `output "n" { value = local.l0 }\nlocals {\n${lines(10_000, (i) => `l${i} = local.l${i + 1} + 1`)}\nl10000 = 0\n}`,
    );
    const { first, graph } = fixture.workspace.root('/project');
    assert.equal(renderValue(first.result(graph.root.node('output.n'), first.root).value), '10000');
    assert.deepEqual(fixture.findings(), []);
  });

  it('follows a deferred read down a chain of 3,000 resources', () => {
    const fixture = new Fixture(`
resource "terraform_data" "db" {}
data "local_file" "seed" {
  filename   = "seed.txt"
  depends_on = [terraform_data.db]
}
resource "terraform_data" "r0" { triggers_replace = data.local_file.seed.id }
${lines(2999, (i) => `resource "terraform_data" "r${i + 1}" { triggers_replace = terraform_data.r${i}.id }`)}`);
    assert.match(fixture.findings('data-depends-on')[0].message, /That replaces 3000 resources/);
  });

  it('reports a cycle of 5,000 members', () => {
    const fixture = new Fixture(`locals {\n${lines(5000, (i) => `l${i} = local.l${(i + 1) % 5000}`)}\n}`);
    assert.match(fixture.findings('dependency-cycle')[0].message, /^Cycle: local.l0 → local.l1 → .* … → local.l0\.$/);
  });

  it('keeps no node for a name that was only typed on the way to another', () => {
    const { workspace } = new Fixture('');
    workspace.open('/project/main.tf', 'output "a" { value = var.x }\n');
    for (let i = 0; i < 50; i++) {
      workspace.edit('/project/main.tf', 25, 25, 'x');
      finish(workspace.root('/project').survey());
    }
    assert.deepEqual([...workspace.root('/project').graph.root.nodes.keys()], ['output.a', `var.${'x'.repeat(51)}`]);
  });

  it('gives up on too many instances, and plans the rest', () => {
    const fixture = new Fixture(`
      resource "terraform_data" "many" { count = «1e9» }
      resource "terraform_data" "one" {}`);
    fixture.marked('limit-exceeded');
    assert.deepEqual(actionsOf(fixture.predict()), ['terraform_data.many[*] create?', 'terraform_data.one create']);
    assert.deepEqual(fixture.predict().errors, []);
  });

  it('gives up on instances that multiply through calls', () => {
    const call = (to: string) => `module "m" {\n  source = "${to}"\n  count  = 200\n}\n`;
    const fixture = new Fixture({
      'main.tf': call('./a'),
      'a/main.tf': call('../b'),
      'b/main.tf': 'resource "terraform_data" "x" { count = 200 }\n',
    });
    assert.equal(fixture.findings('limit-exceeded').length, 1);
  });

  it('gives up on calls that double at every level', () => {
    const level = (i: number) => [
      `m${i}/main.tf`,
      ['a', 'b'].map((name) => `module "${name}" { source = "../m${i + 1}" }\n`).join(''),
    ];
    const fixture = new Fixture({
      ...Object.fromEntries(Array.from({ length: 30 }, (_, i) => level(i))),
      'm30/main.tf': '',
    });
    assert.deepEqual([...new Set(fixture.findings().map(({ code }) => code))], ['limit-exceeded']);
  });
});
