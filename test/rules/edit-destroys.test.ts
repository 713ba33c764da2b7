import assert from 'node:assert/strict';
import { finish } from '../../server/src/plan/graph';
import { actionsOf, Fixture, ROOT } from '../fixture';

const CODE = 'edit-destroys';

/** Asserts the marked places, and a finding's severity and message for each. */
function finds(name: string, text: string, ...expected: RegExp[]): void {
  it(name, () => {
    const said = new Fixture(text).marked(CODE).map(({ severity, message }) => `${severity}: ${message}`);
    assert.equal(said.length, expected.length, said.join('\n'));
    expected.forEach((pattern, i) => assert.match(said[i], pattern));
  });
}

/** Asserts the moves that the fixes write, and that nothing but moves is planned after them. */
function moves(name: string, text: string, ...expected: string[]): void {
  it(name, () => {
    const fixture = new Fixture(text);
    const edits = fixture.marked(CODE).flatMap((finding) => finding.fixes?.()[0]?.edits ?? []);
    const written = edits.flatMap(({ file, text }) =>
      [...text.matchAll(/from = (.*)\n {2}to {3}= (.*)/g)].map(
        ([, from, to]) => `${file.slice(ROOT.length + 1)}: ${from} -> ${to}`,
      ),
    );
    assert.deepEqual(written, expected);
    for (const [file, fixed] of Object.entries(fixture.fixed({ edits })))
      fixture.workspace.open(`${ROOT}/${file}`, fixed);
    const prediction = fixture.predict();
    assert.deepEqual(prediction.errors, []);
    assert.deepEqual(
      actionsOf(prediction).filter((line) => !/ no-op\??$/.test(line)),
      [],
    );
    assert.deepEqual(fixture.findings(CODE), []);
  });
}

