import assert from 'node:assert/strict';
import { highlightsAt, referencesAt } from '../../server/src/ide/references';
import { Fixture } from '../fixture';
import { assertMarked } from './marks';

const CASES: Record<string, string> = {
  'a variable, in callers, variable files and JSON': `
    module "m" {
      source = "./child"
      «size» = var.size
    }
    variable "size" {}
    --- child/main.tf
    variable "«si‸ze»" {}
    locals { a = [for var in [var.«size»] : var.size] }
    --- child/more.tf.json
    { "output": { "o": { "value": "\\"\${var.«size»}" } } }
    --- child/test.tfvars
    «size» = 1
    --- child/env/prod/values.tfvars
    «size» = 1
    --- child/example/main.tf
    variable "size" {}
    --- child/example/terraform.tfvars
    size = 1
    --- child/test.tfvars.json
    { "«size»": 1 }`,
  'an output, however the module is reached': `
    module "m" {
      source = "./child"
      for_each = {}
    }
    locals {
      all = values(module.m)
      a = module.m["x"].«id»
      b = module.m.id.«id»
      c = module.m[local.a].«id»
      d = local.all[*].«id»
      e = { for k, it in module.m : k.id => it["«id»"] }
      f = lookup(one(local.all), "«id»")
    }
    resource "terraform_data" "a" {
      for_each = module.m
      input = each.value.«id»
      dynamic "x" {
        for_each = local.all
        content { y = x.value.«id» }
      }
    }
    --- child/main.tf
    output "«i‸d»" { value = 1 }`,
  'a resource, in addresses and overrides': `
    resource "terraform_data" "«a»" {}
    resource "terraform_data" "b" {
      depends_on = [terraform_data.«‸a», "terraform_data.«a»"]
      input = resource.terraform_data.«a».id
      lifecycle {
        replace_triggered_by = [terraform_data.«a».id]
        ignore_changes = [terraform_data.a]
      }
    }
    moved {
      from = terraform_data.old
      to = terraform_data.«a»
    }
    --- override.tf
    resource "terraform_data" "«a»" {}`,
  'a provider alias, in a map of providers': `
    provider "aws" { alias = "«east»" }
    module "m" {
      source = "./child"
      providers = { aws.east = aws.«ea‸st» }
    }
    --- child/main.tf
    locals {}`,
  'a for variable in a template': `
    output "o" { value = "%{ for «x» in x }\${«‸x»}%{ endfor }\${x}" }`,
};

describe('references', () => {
  for (const [name, text] of Object.entries(CASES)) {
    it(`finds ${name}`, () => {
      const fixture = new Fixture(text);
      assertMarked(fixture, referencesAt(fixture.workspace, fixture.cursor, true));
    });
  }

  it('can leave out the declaration', () => {
    const fixture = new Fixture('locals {\n  a‸ = 1\n  b = local.«a»\n}');
    assertMarked(fixture, referencesAt(fixture.workspace, fixture.cursor, false));
  });

  it('follows a module through thousands of locals', () => {
    const chain = Array.from({ length: 5000 }, (_, index) => `a${index} = local.a${index + 1}`).join('\n');
    const fixture = new Fixture({
      'main.tf': `module "m" { source = "./child" }\nlocals {\nid = local.a0.«id»\n${chain}\na5000 = module.m\n}`,
      'child/main.tf': 'output "‸id" { value = 1 }',
    });
    assertMarked(fixture, referencesAt(fixture.workspace, fixture.cursor, false));
  });

  it('highlights within one file, and tells writes from reads', () => {
    const fixture = new Fixture(`
      variable "«a»" {}
      locals { b = var.«‸a» }
      --- other.tf
      locals { c = var.a }`);
    const highlights = highlightsAt(fixture.workspace, fixture.cursor);
    assertMarked(
      fixture,
      highlights.map(({ span }) => span),
    );
    assert.deepEqual(
      highlights.map(({ write }) => write),
      [true, false],
    );
  });
});
