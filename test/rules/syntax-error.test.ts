import { testsOf } from './rule-cases';

describe('syntax-error', () => {
  const { finds } = testsOf('syntax-error');

  finds(
    'a half-typed line costs nothing else its diagnostics, and causes none',
    `
    variable "region" {}
    locals {
      a = var. #! error
      b = var.regoin #! error undeclared-reference
    }
    output "a" { value = [local.a, local.b, local.c] } #! error undeclared-reference`,
  );

  finds(
    'a block with a broken header still counts as declared',
    `
    variable region #! error
    output "a" { value = var.region }`,
  );

  finds(
    'a local without its equals sign is not called undeclared',
    `
    locals {
      name "a" #! error
    }
    output "a" { value = local.name }`,
  );

  finds(
    'an argument that was lost is not called missing',
    `
    output "a" {
      value #! error
    }
    resource "terraform_data" "a" {
      count 2 #! error
      input = count.index
    }
    output "b" { value = terraform_data.a[0].id }`,
  );

  finds(
    'half-typed static arguments are reported once',
    `
    resource "terraform_data" "a" {
      depends_on = [terraform_data.] #! error
      provider   = terraform. #! error
    }
    variable "a" {
      type = list( #! error
    }`,
  );

  finds(
    'variable and test files are checked too',
    `
    variable "a" {}
    --- terraform.tfvars
    a = #! error
    --- main.tftest.hcl
    run "a" { #! error`,
  );
});
