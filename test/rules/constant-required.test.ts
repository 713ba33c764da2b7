import { testsOf } from './rule-cases';

describe('constant-required', () => {
  const { finds } = testsOf('constant-required');

  finds(
    'each argument is reported once',
    `
    variable "a" { default = "a" }
    variable "b" { default = "\${var.a}-\${upper(var.absent)}" } #! error
    variable "c" { description = upper("a") } #! error
    variable "d" { default = [for n in [1] : n + 1] }
    provider "random" { alias = var.a } #! error
    resource "random_pet" "a" {
      provider = random.a
      lifecycle {
        prevent_destroy = var.a == "" #! error
        ignore_changes  = var.a #! error
      }
    }
    terraform {
      required_version = var.a #! error
      backend "local" { path = var.a } #! error
      required_providers {
        random = { version = var.a } #! error
      }
    }`,
  );

  finds(
    "a module's source takes const variables and locals made from them",
    `
    variable "fixed" {
      default = "./m"
      const   = true
    }
    variable "loose" { default = "./m" }
    locals {
      fixed = lower(var.fixed)
      loose = var.loose
    }
    module "a" { source = local.fixed }
    module "b" { source = local.loose } #! error
    --- m/main.tf
    output "id" { value = 1 }`,
  );

  finds(
    'OpenTofu takes any variable early, but no resource',
    `
    --- main.tofu
    variable "a" { default = "./m" }
    resource "terraform_data" "a" {}
    module "a" { source = var.a }
    module "b" { source = terraform_data.a.id } #! error
    terraform {
      backend "local" { path = var.a }
      encryption {
        method "aes_gcm" "main" { keys = key_provider.pbkdf2.main }
      }
    }
    --- m/main.tf
    output "a" { value = 1 }`,
  );

  finds(
    'variable files',
    `
    variable "a" {}
    --- terraform.tfvars
    a = upper("a") #! error
    --- prod.tfvars
    a = var.a #! warning`,
  );
});
