import assert from 'node:assert/strict';
import { prepareRename, rename } from '../../server/src/ide/rename';
import { Fixture } from '../fixture';
import { assertHarmlessEdit } from './edits';
import { assertMarked } from './marks';

/** Each renames what is at the cursor to `new`. */
const RENAMES: Record<string, string> = {
  "a variable, with callers' arguments and variable files": `
    module "m" {
      source⟦ → ⟧= "./child"
      ⟦si‸ze  →new   ⟧ = 1
    }
    --- child/main.tf
    variable "⟦size→new⟧" {}
    resource "terraform_data" "a" { input = var.⟦size→new⟧ }
    --- child/a.tfvars
    ⟦size→new⟧ = 2
    --- other/main.tf.json
    { "module": { "m": { "source": "../child", "⟦size→new⟧": 3 } } }`,
  'a variable in tests, but not in the runs of another module': `
    variable "⟦‸a→new⟧" {}
    output "o" { value = var.⟦a→new⟧ }
    --- tests/a.tftest.hcl
    variables { ⟦a→new⟧ = 1 }
    run "own" {
      variables { ⟦a→new⟧ = 2 }
      expect_failures = [var.⟦a→new⟧]
    }
    run "other" {
      module { source = "./setup" }
      variables { a = 3 }
    }`,
  'an output in tests': `
    output "⟦‸o→new⟧" { value = 1 }
    --- a.tftest.hcl
    run "first" {}
    run "setup" {
      module { source = "./setup" }
      variables { n = run.first.⟦o→new⟧ }
    }
    run "second" {
      assert { condition = output.⟦o→new⟧ == run.setup.o }
    }`,
  'a local, keeping its neighbours aligned': `
    locals {
      ⟦‸longer→new⟧ = 1
      b⟦     →  ⟧ = local.⟦longer→new⟧
    }
    output "o" { value = local.b }`,
  'an output, with its uses in callers': `
    module "m" {
      source = "./child"
      count  = 2
    }
    resource "terraform_data" "a" {
      input      = [module.m[0].⟦id→new⟧, module.m[*].⟦id→new⟧, [for it in module.m : it.⟦id→new⟧], length(module.m)]
      depends_on = [module.m]
    }
    --- child/main.tf
    output "⟦i‸d→new⟧" { value = 1 }`,
  'a data source, with no moved block': `
    data "local_file" "⟦‸a→new⟧" { filename = "main.tf" }
    output "o" { value = data.local_file.⟦a→new⟧.content }`,
  'a resource, with its overrides and its imports in callers': `
    module "m" { source = "./child" }
    import {
      to = module.m.terraform_data.⟦a→new⟧
      id = "x"
    }
    --- child/main.tf
    resource "terraform_data" "⟦‸a→new⟧" {}
    ⟦→
    moved {
      from = terraform_data.a
      to   = terraform_data.new
    }
    ⟧resource "terraform_data" "b" { depends_on = [terraform_data.⟦a→new⟧] }
    --- child/override.tf
    resource "terraform_data" "⟦a→new⟧" { input = 1 }`,
  'a module call, extending the chain of moves': `
    moved {
      from = module.first
      to   = module.m
    }
    removed {
      from = module.⟦m→new⟧.terraform_data.gone
    }
    module "⟦‸m→new⟧" { source = "./child" }⟦→

    moved {
      from = module.m
      to   = module.new
    }⟧
    --- child/main.tf
    resource "terraform_data" "a" {}`,
  'a resource back to an earlier name, without a cycle': `
    resource "terraform_data" "⟦‸c→new⟧" {}
    moved {
      from = terraform_data.first
      to   = terraform_data.⟦new→b⟧
    }
    moved {
      from = terraform_data.⟦new→c⟧
      to   = terraform_data.⟦b→new⟧
    }
    moved {
      from = terraform_data.b
      to   = terraform_data.c
    }`,
  'a resource in JSON': `
    --- main.tf.json
    { "resource": { "terraform_data": { "⟦‸a→new⟧": {}, "b": { "depends_on": ["terraform_data.⟦a→new⟧"] } } } }
    --- moved.tf
    ⟦→moved {
      from = terraform_data.a
      to   = terraform_data.new
    }⟧`,
  'a resource in JSON back': `
    --- main.tf.json
    {
      "resource": { "terraform_data": { "⟦‸a→new⟧": {} } },
      "moved": [{ "from": "terraform_data.⟦new→a⟧", "to": "terraform_data.⟦a→new⟧" }]
    }`,
  'a for variable': `
    output "o" { value = [for ⟦x→new⟧ in [[1]] : [for x in ⟦‸x→new⟧ : { x = x }]] }`,
  'a dynamic iterator that has no name of its own': `
    data "archive_file" "a" {
      type        = "zip"
      output_path = "a.zip"
      dynamic "source" {
        for_each = ["a"]⟦→
        iterator = new⟧
        content {
          content  = ⟦sou‸rce→new⟧.value
          filename = "a"
        }
      }
    }`,
};

