import assert from 'node:assert/strict';
import { filesOf } from './fixture';

/** The secrets below, also in capitals, in Base64 and as a number. */
const SECRET = /hunter|aHVudGVy|73519/gi;

export function assertNoSecret(output: string): void {
  const leaks = [...output.matchAll(SECRET)].map(({ index }) => output.slice(Math.max(0, index - 120), index + 30));
  assert.deepEqual([...new Set(leaks)], []);
}

const VARIABLES = `
  variable "password" {
    type      = string
    sensitive = true
    default   = "hunter1"
  }
  variable "pin" {
    type      = number
    sensitive = true
  }
  variable "users" {
    sensitive = true
  }`;

const VALUES = `
  --- terraform.tfvars
  pin   = 73519
  users = { hunter2 = "hunter3" }`;

const FAILING = [
  'tonumber(var.password)',
  'var.password + 1',
  '{ a = 1 }[var.password]',
  '["a"][var.pin]',
  'var.users.hunte',
  'lookup({ a = 1 }, var.password)',
  'file(var.password)',
  'templatefile("${var.password}.tftpl", {})',
  'regex("(${var.password}", "a")',
  'jsondecode(var.password)',
  'yamldecode("*${var.password}")',
  'cidrhost(var.password, 1)',
  'format("%d", var.password)',
  'timeadd(var.password, "1h")',
  '{ for name in [var.password, var.password] : name => 1 }',
  '[for name, value in var.users : tonumber(name)]',
  'true ? var.users : [1]',
  'tolist([var.users, 1])',
  'templatestring(local.template, {})',
];

/** Configurations that take secrets everywhere, by what becomes of them. */
export const SECRETIVE: Record<string, Record<string, string>> = {
  'when it is planned': filesOf(`${VARIABLES}
  locals {
    loud    = upper(var.password)
    encoded = base64encode(var.password)
    mixed   = { open = "a", closed = var.pin + 1, names = keys(var.users) }
    keyed   = { (var.password) = 1 }
    looped  = [for name, value in var.users : "\${name}=\${value}"]
    member  = values(var.users)[0]
    partly  = "\${var.password}-\${terraform_data.a.id}"
    marked  = sensitive("hunter4")
    copied  = local_sensitive_file.f.content
  }
  resource "terraform_data" "a" {
    input            = local.mixed
    triggers_replace = [local.loud, local.encoded, local.keyed, local.looped, local.member, local.marked]
  }
  resource "local_sensitive_file" "f" {
    filename = "f"
    content  = "hunter5"
  }
  resource "local_file" "made" {
    filename = var.password
    content  = local.copied
  }
  data "local_file" "early" {
    filename = var.password
  }
  resource "aws_security_group" "g" {
    dynamic "ingress" {
      for_each = var.users
      content {
        description = ingress.key
        from_port   = var.pin
        to_port     = var.pin
        protocol    = "tcp"
      }
    }
  }
  module "m" {
    source     = "./m"
    plain      = local.partly
    token      = "hunter6"
    depends_on = [terraform_data.a]
  }
  output "all" {
    value     = [module.m, var.users]
    sensitive = true
  }${VALUES}
  --- m/main.tf
  variable "plain" {}
  variable "token" {
    sensitive = true
  }
  data "local_file" "late" {
    filename = var.token
  }
  output "both" {
    value     = "\${var.plain}\${var.token}"
    sensitive = true
  }`),

  'when it makes the plan fail': filesOf(`${VARIABLES}
  variable "short" {
    sensitive = true
    default   = "hunter7"
    validation {
      condition     = length(var.short) > 20
      error_message = "\${var.short} is too short."
    }
  }
  variable "numbers" {
    type      = map(number)
    sensitive = true
  }
  locals {
    template = "\${var.password} $\${\${var.password}}"
${FAILING.map((expression, i) => `    fails${i} = ${expression}`).join('\n')}
  }
  resource "terraform_data" "each" {
    for_each = var.users
  }
  resource "terraform_data" "checked" {
    input = var.pin
    lifecycle {
      precondition {
        condition     = var.password == ""
        error_message = "It is \${var.password}."
      }
    }
  }
  import {
    to = terraform_data.checked
    id = var.password
  }
  module "m" {
    source  = "./m"
    numbers = var.users
  }
  output "bare" {
    value = var.users
  }${VALUES}
  numbers = { hunter8 = "hunter9" }
  --- m/main.tf
  variable "numbers" {
    type = map(number)
  }`),
};
