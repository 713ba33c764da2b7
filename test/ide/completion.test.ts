import assert from 'node:assert/strict';
import { completionsAt } from '../../server/src/ide/completion';
import { MAX_COMPLETIONS } from '../../server/src/ide/completion/items';
import { Fixture } from '../fixture';

const complete = (text: string) => {
  const fixture = new Fixture(text);
  return completionsAt(fixture.workspace, fixture.cursor);
};
const labelsOf = (text: string) => complete(text).items.map(({ label }) => label);

const DECLARATIONS = `
variable "net" { type = object({ cidr = string, zones = list(object({ id = string })) }) }
variable "secret" {
  default = { hidden = 1 }
  sensitive = true
}
locals {
  apps = { web = { port = 1, tls = { on = true } }, "a b" = { port = 2, tls = { on = true } } }
  none = [for it in (false ? var.net.zones : []) : merge(it, { key = 1 })]
  list = [for name, app in local.apps : { name = name }]
}
data "local_file" "f" { filename = "f" }
resource "terraform_data" "many" { count = 2 }
module "one" { source = "./child" }
module "many" {
  source = "./child"
  for_each = local.apps
}
provider "random" { alias = "east" }
--- child/main.tf
variable "size" { default = 1 }
variable "disk" { type = object({ kind = string, tags = optional(map(object({ on = bool }))) }) }
variable "name" { type = string }
resource "terraform_data" "inner" {}
output "id" { value = 1 }
output "net" { value = { ip = "x" } }`;

const inProject = (text: string) => `${text}\n--- declarations.tf${DECLARATIONS}`;
const inValue = (text: string) => inProject(`output "o" {\n  value = ${text}\n  description = "x"\n}`);
const inResource = (text: string, type = 'terraform_data') => inProject(`resource "${type}" "r" {\n  ${text}\n}`);
const inCall = (text: string) => inProject(`module "m" {\n  source = "./child"\n  ${text}\n}`);

const DATA_ATTRIBUTES = ['id', 'input', 'output', 'triggers_replace'];

