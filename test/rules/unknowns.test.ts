import assert from 'node:assert/strict';
import { Fixture } from '../fixture';

/** The text after the first fix, which must leave a configuration that plans. */
function cure(fixture: Fixture, code: string): string {
  const files = fixture.fixed(fixture.findings(code)[0].fixes!()[0]);
  assert.deepEqual(new Fixture(files).predict().errors, []);
  return files['main.tf'];
}

describe('unknown-for-each and unknown-count', () => {
  const CURES = [
    ['toset(["a", random_pet.one.id])', '{ a = "a", one = random_pet.one.id }'],
    ['toset(random_pet.many[*].id)', '{ for i, item in random_pet.many[*].id : i => item }'],
    ['{ for p in random_pet.many : p.id => p }', '{ for key, p in random_pet.many : key => p }'],
    ['try({ a = random_pet.one.id }, {})', '{ a = random_pet.one.id }'],
  ];
  for (const [before, after] of CURES) {
    it(`mends ${before}`, () => {
      const fixture = new Fixture(`
        resource "random_pet" "one" {}
        resource "random_pet" "many" { count = 2 }
        resource "terraform_data" "x" { for_each = ${before} }`);
      assert.ok(cure(fixture, 'unknown-for-each').includes(`for_each = ${after} }`));
    });
  }

  it('keeps what each.key meant when a set becomes a map', () => {
    const fixture = new Fixture(`
      resource "random_pet" "one" {}
      resource "terraform_data" "x" {
        for_each = toset([random_pet.one.id])
        input    = each.key
      }`);
    assert.match(cure(fixture, 'unknown-for-each'), /input += each.value/);
  });

  it('stands on the outermost call that the cause comes through', () => {
    const [finding] = new Fixture(`
      resource "random_pet" "key" {}
      module "outer" {
        source = "./outer"
        key    = «random_pet.key.id»
      }
      --- outer/main.tf
      variable "key" {}
      module "inner" {
        source = "./inner"
        key    = var.key
      }
      --- outer/inner/main.tf
      variable "key" {}
      resource "terraform_data" "grant" { count = var.key == null ? 0 : 1 }`).marked('unknown-count');
    assert.match(
      finding.message,
      /^Invalid count argument in module.outer.module.inner.terraform_data.grant: it depends on random_pet.key.id/,
    );
  });

  it('names the condition if a required variable decides, and predicts no error', () => {
    const fixture = new Fixture(`
      variable "own_key" { type = bool }
      resource "random_pet" "key" {}
      resource "terraform_data" "x" { for_each = «toset(var.own_key ? [random_pet.key.id] : ["shared"])» }`);
    assert.match(fixture.marked('unknown-for-each')[0].message, /can fail .*, depending on var.own_key\.$/);
    assert.deepEqual(fixture.predict().errors, []);
  });

  it('tells unknown values under opaque keys from unknown keys', () => {
    new Fixture(`
      variable "names" { type = set(string) }
      resource "random_pet" "name" { for_each = var.names }
      resource "terraform_data" "fine" { for_each = { for k, p in random_pet.name : k => p.id } }
      resource "terraform_data" "chained" { for_each = random_pet.name }
      resource "terraform_data" "bad" { for_each = «toset([for p in random_pet.name : p.id])» }`).marked(
      'unknown-for-each',
    );
  });

  it('reports a failure once, not again downstream', () => {
    const fixture = new Fixture(`
      resource "random_pet" "key" {}
      resource "terraform_data" "a" { count = length(random_pet.key.id) }
      resource "terraform_data" "b" { count = length(terraform_data.a) }
      output "first" { value = terraform_data.b[0].id }`);
    assert.deepEqual(
      fixture.findings().map(({ code }) => code),
      ['unknown-count'],
    );
  });
});

