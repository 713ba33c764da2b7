import assert from 'node:assert/strict';
import { blastRadius } from '../../server/src/ide/blast-radius';
import { codeLenses } from '../../server/src/ide/code-lenses';
import { finish } from '../../server/src/plan/graph';
import { Fixture, ROOT } from '../fixture';
import { DEFERRED_AMI, DEFERRED_MODULE } from './hazards';

function lenses(text: string): string[] {
  const { workspace } = new Fixture(text);
  const file = workspace.sources.file(`${ROOT}/main.tf`)!;
  return finish(codeLenses(workspace, file)).map(({ node, title }) => `${node}: ${title}`);
}

const radius = (text: string, id: string): string[] | undefined =>
  finish(blastRadius(new Fixture(text).workspace.root(ROOT), id))?.map((it) => `${it.node} ${it.effect}: ${it.reason}`);

describe('blast radius and its lens', () => {
  const cases: [name: string, text: string, id: string, title: string, affected: string[]][] = [
    [
      "a data source's depends_on",
      DEFERRED_AMI,
      'aws_vpc.main',
      'defers 1 read, replaces 2 resources and updates 1 resource',
      [
        'aws_instance.web replaced: 2 instances: ami forces replacement',
        'aws_s3_bucket.logs updated: tags is known after apply',
        'data.aws_ami.base deferred: its depends_on',
      ],
    ],
    [
      "a module's depends_on",
      DEFERRED_MODULE,
      'aws_vpc.main',
      'defers 2 reads and replaces 2 resources',
      [
        'module.web.aws_instance.server replaced: 2 instances: ami forces replacement',
        'module.web.data.aws_ami.base deferred: 2 instances: depends_on of module.web',
      ],
    ],
    [
      'a module that is waited for',
      'module "m" { source = "./m" }\ndata "aws_ami" "a" { depends_on = [module.m] }\n--- m/main.tf\nresource "aws_vpc" "v" {}',
      'module.m',
      'defers 1 read',
      ['data.aws_ami.a deferred: its depends_on'],
    ],
    [
      'replace_triggered_by',
      'resource "aws_vpc" "v" {}\nresource "terraform_data" "t" {\n lifecycle { replace_triggered_by = [aws_vpc.v] }\n}',
      'aws_vpc.v',
      'replaces 1 resource',
      ['terraform_data.t replaced: replace_triggered_by'],
    ],
  ];
  for (const [name, text, id, title, affected] of cases) {
    it(`agree on ${name}`, () => {
      assert.deepEqual(lenses(text), [`${id}: A change here ${title}`]);
      assert.deepEqual(radius(text, id), affected);
    });
  }

  it('leave out what happens on every plan, and a block with no instances', () => {
    const perpetual = DEFERRED_AMI.replace('["self"]', '[uuid()]');
    const absent = DEFERRED_AMI.replace('cidr_block = "10.0.0.0/16"', 'count = 0').replace('main.id', 'main');
    for (const text of [perpetual, absent]) assert.deepEqual([lenses(text), radius(text, 'aws_vpc.main')], [[], []]);
  });

  it('has no lens for a read that only names the block', () => {
    const text = 'resource "aws_vpc" "v" {}\ndata "aws_vpc" "v" { id = aws_vpc.v.id }';
    assert.deepEqual([lenses(text), radius(text, 'aws_vpc.v')], [[], ['data.aws_vpc.v deferred: it names aws_vpc.v']]);
  });

  it('has no answer for what is no block', () => assert.equal(radius(DEFERRED_AMI, 'aws_vpc.other'), undefined));
});
