import assert from 'node:assert/strict';
import { definitionAt } from '../../server/src/ide/definition';
import { Fixture } from '../fixture';
import { assertMarked } from './marks';

const CHILD = `
    --- child/main.tf
    variable "size" {}
    output «"id"» { value = 1 }`;

const CASES: Record<string, string> = {
  'a variable': `
    variable «"a"» {}
    output "o" { value = va‸r.a }`,
  'a local in another file': `
    output "o" { value = local.a‸ }
    --- locals.tf
    locals { «a» = 1 }`,
  'a resource, from a computed attribute': `
    resource "terraform_data" «"a"» {}
    output "o" { value = terraform_data.a.i‸d }`,
  "a resource's argument": `
    resource "terraform_data" "a" {
      count = 1
      «input» = 1
    }
    output "o" { value = terraform_data.a[0].in‸put }`,
  'a data source in a check': `
    check "c" {
      data "local_file" «"f"» { filename = "f" }
      assert { condition = data.local_file.f‸.content != "" }
    }`,
  'half-typed code': `
    variable «"a"» {}
    output "o" {
      value = upper(var.‸a.
    }`,
  'a name in JSON, from JSON': `
    --- main.tf.json
    { "variable": { «"a"»: {} }, "output": { "o": { "value": "x\${var.a‸}" } } }`,
  'a module input': `
    module "m" {
      source = "./child"
      si‸ze = 1
    }
    --- child/main.tf
    variable «"size"» {}`,
  'an output': `
    module "m" { source = "./child" }
    output "o" { value = module.m.i‸d }${CHILD}`,
  'an output, from a loop over the module': `
    module "m" {
      source = "./child"
      count = 2
    }
    output "o" { value = [for it in module.m : it.i‸d] }${CHILD}`,
  "a module's source": `
    module "m" { source = "./ch‸ild" }
    --- child/a.tf
    --- child/main.tf
    «»variable "x" {}`,
  'a key in a variable file': `
    variable «"a"» {}
    --- prod.tfvars
    ‸a = 1`,
  'a key, through locals and the last argument of a merge': `
    locals {
      a = { net = { cidr = 1 } }
      b = merge(local.a, { net = { «cidr» = 2 } })
      c = local.b.net
    }
    output "o" { value = local.c.ci‸dr }`,
  'a key in brackets': `
    locals { a = { «"x y"» = 1 } }
    output "o" { value = local.a["x‸ y"] }`,
  'a key after a splat': `
    locals { a = [{ «x» = 1 }] }
    output "o" { value = local.a[*].‸x }`,
  "a key of a module's output": `
    module "m" { source = "./child" }
    output "o" { value = module.m.net.i‸d }
    --- child/main.tf
    output "net" { value = { «id» = 1 } }`,
  "an attribute in a variable's type, through each.value": `
    variable "a" { type = map(object({ disk = optional(object({ «size» = number })) })) }
    resource "terraform_data" "a" {
      for_each = var.a
      input = each.value.disk.si‸ze
    }`,
  "an attribute in a variable's type, through a for variable": `
    variable "a" { type = list(object({ «x» = number })) }
    output "o" { value = [for it in var.a : it.x‸] }`,
  "an attribute in a variable's type, from a caller's object": `
    module "m" {
      source = "./child"
      disks = [{ si‸ze = 1 }]
    }
    --- child/main.tf
    variable "disks" { type = list(object({ «size» = number })) }`,
  'the innermost for variable': `
    output "o" { value = [for x in [] : [for «x» in x : ‸x]] }`,
  'a dynamic iterator': `
    resource "a_b" "c" {
      dynamic "«rule»" {
        for_each = []
        content { x = ru‸le.value }
      }
    }`,
  'the for_each of each.key': `
    resource "terraform_data" "a" {
      «for_each» = {}
      input = each.k‸ey
    }`,
  'a provider alias': `
    provider "aws" { alias = «"east"» }
    resource "aws_vpc" "a" { provider = aws.ea‸st }`,
  'a provider that is only required': `
    terraform {
      required_providers { «aws» = {} }
    }
    resource "aws_vpc" "a" { provider = a‸ws }`,
  'an address in a called module': `
    module "m" { source = "./child" }
    import {
      to = module.m.terraform_data.a‸
      id = "x"
    }
    --- child/main.tf
    resource "terraform_data" «"a"» {}`,
  'a file': `
    output "o" { value = file("\${path.module}/da‸ta.txt") }
    --- data.txt
    «»text`,
  'a file whose name is computed': `
    locals { name = "data.txt" }
    output "o" { value = file("‸./\${local.name}") }
    --- data.txt
    «»text`,
  "a template's variable": `
    output "o" { value = templatefile("t.tftpl", { na‸me = 1 }) }
    --- t.tftpl
    name: \${«name»}`,
};

describe('definition', () => {
  for (const [name, text] of Object.entries(CASES)) {
    it(`finds ${name}`, () => {
      const fixture = new Fixture(text);
      assertMarked(fixture, definitionAt(fixture.workspace, fixture.cursor)?.targets ?? []);
    });
  }

  for (const [name, text] of Object.entries({
    'an undeclared name': 'output "o" { value = var.a‸ }',
    'a missing file': 'output "o" { value = file("no‸ne") }',
    'a file outside the workspace': 'output "o" { value = file("../se‸cret") }\n--- ../secret\nx',
  })) {
    it(`finds nothing for ${name}`, () => {
      const fixture = new Fixture(text);
      assert.equal(definitionAt(fixture.workspace, fixture.cursor), undefined);
    });
  }

  it('gives up on a circle of locals, and shows the local', () => {
    const fixture = new Fixture(`
      locals {
        «a» = merge(local.b.x, local.b)
        b = merge(local.a.y, local.a)
      }
      output "o" { value = local.a.‸z }`);
    assertMarked(fixture, definitionAt(fixture.workspace, fixture.cursor)!.targets);
  });
});