describe(CODE, () => {
  describe('stands on the edited text', () => {
    finds(
      'of an argument, and counts the cascade',
      `
      resource "random_pet" "name" { length = ⟦2→«3»⟧ }
      resource "terraform_data" "record" {
        count            = 13
        triggers_replace = random_pet.name.id
      }`,
      /^warning: This edit replaces 14 resources, such as random_pet.name. A change to length forces replacement.$/,
    );
    finds(
      'of a variable file, through a local, a module and its output',
      `
      variable "site" {}
      locals { site = merge(var.site, { tier = "web" }) }
      module "names" {
        source = "./names"
        site   = local.site
      }
      resource "random_pet" "a" { prefix = module.names.prefix }
      --- names/main.tf
      variable "site" {}
      output "prefix" { value = "\${var.site.tier}-\${var.site["zone"]}" }
      --- terraform.tfvars
      site = {
        owner = "⟦ann→bob⟧"
        zone  = ⟦"a"→«"b"»⟧
      }`,
      /replaces random_pet.a\./,
    );
    finds(
      'that matters, of several in one value',
      `
      locals {
        pets = { for name, pet in local.given : name => { note = pet.note, length = pet.size + 1 } }
        given = {
          a = { note = "⟦x→y⟧", size = 1 }
          b = { note = "⟦x→y⟧", size = ⟦1→«2»⟧ }
        }
      }
      resource "terraform_data" "pet" {
        for_each         = local.pets
        input            = each.value.note
        triggers_replace = each.value.length
      }`,
      /replaces terraform_data.pet\["b"\]\./,
    );
    finds(
      'behind a rewrite that changes nothing',
      `
      variable "size" { default = ⟦2→«3»⟧ }
      resource "random_pet" "a" { length = ⟦var.size→max(var.size, 1)⟧ }`,
      /replaces random_pet.a/,
    );
    finds(
      'of another resource whose argument is taken',
      `
      resource "terraform_data" "a" { input = ⟦"x"→«"y"»⟧ }
      resource "random_pet" "b" { prefix = terraform_data.a.input }`,
      /replaces random_pet.b/,
    );
    finds(
      'that feeds a dynamic block',
      `
      locals { names = [{ unused = ⟦1→2⟧, name = ⟦"a"→«"b"»⟧ }] }
      resource "tls_cert_request" "a" {
        private_key_pem = "key"
        dynamic "subject" {
          for_each = local.names
          content { common_name = subject.value.name }
        }
      }`,
      /A change to subject.common_name forces/,
    );
    finds(
      'of a call that no longer passes an argument',
      `
      «module "m"» {
        source = "./m"
        ⟦size = 3→⟧
      }
      --- m/main.tf
      variable "size" { default = 2 }
      resource "random_pet" "a" { length = var.size }`,
      /replaces module.m.random_pet.a/,
    );
    finds(
      'of a source',
      `
      module "m" { source = ⟦"./one"→«"./two"»⟧ }
      --- one/main.tf
      resource "random_pet" "a" {}
      --- two/main.tf
      resource "random_pet" "a" { length = 3 }`,
      /replaces module.m.random_pet.a/,
    );
    finds(
      'once, for all that it replaces and destroys',
      `
      locals { users = «[⟦"ann", →⟧"bob"]» }
      resource "random_pet" "a" {
        count  = length(local.users)
        prefix = local.users[count.index]
      }`,
      /^warning: This edit replaces random_pet.a\[0\], and destroys random_pet.a\[1\]\./,
    );
    finds(
      'of a switch that turns a module off',
      `
      variable "on" { default = ⟦true→«false»⟧ }
      module "m" {
        source = "./m"
        count  = var.on ? 1 : 0
      }
      --- m/main.tf
      resource "random_pet" "a" {}`,
      /^warning: This edit destroys module.m\[0\].random_pet.a. No instance of the count/,
    );
    finds(
      'of a new key, for all that the old one had',
      `
      module "m" {
        source   = "./m"
        for_each = { ⟦a→«b»⟧ = 1 }
        name     = each.key
      }
      --- m/main.tf
      variable "name" {}
      resource "random_pet" "alike" {}
      resource "random_pet" "named" { prefix = var.name }`,
      /destroys module.m\["a"\].random_pet.alike and module.m\["a"\].random_pet.named\./,
    );
    finds(
      'or on the call that reads an edited file',
      `
      resource "terraform_data" "a" { triggers_replace = ["x", «filemd5("in.txt")»] }
      --- in.txt
      ⟦one→two⟧`,
      /^warning: The edit to what this reads replaces terraform_data.a/,
    );
  });

  describe('follows an update', () => {
    finds(
      'through the read that it defers',
      `
      resource "terraform_data" "a" { input = ⟦"x"→«"y"»⟧ }
      data "local_file" "in" {
        filename   = "in.txt"
        depends_on = [terraform_data.a]
      }
      resource "random_pet" "b" { prefix = data.local_file.in.content }`,
      /replaces random_pet.b. While terraform_data.a has changes, data.local_file.in is read during apply/,
    );
    finds(
      'through replace_triggered_by',
      `
      resource "terraform_data" "a" { input = ⟦1→«2»⟧ }
      resource "random_pet" "b" {
        lifecycle { replace_triggered_by = [terraform_data.a] }
      }`,
      /replaces random_pet.b. The change to terraform_data.a fires replace_triggered_by/,
    );
  });

  describe('says that the plan breaks', () => {
    finds(
      'on prevent_destroy',
      `
      resource "random_pet" "a" {
        count = ⟦2→«1»⟧
        lifecycle { prevent_destroy = true }
      }`,
      /^warning: This edit breaks the plan: Instance cannot be destroyed. It destroys random_pet.a\[1\]/,
    );
    finds(
      'on keys that go unknown',
      `
      resource "terraform_data" "a" { input = ⟦"x"→«"y"»⟧ }
      resource "terraform_data" "b" { for_each = toset([terraform_data.a.output]) }`,
      /^warning: This edit breaks the plan: Invalid for_each argument in terraform_data.b/,
    );
  });

  describe('does not warn', () => {
    finds(
      'of a block that is removed',
      `
      resource "terraform_data" "above" {}
      ⟦resource "random_pet" "a" {}→⟧
      «resource "terraform_data" "below"» {}`,
      /^information: This edit destroys random_pet.a\./,
    );
    finds(
      'of what only the state can tell',
      `
      resource "random_pet" "a" {}
      resource "random_pet" "b" {}
      resource "terraform_data" "c" { triggers_replace = ⟦random_pet.a.id→«random_pet.b.id»⟧ }`,
      /^information: This edit may replace terraform_data.c\./,
    );
    finds('of keys that are being typed', 'resource "random_pet" "a" { for_each = ⟦toset(["x"])→local.na⟧ }');
    finds('of an update', 'resource "terraform_data" "a" { input = ⟦1→2⟧ }');
    finds('of what every plan replaces', 'resource "terraform_data" "a" { triggers_replace = [timestamp(), ⟦1→2⟧] }');
    finds('of a name that is being typed', 'resource "random_pet" "a" { prefix = ⟦"x"→local.na⟧ }');
    finds('against a baseline that is broken', 'resource "random_pet" "a" { length = ⟦2 }\n{→3 }⟧');
    finds(
      'of an object that is forgotten',
      '⟦resource "random_pet" "a" {}→removed {\n  from = random_pet.a\n  lifecycle { destroy = false }\n}⟧',
    );
  });

  describe('writes the moved blocks', () => {
    moves(
      'of resources that are renamed together',
      `
      «resource "random_pet" "⟦a→x⟧"» { count = 2 }
      «resource "random_pet" "⟦b→y⟧"» { prefix = random_pet.⟦a→x⟧[0].id }
      resource "terraform_data" "c" { triggers_replace = random_pet.⟦b→y⟧.id }`,
      'main.tf: random_pet.a -> random_pet.x',
      'main.tf: random_pet.b -> random_pet.y',
    );
    moves(
      'of a module call',
      `
      «module "⟦a→b⟧"» {
        source   = "./m"
        for_each = toset(["x", "y"])
      }
      --- m/main.tf
      resource "random_pet" "one" {}
      resource "random_pet" "two" {}
      module "inner" { source = "../n" }
      --- n/main.tf
      resource "random_pet" "one" {}`,
      'main.tf: module.a -> module.b',
    );
    moves(
      'inside a module, for all its instances',
      `
      module "m" {
        source = "./m"
        count  = 2
      }
      --- m/main.tf
      «resource "random_pet" "⟦a→b⟧"» {}`,
      'm/main.tf: random_pet.a -> random_pet.b',
    );
    moves(
      'into a module',
      '⟦resource "random_pet" "a" { count = 2 }→«module "m"» { source = "./m" }⟧\n--- m/main.tf\nresource "random_pet" "this" { count = 2 }',
      'main.tf: random_pet.a -> module.m.random_pet.this',
    );
    moves(
      'out of a module',
      '⟦module "m" { source = "./m" }→«resource "random_pet" "a"» {}⟧\n--- m/main.tf\nresource "random_pet" "this" {}',
      'main.tf: module.m.random_pet.this -> random_pet.a',
    );
    moves(
      'from count to for_each',
      `
      resource "random_pet" "a" {
        ⟦count = 2→«for_each = toset(["bob", "ann"])»⟧
        prefix = ⟦["bob", "ann"][count.index]→each.key⟧
      }`,
      'main.tf: random_pet.a[0] -> random_pet.a["bob"]',
      'main.tf: random_pet.a[1] -> random_pet.a["ann"]',
    );
    moves(
      'from for_each to count, for a module',
      `
      module "m" {
        source = "./m"
        ⟦for_each = toset(["x", "y"])→«count = 2»⟧
        name = ⟦each.key→["y", "x"][count.index]⟧
      }
      --- m/main.tf
      variable "name" {}
      resource "random_pet" "alike" {}
      resource "random_pet" "named" { prefix = var.name }`,
      'main.tf: module.m["x"] -> module.m[1]',
      'main.tf: module.m["y"] -> module.m[0]',
    );
    moves(
      'from the root, where the instances of a module disagree',
      `
      module "m" {
        source   = "./m"
        for_each = toset(["x", "y"])
        name     = each.key
      }
      --- m/main.tf
      variable "name" {}
      resource "random_pet" "a" {
        ⟦→«for_each = toset([var.name])»⟧
      }`,
      'main.tf: module.m["x"].random_pet.a -> module.m["x"].random_pet.a["x"]',
      'main.tf: module.m["y"].random_pet.a -> module.m["y"].random_pet.a["y"]',
    );
    moves(
      'from null_resource to terraform_data',
      '⟦resource "null_resource" "a" { triggers = { v = "1" } }→«resource "terraform_data" "a"» { triggers_replace = { v = "1" } }⟧',
      'main.tf: null_resource.a -> terraform_data.a',
    );
    moves(
      'of a block whose keys we cannot see',
      'variable "names" { type = set(string) }\n«resource "random_pet" "⟦a→b⟧"» { for_each = var.names }',
      'main.tf: random_pet.a -> random_pet.b',
    );

    for (const [name, text] of Object.entries({
      'keys that could be matched either way': 'resource "random_pet" "a" { ⟦count = 2→for_each = toset(["x", "y"])⟧ }',
      'an object that would be replaced all the same': 'resource "random_pet" "⟦a→b⟧" { length = ⟦2→3⟧ }',
      'one block that shrinks while another grows':
        'resource "random_pet" "a" { count = ⟦2→1⟧ }\nresource "random_pet" "b" { count = ⟦1→2⟧ }',
    })) {
      it(`but not for ${name}`, () => {
        assert.deepEqual(
          new Fixture(text).findings(CODE).map((finding) => finding.fixes?.()),
          [[]],
        );
      });
    }
  });

  it('never shows a sensitive value', () => {
    const fixture = new Fixture('resource "random_pet" "a" { prefix = sensitive(⟦"hunter2"→«"hunter3"»⟧) }');
    const [{ message, related = [] }] = fixture.marked(CODE);
    assert.doesNotMatch([message, ...related.map((it) => it.message)].join(), /hunter/);
  });

  it('follows a long chain of locals and resources', () => {
    const locals = Array.from({ length: 2000 }, (_, i) => `l${i + 1} = local.l${i}`);
    const chain = Array.from(
      { length: 500 },
      (_, i) => `resource "random_pet" "p${i + 1}" { prefix = random_pet.p${i}.id }`,
    );
    const fixture = new Fixture(
      ['locals {', 'l0 = ⟦2→3⟧', ...locals, '}', 'resource "random_pet" "p0" { length = local.l2000 }', ...chain].join(
        '\n',
      ),
    );
    const findings = finish(fixture.baseline!.findings(fixture.workspace.root(ROOT)));
    assert.deepEqual(
      findings.map(({ span, message }) => [span.end - span.start, message.slice(0, 32)]),
      [[1, 'This edit replaces 501 resources']],
    );
  }).timeout(60_000);
});
