import { testsOf } from './rule-cases';

describe('unsupported-argument', () => {
  const { finds, fixes } = testsOf('unsupported-argument');

  finds(
    "the language's own",
    `
    name = "a" #! error
    resorce "terraform_data" "a" {} #! error
    locals "a" {} #! error
    variable "a" { defualt = 1 } #! error
    provider "random" { count = 1 } #! error
    resource "terraform_data" "a" {
      count    = 1
      for_each = {} #! error
      input    = [count.index, each.key]
      lifecycle { prevent_delete = true } #! error
      provisioner "local-exec" { comand = "a" } #! error #! error missing-argument
    }
    data "local_file" "a" {
      filename = "a"
      lifecycle { ignore_changes = all } #! error
    }`,
  );

  finds(
    'a module call',
    `
    module "a" {
      source  = "./m" #! error
      version = "1.0"
      szie    = 1 #! error
      _ { size = 2 }
    }
    --- m/main.tf
    variable "size" { default = 1 }`,
  );

  finds(
    'a module with a provider of its own cannot repeat',
    `
    module "a" {
      source = "./m"
      count  = 1 #! error
    }
    --- m/main.tf
    provider "tls" {
      proxy { from_env = true }
    }`,
  );

  finds(
    "the built-in provider's schema is certain",
    `
    resource "terraform_data" "a" {
      inptu  = 1 #! error
      output = "a" #! error
      extra {} #! error
    }`,
  );

  finds(
    'a bundled schema is a warning without a lock file',
    `
    resource "random_pet" "a" { lenght = 1 } #! warning`,
  );

  finds(
    'it is silent when the constraints exclude its version',
    `
    terraform {
      required_providers {
        random = { version = "~> 2.0" }
      }
    }
    resource "random_pet" "a" { lenght = 1 }`,
  );

  finds(
    'blocks written as arguments, and the other way round',
    `
    resource "aws_security_group" "a" { ingress = [] }
    resource "aws_instance" "a" {
      root_block_device = {} #! warning
      tags {} #! warning
    }`,
  );

  finds(
    'nested blocks in JSON',
    `
    --- main.tf.json
    { "resource": { "aws_instance": { "a": { "root_block_device": { "volume_size": 1 } },
      "b": { "dynamic": { "ebs_block_device": { "for_each": [], "content": { "device_name": "\${ebs_block_device.key}" } } },
      "root_block_device": [{ "volume_sizes": 1 }] } } } }`,
    { marks: ['main.tf.json:3 warning unsupported-argument'] },
  );

  fixes(
    'the nearest name, still aligned',
    `
    resource "terraform_data" "a" {
      input⟦→ ⟧           = 1
      trigger⟦→s⟧_replace = 2
    }`,
  );

  fixes(
    'a meta-argument',
    `
    resource "terraform_data" "a" { depend⟦→s⟧_on = [] }`,
  );

  fixes(
    'write it as a block',
    `
    resource "terraform_data" "a" {
      lifecycle ⟦= →⟧{
        prevent_destroy = true
      }
    }`,
  );
});
