import assert from 'node:assert/strict';
import { DEFERRED, Folder } from './folder';

const actions = ({ resource_changes }: any): string[] =>
  resource_changes.map(({ address, change }: any) => `${address} ${change.actions}`);

const DEFERRAL = [
  'terraform_data.a update',
  'module.m.data.local_file.f read',
  'module.m.terraform_data.r delete,create',
];

describe('plansight predict', () => {
  it('predicts a first apply, and says so', () => {
    const { status, stdout } = new Folder(DEFERRED).run('predict');
    assert.equal(status, 0);
    assert.match(stdout, /^This is a prediction.*\nIt assumes a first apply/);
    assert.match(stdout, /\nPlan: 2 to add, 0 to change, 0 to destroy.\n$/);
  });

  it('plans against this very text', () => {
    const folder = new Folder(DEFERRED);
    assert.match(folder.run('predict', '--applied').stdout, /\nNo changes\./);
    assert.deepEqual(actions(folder.json('predict', '--json', '--change', 'terraform_data.a')), DEFERRAL);
    assert.deepEqual(
      actions(folder.json('predict', '--json', '--replace', 'module.m.terraform_data.r')),
      DEFERRAL.slice(2),
    );
  });

  it('plans against another folder, or a commit', () => {
    const folder = new Folder(DEFERRED).commit().write(DEFERRED.replace('"one"', '"two"'));
    assert.deepEqual(actions(folder.json('predict', '--json', '--baseline', new Folder(DEFERRED).directory)), DEFERRAL);
    assert.deepEqual(actions(folder.json('predict', '--json', '--since', 'HEAD')), DEFERRAL);
    assert.match(
      folder.run('predict', '--since', 'HEAD', '--format', 'markdown').stdout,
      /^### .*HEAD \(commit \w{7}\) is applied/s,
    );
    assert.equal(folder.run('predict', '--since', 'nowhere').status, 2);
  });

  it('fails on the actions that --fail-on names', () => {
    const failOn = (list: string) =>
      new Folder(DEFERRED).run('predict', '--change', 'terraform_data.a', '--fail-on', list);
    assert.equal(failOn('delete,create').status, 0);
    const { status, stderr } = failOn('replace,delete');
    assert.deepEqual([status, stderr], [1, '--fail-on replace,delete stops at 1 change: module.m.terraform_data.r.\n']);
  });

  it('fails on an uncertain action only if told to', () => {
    const text = (value: string) => `variable "v" {}\nresource "terraform_data" "a" { triggers_replace = ${value} }`;
    const folder = new Folder(text('"x"'));
    const failOn = (list: string) =>
      folder.run('predict', '--baseline', new Folder(text('var.v')).directory, '--fail-on', list);
    const { status, stderr } = failOn('replace');
    assert.equal(status, 0);
    assert.match(stderr, /lets pass 1 uncertain change: terraform_data.a/);
    assert.equal(failOn('replace,uncertain').status, 1);
  });

  it('gives status 1 for a plan that fails', () => {
    const { status, stdout } = new Folder({ 'infra/main.tf': '\noutput "o" { value = var.x }\n' }).run(
      'predict',
      'infra',
      '--json',
    );
    const { errored, errors } = JSON.parse(stdout);
    assert.deepEqual([status, errored, errors[0].file, errors[0].line], [1, true, 'main.tf', 2]);
  });

  describe('variables', () => {
    const PROJECT = `
      --- infra/main.tf
      variable "plain" { default = "" }
      variable "size" {
        type    = number
        default = 0
      }
      variable "free" {
        type    = any
        default = null
      }
      output "o" { value = [var.plain, var.size, var.free] }
      --- infra/terraform.tfvars
      size = 1
      --- infra/inner.tfvars
      size = 2
      --- outer.tfvars.json
      { "size": 3 }`;

    for (const [args, expected] of [
      [
        ['--var', 'plain=[1] ${a}="b"', '--var', 'free=[1, {a = "b"}]'],
        ['[1] ${a}="b"', 1, [1, { a: 'b' }]],
      ],
      [
        ['--var', 'size=9', '--var-file', 'inner.tfvars'],
        ['', 2, null],
      ],
      [
        ['--var', 'size=8', '--var-file', 'inner.tfvars', '--var', 'size=9'],
        ['', 9, null],
      ],
      [
        ['--var-file', 'outer.tfvars.json'],
        ['', 3, null],
      ],
    ] as const) {
      it(args.join(' '), () => {
        assert.deepEqual(
          new Folder(PROJECT).json('predict', 'infra', '--json', ...args).output_changes.o.after,
          expected,
        );
      });
    }
  });

  it('reads files only in the folder, its repository and --allow-read', () => {
    const folder = new Folder({ 'infra/main.tf': 'output "o" { value = file("../data/x") }\n', 'data/x': 'seen' });
    const output = (...args: string[]) => folder.json('predict', 'infra', '--json', ...args).output_changes.o;
    assert.equal(output().after_opaque, true);
    assert.equal(output('--allow-read', 'data').after, 'seen');
    folder.commit();
    assert.equal(output().after, 'seen');
  });
});
