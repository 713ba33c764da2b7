import { testsOf } from './rule-cases';

describe('duplicate-declaration', () => {
  const { finds } = testsOf('duplicate-declaration');

  finds(
    'the later one is reported',
    `
    variable "a" { default = 1 }
    locals { a = 1 }
    output "a" { value = 1 }
    resource "terraform_data" "a" {}
    data "local_file" "a" { filename = "a" }
    provider "random" {}
    --- more.tf
    variable "a" { default = 1 } #! error
    locals { a = 1 } #! error
    output "a" { value = 1 } #! error
    resource "terraform_data" "a" {} #! error
    data "local_file" "a" { filename = "a" } #! error
    provider "random" {} #! error
    provider "random" { alias = "b" }`,
  );

  finds(
    'blocks that must be unique',
    `
    terraform {
      required_providers {}
    }
    terraform {
      required_providers {} #! error
    }
    resource "terraform_data" "a" {
      lifecycle {}
      lifecycle {} #! error
    }`,
  );

  finds(
    'imports clash only on a static address',
    `
    resource "terraform_data" "a" { for_each = {} }
    import {
      for_each = {}
      to       = terraform_data.a[each.key]
      id       = "a"
    }
    import {
      for_each = {}
      to       = terraform_data.a[each.key]
      id       = "b"
    }
    import {
      to = terraform_data.a["x"]
      id = "c"
    }
    import { #! error
      to = terraform_data.a["x"]
      id = "d"
    }`,
  );
});
