import { testsOf } from './rule-cases';

describe('invalid-constants', () => {
  const { finds, fixes } = testsOf('invalid-value');

  finds(
    'defaults',
    `
    variable "a" {
      type    = list(string)
      default = "a" #! error
    }
    variable "b" {
      nullable = false
      default  = null #! error
    }
    variable "c" {
      type    = object({ a = optional(number, 1) })
      default = {}
    }`,
  );

  finds(
    'only the value that wins must fit',
    `
    variable "a" { type = number }
    --- terraform.tfvars
    a = "x" #! warning
    --- b.auto.tfvars
    a = "y" #! error
    --- prod.tfvars
    a = "z" #! warning`,
  );

  finds(
    'version constraints and provider sources',
    `
    terraform {
      required_version = "=> 1.5" #! error
      required_providers {
        random = { version = "latest" } #! error
        local  = { source = "a/b/c/d" } #! error
      }
    }`,
  );

  finds(
    'OpenTofu skips the required_version of a .tf file',
    `
    terraform { required_version = "=> 1.5" }
    --- more.tofu
    terraform { required_version = "=> 1.5" } #! error`,
  );

  finds(
    'names, flags and keywords',
    `
    variable "count" {} #! error
    variable "a" { sensitive = "yes" } #! error
    resource "terraform_data" "1st" { #! error
      provisioner "local-exec" {
        command = "a"
        when    = later #! error
      }
    }`,
  );

  finds(
    'conditions that check nothing',
    `
    variable "a" {
      default = 1
      validation {
        condition     = true #! error
        error_message = "No."
      }
      validation {
        condition     = path.module != "" #! error
        error_message = "No."
      }
    }`,
  );

  finds(
    'names in ignore_changes',
    `
    resource "terraform_data" "a" {
      lifecycle { ignore_changes = [input, inputs] } #! error
    }`,
  );

  fixes(
    'all in brackets',
    `
    resource "terraform_data" "a" {
      lifecycle { ignore_changes = ⟦[all]→all⟧ }
    }`,
  );
});
