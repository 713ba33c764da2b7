import { testsOf } from './rule-cases';

describe('unused-declaration', () => {
  const { finds, fixes } = testsOf('unused-declaration');

  finds(
    'variables, locals and data sources',
    `
    variable "a" { #! hint
      default = 1
      validation {
        condition     = var.a > 0
        error_message = "Too small."
      }
    }
    variable "b" { default = "main.tf" }
    locals { c = 1 } #! hint
    data "local_file" "d" { filename = var.b } #! hint
    resource "terraform_data" "e" {}`,
  );

  finds(
    'a use in a test file or a half-typed line counts',
    `
    locals {
      a = 1
      b = 2
    }
    output "a" {
      value = [local.a, #! error syntax-error
    }
    --- main.tftest.hcl
    run "a" {
      assert { condition = local.b == 2 }
    }`,
  );

  fixes(
    "a local's block goes with it",
    `
    ⟦locals {
      spare = 1
    }

    →⟧output "a" { value = 1 }`,
  );

  fixes(
    'a variable goes with what sets it',
    `
    module "m" {
      source = "./m"⟦
      spare  = 1→⟧
    }
    --- m/main.tf
    ⟦variable "spare" {}
    →⟧output "a" { value = 1 }`,
  );
});
