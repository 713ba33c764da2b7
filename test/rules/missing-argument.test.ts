import { testsOf } from './rule-cases';

describe('missing-argument', () => {
  const { finds, fixes } = testsOf('missing-argument');

  finds(
    "the language's own",
    `
    output "a" {} #! error
    module "a" {} #! error
    resource "terraform_data" {} #! error
    check "a" {} #! error
    resource "terraform_data" "a" {
      provisioner "local-exec" {} #! error
    }`,
  );

  finds(
    "a module's variables and provider aliases",
    `
    module "a" { source = "./m" } #! error #! error
    --- m/main.tf
    terraform {
      required_providers {
        random = { configuration_aliases = [random.main] }
      }
    }
    variable "name" {}
    variable "size" { default = null }`,
  );

  finds(
    'a misspelt argument is not also missing',
    `
    module "a" {
      source = "./m"
      nmae   = "a" #! error unsupported-argument
    }
    --- m/main.tf
    variable "name" {}`,
  );

  finds(
    "a provider's arguments and blocks",
    `
    resource "local_file" "a" { content = "a" } #! warning
    data "archive_file" "a" {
      type        = "zip"
      output_path = "a.zip"
      dynamic "source" {
        for_each = []
        content { content = "a" } #! warning
      }
    }
    resource "aws_eks_cluster" "a" { #! warning
      name     = "a"
      role_arn = "a"
    }`,
  );

  fixes(
    'all of them, by type',
    `
    module "a" ⟦{ source = "./m" }→{
      source = "./m"
      name   = ""
      disk   = { size = 1 }
    }⟧
    --- m/main.tf
    variable "name" { type = string }
    variable "disk" { type = object({ size = number, kind = optional(string) }) }`,
  );
});
