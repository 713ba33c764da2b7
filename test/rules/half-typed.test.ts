import assert from 'node:assert/strict';
import { parseSource } from '../../server/src/config/files';
import { moduleRules } from '../../server/src/rules/module-rules';
import { filesOf, Fixture } from '../fixture';

const FILES = filesOf(`
  terraform {
    required_providers {
      random = { source = "hashicorp/random", configuration_aliases = [random.east] }
    }
  }
  variable "names" {
    type    = map(object({ size = optional(number, 1) }))
    default = {}
  }
  locals {
    sizes = [for name, it in var.names : "\${name}-\${it.size}"]
  }
  resource "random_pet" "a" {
    count    = length(local.sizes)
    provider = random.east
    lifecycle {
      ignore_changes = [prefix]
    }
  }
  module "m" {
    source     = "./m"
    name       = random_pet.a[0].id
    depends_on = [random_pet.a]
  }
  output "name" {
    value = module.m.name
  }
  --- m/main.tf
  variable "name" {}
  output "name" { value = var.name }`);

describe('the rules that need no plan, while a line is typed', () => {
  const codes = new Set(moduleRules.map(({ code }) => code));
  const lines = FILES['main.tf'].split('\n');

  lines.forEach((line, at) => {
    if (!line.includes('=')) return;
    it(line.trim(), () => {
      for (let length = line.search(/ +=/); length < line.length; length++) {
        const text = lines.with(at, line.slice(0, length)).join('\n');
        if (parseSource('/main.tf', text).errors.length === 0) continue;
        const findings = new Fixture({ ...FILES, 'main.tf': text }).findings();
        const loud = findings.filter(({ code, severity }) => codes.has(code) && severity !== 'hint');
        assert.deepEqual(new Set(loud.map(({ code }) => code)), new Set(['syntax-error']), line.slice(0, length));
      }
    });
  });
});
