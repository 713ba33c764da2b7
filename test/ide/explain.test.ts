import assert from 'node:assert/strict';
import { explainAddress } from '../../server/src/ide/explain';
import { finish } from '../../server/src/plan/graph';
import { Fixture, ROOT } from '../fixture';
import { DEFERRED_MODULE } from './hazards';

function explain(address: string): string[] | string {
  const result = finish(explainAddress(new Fixture(DEFERRED_MODULE).workspace.root(ROOT), address));
  if (result.kind === 'error') return result.message;
  return result.rows.map(({ label, lines }) => `${label}: ${lines.map(({ text }) => text).join('; ')}`);
}

describe('explaining an address', () => {
  it('follows an attribute back to its cause', () => {
    assert.deepEqual(explain('module.web["a"].aws_instance.server.ami'), [
      'First apply: (known after apply)',
      'Later plans: known, unless aws_vpc.main has changes',
      'Why: it comes from data.aws_ami.base.id; data.aws_ami.base is read during apply; because module.web has a depends_on on aws_vpc.main',
      'Then: aws_instance.server is replaced (ami); 1 more resource is replaced',
    ]);
  });

  const rows: [address: string, row: RegExp][] = [
    ['module.web["b"].var.name', /^Value: "web-b"$/],
    ['module.web[*].var.name', /^Value: module.web\["a"\]: "web-a"; module.web\["b"\]: "web-b"$/],
    ['module.web["a"].id', /^Why: .*aws_instance.server is replaced \(ami\)/],
    ['module.web.output.id', /^First apply: \(known after apply\)$/],
    ['module.web["b"].aws_instance.server', /^Preview: +# module.web\["b"\].aws_instance.server will be created/],
    ['module.web.data.aws_ami.base', /^First apply: read during apply$/],
    ['module.web', /^Holds: 2 resources and 2 data sources$/],
    ['aws_vpc.main.id', /^Why: aws_vpc.main is yet to be created$/],
  ];
  for (const [address, row] of rows) {
    it(`explains ${address}`, () => assert.match([explain(address)].flat().join('\n'), new RegExp(row, 'm')));
  }

  const errors: [address: string, message: string][] = [
    ['aws_vpc.mian', 'The root module declares no aws_vpc.mian. Did you mean aws_vpc.main?'],
    ['module.web.aws_ami.base', 'module.web declares no aws_ami.base. Did you mean module.web.data.aws_ami.base?'],
    ['aws_vpc.main.cidr_blok', 'There is no "cidr_blok" in aws_vpc.main. Did you mean "cidr_block"?'],
    ['module.web["c"]', 'module.web has no instance ["c"]. It has ["a"], among others.'],
    ['module.web["c"].var.name', 'module.web has no such instance.'],
    ['1 +', 'That is not an address. Give one such as aws_vpc.main.id, local.name or module.app.var.size.'],
  ];
  for (const [address, message] of errors) it(`refuses ${address}`, () => assert.equal(explain(address), message));
});