const CALLS = 'module "m" { source = "./child" }\n';
const CHILD = '\n--- child/main.tf\noutput "‸id" { value = 1 }';

const REFUSALS: readonly (readonly [text: string, name: string, reason: RegExp])[] = [
  ['variable "‸a" {}', '1st', /starts with a letter/],
  [
    'variable "‸a" {}\n--- s/main.tf\nvariable "a" {}\n--- a.tftest.hcl\nvariables { a = 1 }\nrun "x" {}\nrun "y" {\nmodule { source = "./s" }\n}',
    'b',
    /another module the same variable, at project\/a\.tftest\.hcl:1/,
  ],
  ['variable "‸a" {}', 'a b', /starts with a letter/],
  ['variable "‸a" {}', 'count', /reserved/],
  ['variable "‸a" {}\nvariable "b" {}', 'b', /var\.b is already declared at project\/main\.tf:2/],
  ['variable "‸a" {}\n--- x.tfvars\nb = 1', 'b', /already given a value at project\/x\.tfvars:1/],
  ['output "o" { value = var.‸a }', 'b', /var\.a is not declared/],
  ['output "o" { value = ‸1 }', 'b', /nothing here/],
  ['provider "aws" { alias = "‸a" }', 'b', /provider configuration/],
  ['resource "a_b" "‸a" {}\nremoved { from = a_b.b }', 'b', /removed block/],
  ['resource "a_b" "‸a" {}\nmoved {\nfrom = a_b.b\nto = a_b.c\n}', 'b', /moved block/],
  ['resource "a_b" "‸a" {}\nmoved {\nfrom = a_b.b\nto = a_b.a[0]\n}', 'b', /moved block/],
  ['locals { a = [for k, ‸v in {} : v] }', 'k', /already means/],
  ['locals { a = [for ‸v in [] : var.x] }', 'var', /already means/],
  ['locals { a = [for ‸v in [] : [for w in [] : v]] }', 'w', /already means/],
  ['locals { a = [for ‸v in [] : v] }', 'null', /keyword/],
  [`${CALLS}output "o" { value = module.m }${CHILD}`, 'b', /module\.m is passed on at project\/main\.tf:2/],
  [`${CALLS}locals { a = module.m[var.x] }${CHILD}`, 'b', /passed on/],
  [`${CALLS}locals { a = [for k, v in module.m : k] }${CHILD}`, 'b', /passed on/],
  [`${CALLS}locals { a = merge(module.m, { id = 2 }).id }${CHILD}`, 'b', /passed on/],
  [`${CALLS}locals {\na = module.m\nb = jsonencode(local.a)\n}${CHILD}`, 'b', /passed on at project\/main\.tf:4/],
  [
    `module "m" {\nsource = "a/b/c"\n‸x = 1\n}
--- .terraform/modules/modules.json
{ "Modules": [{ "Key": "m", "Source": "registry.terraform.io/a/b/c", "Dir": ".terraform/modules/m" }] }
--- .terraform/modules/m/main.tf
variable "x" {}`,
    'b',
    /downloaded module/,
  ],
];

function editsOf(fixture: Fixture) {
  const result = rename(fixture.workspace, fixture.cursor, 'new');
  assert.ok(result.kind === 'edits', JSON.stringify(result));
  return result.edits;
}

describe('rename', () => {
  for (const [name, text] of Object.entries(RENAMES)) it(`renames ${name}`, () => assertHarmlessEdit(text, editsOf));

  for (const [text, name, reason] of REFUSALS) {
    it(`refuses ${name} in ${JSON.stringify(text.slice(0, 110))}`, () => {
      const fixture = new Fixture(text);
      const result = rename(fixture.workspace, fixture.cursor, name);
      assert.ok(result.kind === 'refusal');
      assert.match(result.reason, reason);
    });
  }

  it('renames in half-typed code', () => {
    const fixture = new Fixture('variable "‸a" {}\nlocals {\n  b = max(var.a.\n}');
    assert.equal(
      fixture.fixed({ edits: editsOf(fixture) })['main.tf'],
      'variable "new" {}\nlocals {\n  b = max(var.new.\n}\n',
    );
  });

  it('prepares with the bare name', () => {
    const fixture = new Fixture('variable "a" {}\nlocals { b = v‸ar.«a» }');
    const target = prepareRename(fixture.workspace, fixture.cursor);
    assert.ok(target.kind === 'target');
    assertMarked(fixture, [target.span]);
    assert.equal(target.name, 'a');
  });
});
