import assert from 'node:assert/strict';
import { type HintMode, inlayHints } from '../../server/src/ide/inlay-hints';
import { finish } from '../../server/src/plan/graph';
import { Fixture, ROOT } from '../fixture';
import { DEFERRED_AMI } from './hazards';

/** Each hint after the word that it follows. */
function hints(text: string, mode: HintMode, start = 0, end = Infinity): string[] {
  const { workspace } = new Fixture(text);
  const file = workspace.sources.file(`${ROOT}/main.tf`)!;
  return finish(inlayHints(workspace, file, start, end, mode)).map(({ offset, label, tooltip }) =>
    [file.text.slice(0, offset).split(' ').at(-1), label, tooltip].filter(Boolean).join(' | '),
  );
}

describe('inlay hints', () => {
  const hazards = [
    'data.aws_ami.base.id | (known after apply) forces replacement | Whenever aws_vpc.main has changes.',
    'data.aws_ami.base.name | (known after apply) | Whenever aws_vpc.main has changes.',
  ];

  it('mark hazards, and ordinary ids only on request', () => {
    assert.deepEqual(hints(DEFERRED_AMI, 'off'), []);
    assert.deepEqual(hints(DEFERRED_AMI, 'hazards'), hazards);
    assert.deepEqual(hints(DEFERRED_AMI, 'all'), [...hazards, 'aws_vpc.main.id | (known after apply)']);
  });

  it('keep to the range', () => {
    assert.deepEqual(hints(DEFERRED_AMI, 'hazards', DEFERRED_AMI.indexOf('"logs"')), hazards.slice(1));
    assert.deepEqual(hints(DEFERRED_AMI, 'hazards', 0, DEFERRED_AMI.indexOf('"logs"')), hazards.slice(0, 1));
  });

  it('are quiet where the change is ignored', () => {
    const ignored = DEFERRED_AMI.replace('count = 2', 'lifecycle { ignore_changes = [ami] }');
    assert.deepEqual(hints(ignored, 'hazards'), hazards.slice(1));
  });

  it('mark an unknown count, a value that never settles, and an argument that replaces inside a module', () => {
    const text = `${DEFERRED_AMI}
resource "terraform_data" "a" { count = length(aws_vpc.main.id) }
resource "terraform_data" "b" { input = uuid() }
module "m" {
  source = "./m"
  ami    = data.aws_ami.base.id
  vpc    = aws_vpc.main.id
}
--- m/main.tf
variable "ami" {}
variable "vpc" {}
resource "aws_instance" "i" { ami = var.ami }`;
    const [count, ...rest] = hints(text, 'hazards').slice(2);
    assert.match(count, /^length\(aws_vpc.main.id\) \| \(known after apply\) fails the plan/);
    assert.deepEqual(rest, [
      'uuid() | (known after apply) | On every plan.',
      'data.aws_ami.base.id | (known after apply) | Whenever aws_vpc.main has changes.',
    ]);
  });

  it('show short values on which all instances agree', () => {
    const text = `
      resource "terraform_data" "a" {
        count = 2
        input = [upper("a"), "b", count.index, sha256("long")]
      }`;
    assert.deepEqual(hints(text, 'all'), ['[upper("a") | = "A"']);
  });
});
