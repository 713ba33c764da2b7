import { testsOf } from './rule-cases';

describe('invalid-reference', () => {
  const { finds, fixes } = testsOf('invalid-reference');

  finds(
    'count, each and self out of place',
    `
    resource "terraform_data" "a" { input = count.index } #! error
    resource "terraform_data" "b" { count = count.index } #! error
    resource "terraform_data" "c" {
      count = 1
      input = [count.index, each.key] #! error
      lifecycle {
        precondition {
          condition     = self.id != "" #! error
          error_message = "No."
        }
        postcondition {
          condition     = self.id != ""
          error_message = "No."
        }
      }
    }
    locals {
      count = 1
      index = count.index #! error
    }`,
  );

  finds(
    'attributes that the language does not have',
    `
    output "a" { value = [path.module, path.cwd, terraform.workspace] }
    output "b" { value = path.home } #! error
    output "c" { value = terraform.env } #! error
    output "d" { value = tofu.workspace } #! error`,
  );

  finds(
    'incomplete references',
    `
    output "a" { value = var } #! error
    output "b" { value = data.local_file } #! error
    output "c" { value = production } #! error
    output "d" { value = var["a"] } #! error`,
  );

  finds(
    'instance keys of resources',
    `
    resource "terraform_data" "one" {}
    resource "terraform_data" "many" { count = 2 }
    output "a" { value = try(terraform_data.many.id, 1) } #! error
    output "b" { value = terraform_data.one[0].id } #! error
    output "c" { value = [terraform_data.many[*].id, terraform_data.many.0.id, terraform_data.one[*].id] }`,
  );

  finds(
    'instance keys of module calls',
    `
    module "one" { source = "./m" }
    module "many" {
      source = "./m"
      count  = 1
    }
    module "keyed" {
      source   = "./m"
      for_each = { a = 1 }
    }
    output "a" { value = module.one[0].id } #! error
    output "b" { value = module.many.id } #! error
    output "c" { value = module.keyed.id } #! error
    output "d" { value = module.keyed.a.id }
    --- m/main.tf
    output "id" { value = 1 }`,
  );

  finds(
    'a destroy provisioner sees only its own instance',
    `
    variable "a" { default = "a" }
    resource "terraform_data" "a" {
      for_each = { a = 1 }
      provisioner "local-exec" {
        when        = destroy
        command     = "\${self.id} \${each.key} \${path.module}"
        working_dir = var.a #! error
        environment = { a = each.value } #! error
      }
    }`,
  );

  finds(
    'the data source of a check stays inside it',
    `
    check "a" {
      data "local_file" "a" { filename = "main.tf" }
      assert {
        condition     = data.local_file.a.content != ""
        error_message = "Empty."
      }
    }
    output "a" { value = data.local_file.a.content } #! error`,
  );

  finds(
    'replace_triggered_by takes resources',
    `
    variable "a" { default = 1 }
    resource "terraform_data" "a" { count = 1 }
    resource "terraform_data" "b" {
      count = 1
      lifecycle {
        replace_triggered_by = [
          terraform_data.a[count.index].id,
          var.a, #! error
        ]
      }
    }`,
  );

  finds(
    'what was moved or removed must be gone',
    `
    resource "terraform_data" "a" {}
    resource "terraform_data" "b" {}
    moved { #! error
      from = terraform_data.a
      to   = terraform_data.c
    }
    removed { from = terraform_data.b } #! error`,
  );

  finds(
    'a resource may move to one of its own instances',
    `
    resource "terraform_data" "a" { count = 1 }
    moved {
      from = terraform_data.a
      to   = terraform_data.a[0]
    }`,
  );

  finds(
    'malformed addresses',
    `
    moved { #! error
      from = terraform_data.a
      to   = module.b
    }
    removed { from = terraform_data.a[0] } #! error
    import {
      to = data.local_file.a #! error
      id = "a"
    }`,
  );

  finds(
    "OpenTofu's enabled takes no key, and its providers do",
    `
    variable "regions" { default = { a = 1 } }
    provider "random" {
      alias    = "by_region"
      for_each = var.regions
    }
    resource "random_pet" "a" {
      for_each = var.regions
      provider = random.by_region[each.key]
    }
    resource "terraform_data" "b" {
      lifecycle { enabled = true }
    }
    output "a" { value = [terraform_data.b.id, tofu.workspace] }`,
  );

  fixes(
    'the first instance',
    `
    resource "terraform_data" "a" { count = 2 }
    output "a" { value = terraform_data.a⟦→[0]⟧.id }`,
  );

  fixes(
    'an instance that may not exist',
    `
    variable "on" {}
    resource "terraform_data" "a" { count = var.on ? 1 : 0 }
    output "a" { value = ⟦terraform_data.a.id→one(terraform_data.a[*].id)⟧ }`,
  );

  fixes(
    'a key that is in sight',
    `
    resource "terraform_data" "a" { for_each = toset(["x"]) }
    output "a" { value = terraform_data.a⟦→["x"]⟧.id }`,
  );

  fixes(
    'a key written as an attribute',
    `
    resource "terraform_data" "a" { for_each = { x = 1 } }
    output "a" { value = terraform_data.a⟦.x→["x"]⟧.id }`,
  );

  fixes(
    'the count attribute of Terraform 0.11',
    `
    resource "terraform_data" "a" { count = 2 }
    output "a" { value = ⟦terraform_data.a.count→length(terraform_data.a)⟧ }`,
  );

  fixes(
    'drop a key',
    `
    resource "terraform_data" "a" {}
    output "a" { value = terraform_data.a⟦[0]→⟧.id }`,
  );

  fixes(
    'add quotes',
    `
    output "a" { value = ⟦production→"production"⟧ }`,
  );

  fixes(
    'add the prefix',
    `
    variable "name" {}
    output "a" { value = ⟦→var.⟧name }`,
  );
});