describe('errors of evaluation', () => {
  const severities = (text: string) =>
    new Fixture(text)
      .findings()
      .filter(({ severity }) => severity !== 'hint')
      .map(({ severity, code }) => `${severity} ${code}`);
  const CASES: [string, string, string[]][] = [
    [
      'a typo below a required variable',
      'variable "v" { type = object({ size = number }) }\noutput "a" { value = var.v.szie }',
      ['error invalid-value'],
    ],
    [
      'a typo in a loop over one',
      'variable "v" { type = list(object({ size = number })) }\noutput "a" { value = [for d in var.v : d.szie] }',
      ['warning invalid-value'],
    ],
    [
      'a default that fails',
      'variable "v" { default = [] }\noutput "a" { value = var.v[0] }',
      ['warning invalid-value'],
    ],
    [
      'an index into a block that is off too',
      'resource "random_pet" "a" { count = 0 }\nresource "random_pet" "b" {\n  count  = 0\n  prefix = random_pet.a[0].id\n}',
      [],
    ],
    [
      'a choice between a resource and its lookup',
      `variable "create" { type = bool }
      resource "local_file" "a" {
        count    = var.create ? 1 : 0
        filename = "a"
        content  = "a"
      }
      data "archive_file" "a" {
        count       = var.create ? 0 : 1
        type        = "zip"
        output_path = "b"
      }
      locals { file = var.create ? local_file.a[0] : data.archive_file.a[0] }
      output "id" { value = local.file.id }`,
      [],
    ],
    [
      'an attribute that another version may have',
      'terraform {\n  required_providers {\n    random = { version = "< 3" }\n  }\n}\nresource "random_pet" "a" {}\noutput "a" { value = random_pet.a.b64 }',
      [],
    ],
    [
      'an attribute that our version lacks',
      'resource "random_pet" "a" {}\noutput "a" { value = random_pet.a.b64 }',
      ['warning invalid-value'],
    ],
    [
      'a missing output inside try',
      'module "m" { source = "./m" }\noutput "a" { value = try(module.m.nope, 1) }\n--- m/main.tf\noutput "x" { value = 1 }',
      ['information undeclared-reference'],
    ],
  ];
  for (const [name, text, expected] of CASES) it(`judges ${name}`, () => assert.deepEqual(severities(text), expected));

  it('puts a failed precondition on the argument that it rests on', () => {
    new Fixture(`
      module "db" {
        source = "./db"
        zones  = «["a"]»
      }
      --- db/main.tf
      variable "zones" {}
      locals { spread = length(var.zones) }
      resource "terraform_data" "db" {
        lifecycle {
          precondition {
            condition     = local.spread > 1
            error_message = "Two zones at least."
          }
        }
      }`).marked('failed-condition');
  });

  it('never quotes a sensitive value', () => {
    const findings = new Fixture(`
      variable "a" {
        type      = map(number)
        sensitive = true
      }
      variable "b" {
        default   = "hunter2"
        sensitive = true
        validation {
          condition     = length(var.b) > 10
          error_message = "\${var.b} is too short."
        }
      }
      variable "c" {
        default   = "hunter2"
        sensitive = true
      }
      locals {
        a = tonumber(var.c)
        b = { x = 1 }[var.c]
        c = file(var.c)
        d = { for v in [var.c, var.c] : v => 1 }
        e = cidrhost(var.c, 1)
        f = jsondecode(var.c)
      }
      resource "terraform_data" "a" { input = [var.a, var.b, local.a, local.b, local.c, local.d, local.e, local.f] }
      --- terraform.tfvars
      a = { hunter2 = "hunter2" }`).findings();
    assert.equal(findings.length, 8);
    assert.doesNotMatch(
      JSON.stringify(findings.map(({ message, related }) => [message, related?.map((r) => r.message)])),
      /hunter2/,
    );
  });
});

describe('dependency-cycle', () => {
  it('marks each edge, and names the way round', () => {
    const findings = new Fixture(`
      locals { a = «terraform_data.b.id» }
      resource "terraform_data" "b" { input = «local.a» }
      output "a" { value = local.a }`).marked('dependency-cycle');
    assert.equal(findings[0].message, 'Cycle: local.a → terraform_data.b → local.a.');
  });

  it('finds a module that calls itself', () => {
    new Fixture('module "again" { source = «"./"» }').marked('dependency-cycle');
  });

  it('sees none through a module that is not downloaded', () => {
    new Fixture(`
      module "a" {
        source = "acme/peer/aws"
        other  = module.b.id
      }
      module "b" {
        source = "acme/peer/aws"
        other  = module.a.id
      }`).marked('dependency-cycle');
  });
});