/** The text, and all that is offered, in any order. */
const EXACTLY: readonly (readonly [string, readonly string[]])[] = [
  [inValue('var.‸'), ['net', 'secret']],
  [inValue('var.n‸'), ['net']],
  [inValue('"a-${local.‸}"'), ['apps', 'list', 'none']],
  [inValue('upper(module.‸'), ['one', 'many']],
  [inValue('data.‸'), ['local_file.f']],
  [inValue('data.local_file.‸'), ['f']],
  [inValue('path.‸'), ['module', 'root', 'cwd']],
  [inValue('each.‸'), []],
  [inValue('var.net.‸'), ['cidr', 'zones']],
  [inValue('var.net.zones[0].‸'), ['id']],
  [inValue('var.net.zones[*].‸'), ['id']],
  [inValue('var.net.zones.*.‸'), ['id']],
  [inValue('var.secret.‸'), []],
  [inValue('local.apps.‸'), ['web', 'a b']],
  [inValue('local.apps["‸"]'), ['web', 'a b']],
  [inValue('local.apps.web.t‸.on'), ['tls', 'port']],
  [inValue('local.apps[var.net.cidr].tls.‸'), ['on']],
  [inValue('values(local.apps)[0].‸'), ['port', 'tls']],
  [inValue('[for it in local.list : it.‸]'), ['name']],
  [inValue('[for it in var.net.zones : it.‸'), ['id']],
  [inValue('{ for k, v in local.apps : k => v.tls.‸ }'), ['on']],
  [inValue('<<-EOT\n  %{ for it in local.list }${it.‸}%{ endfor }\n  EOT'), ['name']],
  [inValue('[for it in local.none : it.‸]'), ['id', 'key']],
  [inValue('[for it in flatten([local.none[*], []]) : it.‸]'), ['id', 'key']],
  [inValue('[for it in terraform_data.many : it.‸]'), DATA_ATTRIBUTES],
  [inValue('module.one.‸'), ['id', 'net']],
  [inValue('module.one.net.‸'), ['ip']],
  [inValue('module.many.‸'), ['web', 'a b']],
  [inValue('module.many["web"].‸'), ['id', 'net']],
  [inValue('terraform_data.many[0].‸'), DATA_ATTRIBUTES],
  [inValue('terraform_data.many.‸'), []],
  [inValue('"var.‸"'), []],
  [inValue('"${1} var‸"'), []],
  [inValue('1 # var.‸'), []],
  [inValue('"a"‸'), []],
  [inProject('--- env/prod.tfvars\nn‸'), ['net']],
  [inValue('{ v‸ = 1 }'), []],
  [inValue('file("${path.module}/child/‸")'), ['main.tf']],
  [inProject('locals {\n  own = local.‸\n}'), ['apps', 'list', 'none']],
  [inProject('output "o" {\n  value = var.‸'), ['net', 'secret']],
  [inProject('output "o" { value = var.‸ }'), ['net', 'secret']],
  [inResource('for_each = local.apps\n  input = each.‸'), ['key', 'value']],
  [inResource('for_each = local.apps\n  input = each.value.‸'), ['port', 'tls']],
  [inResource('dynamic "x" {\nfor_each = local.list\ncontent {\ny = x.‸\n}\n}'), ['key', 'value']],
  [inResource('dynamic "x" {\nfor_each = local.list\ncontent {\ny = x.value.‸\n}\n}'), ['name']],
  [inResource('provisioner "local-exec" {\ncommand = self.‸\n}'), DATA_ATTRIBUTES],
  [inResource('provisioner "local-exec" {\nwhen = ‸\n}'), ['create', 'destroy']],
  [inResource('provisioner "‸"'), ['local-exec', 'remote-exec', 'file']],
  [inResource('depends_on = [module.one, ‸]'), ['data.local_file.f', 'terraform_data.many', 'module.many']],
  [inResource('provider = random.‸'), ['east']],
  [inResource('lifecycle {\nignore_changes = [‸]\n}'), ['input', 'triggers_replace']],
  [inResource('lifecycle {\nprevent_destroy = t‸\n}'), ['true']],
  [inResource('dynamic "‸"', 'tls_cert_request'), ['subject']],
  [
    inResource('dynamic "subject" {\n‸\n}', 'tls_cert_request'),
    ['for_each', 'content', 'required arguments', 'iterator', 'labels'],
  ],
  [inResource('dynamic "subject" {\ncontent {\ncommon‸\n}\n}', 'tls_cert_request'), ['common_name']],
  [inCall('disk = {\n‸\n}'), ['kind', 'tags']],
  [inCall('disk = { kind = "a", t‸ }'), ['tags']],
  [inCall('disk = { tags = { a = { ‸ } } }'), ['on']],
  [inCall('providers = { random = random.‸ }'), ['east']],
  [inProject('module "m" {\n  source = "./‸"\n}'), ['child']],
  [inProject('moved {\n  to = module.one.‸\n}'), ['terraform_data.inner']],
  [inProject('--- a.tfvars\nsecret = 1\n‸'), ['net']],
  [inProject('--- a.tfvars\nnet = {\n  zones = [{ ‸ }]\n}'), ['id']],
  [inProject('--- a.tf.json\n{ "output": { "o": { "value": "${var.‸}" } } }'), ['net', 'secret']],
  ['variable "a" {\n  type = list(s‸)\n}', ['string', 'set', 'list']],
  ['variable "a" {\n  type = object({ a = opt‸ })\n}', ['optional']],
  ['variable "a" {\n  type = opt‸\n}', []],
  ['terraform {\n  backend "gcs" {\n    buck‸\n  }\n}', ['bucket']],
  ['terraform {\n  required_providers {\n    a = { sou‸ }\n  }\n}', ['source']],
  ['resource "a_b" "‸" {}', []],
];

