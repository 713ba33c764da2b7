import { testsOf } from './rule-cases';

describe('undeclared-reference', () => {
  const { finds, fixes } = testsOf('undeclared-reference');

  finds(
    'every kind of name',
    `
    output "a" { value = var.a } #! error
    output "b" { value = local.b } #! error
    output "c" { value = terraform_data.c.id } #! error
    output "d" { value = data.local_file.d.content } #! error
    output "e" { value = module.e.id } #! error
    output "f" { value = ephemeral.random_password.f.result } #! error
    output "g" { value = output.a } #! error`,
  );

  finds(
    'try, can and count = 0 hide nothing',
    `
    output "a" { value = try(local.absent, can(var.absent)) } #! error #! error
    resource "terraform_data" "off" {
      count = 0
      input = var.absent #! error
    }`,
  );

  finds(
    'every place that is evaluated',
    `
    variable "a" {
      default = 1
      validation {
        condition     = var.a < var.most #! error
        error_message = local.message #! error
      }
    }
    resource "terraform_data" "a" {
      depends_on = [terraform_data.first] #! error
      lifecycle { replace_triggered_by = [terraform_data.trigger] } #! error
      provisioner "local-exec" { command = var.command } #! error
    }
    check "a" {
      assert {
        condition     = local.ok #! error
        error_message = "No."
      }
    }
    import {
      to = terraform_data.a
      id = var.id #! error
    }`,
  );

  finds(
    'names that for, dynamic and convert bind',
    `
    output "a" { value = [for var, local in {} : [var.a, local.b]] }
    output "b" { value = convert({ a = "1" }, object({ a = number, b = optional(string) })) }
    data "archive_file" "a" {
      type        = "zip"
      output_path = "a.zip"
      dynamic "source" {
        for_each = ["a"]
        iterator = part
        content {
          filename = part.key
          content  = source.value #! error
        }
      }
    }`,
  );

  finds(
    'the content of a dynamic block fails only once a block is made',
    `
    variable "parts" { default = [] }
    locals { parts = toset(["a"]) }
    data "archive_file" "a" {
      type        = "zip"
      output_path = "a.zip"
      dynamic "source" {
        for_each = var.parts
        content {
          filename = each.key #! warning invalid-reference
          content  = var.absent #! warning
        }
      }
      dynamic "source" {
        for_each = local.parts
        content {
          filename = source.key
          content  = var.absent #! error
        }
      }
    }`,
  );

  finds(
    'a connection that no provisioner uses is never evaluated',
    `
    resource "terraform_data" "a" {
      connection { host = var.host }
    }`,
  );

  finds(
    "a module's outputs, however its instance is chosen",
    `
    module "one" { source = "./m" }
    module "many" {
      source   = "./m"
      for_each = { a = 1 }
    }
    output "a" { value = module.one.nope } #! error
    output "b" { value = module.many["a"].nope } #! error
    output "c" { value = module.many[lower("A")].nope } #! error
    output "d" { value = module.one[*].nope } #! error
    output "e" { value = [module.many.a.id, module.one["id"], module.one[lower("ID")].inner] }
    --- m/main.tf
    output "id" { value = { inner = 1 } }`,
  );

  finds(
    'an output fails only where it is evaluated',
    `
    variable "on" { default = false }
    module "m" { source = "./m" }
    output "a" { value = try(module.m.nope, 1) } #! information
    output "b" { value = var.on ? module.m.nope : 1 } #! warning
    --- m/main.tf
    output "id" { value = 1 }`,
  );

  finds(
    'provider aliases',
    `
    provider "random" { alias = "east" }
    resource "random_pet" "a" { provider = random.east }
    resource "random_pet" "b" { provider = random.west } #! error`,
  );

  finds(
    'an alias that a caller passes needs no declaration',
    `
    provider "random" { alias = "east" }
    module "m" {
      source    = "./m"
      providers = { random.main = random.east }
    }
    --- m/main.tf
    resource "random_pet" "a" { provider = random.main }`,
  );

  finds(
    'the target of an import',
    `
    import {
      to = terraform_data.absent #! error
      id = "a"
    }`,
  );

  finds(
    'an override needs its base, and what it replaces is not evaluated',
    `
    output "a" { value = var.absent }
    --- override.tf
    output "a" { value = 1 }
    variable "b" {} #! error
    locals { c = 1 } #! error
    provider "random" {}`,
  );

  finds(
    'a value for no variable',
    `
    variable "size" { default = 1 }
    --- terraform.tfvars
    szie = 2 #! warning`,
  );

  finds(
    'JSON',
    `
    --- main.tf.json
    { "resource": { "terraform_data": { "a": {}, "b": { "depends_on": ["terraform_data.a"] },
      "c": { "depends_on": ["terraform_data.absent"], "lifecycle": { "ignore_changes": "all" } } } } }`,
    { marks: ['main.tf.json:2 error undeclared-reference'] },
  );

  fixes(
    'the nearest name',
    `
    variable "region" {}
    output "a" { value = ⟦var.regoin→var.region⟧ }`,
  );

  fixes(
    'a forgotten data prefix',
    `
    data "local_file" "seed" { filename = "a" }
    output "a" { value = ⟦→data.⟧local_file.seed.content }`,
  );

  fixes(
    'a local taken for a variable',
    `
    locals { name = 1 }
    output "a" { value = ⟦var→local⟧.name }`,
  );

  fixes(
    'a misspelt root',
    `
    locals { name = 1 }
    output "a" { value = local⟦s→⟧.name }`,
  );

  fixes(
    'declare a variable beside the others',
    `
    output "a" { value = var.zone }
    --- variables.tf
    variable "name" {}⟦→

    variable "zone" {
      default = ""
    }⟧`,
  );

  fixes(
    'declare a local rather than make a cycle',
    `
    locals {
      name⟦→ ⟧ = local.names⟦→
      names = ""⟧
    }`,
  );

  fixes(
    'the nearest output',
    `
    module "m" { source = "./m" }
    output "a" { value = module.m.subnet_id⟦d→⟧ }
    --- m/main.tf
    output "subnet_id" { value = 1 }`,
  );
});