/** The text, what is offered first, and what is not offered. */
const STARTING: readonly (readonly [string, readonly string[], (readonly string[])?])[] = [
  ['‸', ['resource', 'data']],
  ['va‸\nlocals {}', ['variable']],
  ['output "o" {\n  ‸\n}', ['value']],
  ['resource "local_file" "f" {\n  ‸\n}', ['filename'], ['id', 'content_md5']],
  ['resource "local_file" "f" {\n  ‸', ['filename']],
  ['resource "local_file" "f" { ‸ }', ['filename']],
  ['resource "local_file" "f" {\n  filename = "a"\n  count = 1\n  ‸\n}', [], ['filename', 'count', 'for_each']],
  ['resource "a_b" "f" {\n  life‸\n}', ['lifecycle']],
  ['data "local_file" "f" {\n  lifecycle {\n    ‸\n  }\n}', ['precondition'], ['ignore_changes']],
  ['resource "random_pet" "a" {}\nresource "‸"', ['random_bytes']],
  ['provider "aws" {}\nresource "tls_priv‸"', ['tls_private_key']],
  ['data "local_f‸', ['local_file']],
  [inCall('‸'), ['disk', 'name', 'required arguments', 'size'], ['source']],
  [inValue('‸'), ['var.net']],
  [inValue('[for item in [] : ‸]'), ['item']],
  [inValue('"${‸}"'), ['var.net']],
  [inValue('1 + upp‸'), ['upper']],
  [inValue('provider::terraform::dec‸'), ['provider::terraform::decode_tfvars']],
  [inResource('count = 1\n  input = count‸'), ['count.index']],
  [inResource('count = count‸'), [], ['count.index']],
];

const title = (text: string) => JSON.stringify(text.split('\n--- declarations.tf')[0]);

describe('completion', () => {
  for (const [text, labels] of EXACTLY) {
    it(`lists ${title(text)}`, () => assert.deepEqual(labelsOf(text).sort(), labels.toSorted()));
  }

  for (const [text, first, absent = []] of STARTING) {
    it(`ranks ${title(text)}`, () => {
      const labels = labelsOf(text);
      assert.deepEqual(labels.slice(0, first.length), first);
      assert.deepEqual(
        labels.filter((label) => absent.includes(label)),
        [],
      );
    });
  }

  for (const [text, label, snippet] of [
    ['‸', 'output', 'output "${1:name}" {\n\tvalue = $2\n}'],
    ['resource "local_fil‸"', 'local_file', 'local_file" "${1:name}" {\n\tfilename = "$2"\n}'],
    ['resource "local_fil‸" "a" {}', 'local_file', undefined],
    ['resource "local_file" "a" {\n  file‸ = 1\n}', 'filename', undefined],
    [inCall('‸'), 'required arguments', 'name = "$1"\ndisk = {\n\tkind = "$2"\n}'],
    [inValue('upp‸'), 'upper', 'upper($1)'],
    [inValue('upp‸("a")'), 'upper', undefined],
  ] as const) {
    it(`writes ${label} in ${title(text)}`, () => {
      assert.equal(complete(text).items.find((item) => item.label === label)!.snippet, snippet);
    });
  }

  it('puts a key that is no name in brackets, in place of the dot', () => {
    const { start, items } = complete(inValue('local.apps.‸'));
    const item = items.find(({ label }) => label === 'a b')!;
    assert.deepEqual([item.text, item.start], ['["a b"]', start - 1]);
  });

  it('needs no evaluation for names, outputs, schemas and declared types', () => {
    for (const text of ['var.‸', 'local.‸', 'module.‸', 'module.one.‸', 'var.net.‸', 'data.local_file.f.‸', '‸']) {
      const fixture = new Fixture(inValue(text));
      fixture.workspace.valuesOf = () => assert.fail(`${text} was evaluated`);
      assert.notEqual(completionsAt(fixture.workspace, fixture.cursor).items.length, 0);
    }
  });

  it('cuts a long list, and says so', () => {
    const locals = Array.from({ length: MAX_COMPLETIONS + 1 }, (_, index) => `a${index} = 1`).join('\n');
    const { items, incomplete } = complete(`locals {\n${locals}\nb = local.‸\n}`);
    assert.deepEqual([items.length, incomplete], [MAX_COMPLETIONS, true]);
  });
});
