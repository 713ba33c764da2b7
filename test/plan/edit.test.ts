import assert from 'node:assert/strict';
import { actionsOf, Fixture, ROOT } from '../fixture';

// What Terraform can judge offline is in conformance/suites/more-edits.cases.

const REMOTE = (cidr: string): string => `module "vpc" {\n  source = "example/vpc/aws"\n  cidr   = ${cidr}\n}\n`;
const USER = (input: string): string =>
  `resource "terraform_data" "a" {\n  triggers_replace = module.vpc.id\n  input            = ${input}\n}\n`;

const CASES: Record<string, [text: string, ...actions: string[]]> = {
  'the outputs of a module that is not downloaded stay as they are': [
    REMOTE('"a"') + USER('⟦1→2⟧'),
    'terraform_data.a update',
  ],
  'but not once its call is edited': [REMOTE('⟦"a"→"b"⟧') + USER('1'), 'terraform_data.a delete,create?'],
  'or what its call takes': [
    `locals { cidr = ⟦"a"→"b"⟧ }\n${REMOTE('local.cidr')}${USER('1')}`,
    'terraform_data.a delete,create?',
  ],
  'a rename of what such a call takes is no edit': [`locals { ⟦a→b⟧ = "a" }\n${REMOTE('local.⟦a→b⟧')}${USER('1')}`],
  'unless its value is edited too': [
    `locals { ⟦a→b⟧ = ⟦"a"→"b"⟧ }\n${REMOTE('local.⟦a→b⟧')}${USER('1')}`,
    'terraform_data.a delete,create?',
  ],
  'a moved call that is not downloaded keeps its outputs': [
    (REMOTE('"a"') + USER('1')).replace(/(module[ .]"?)vpc/g, '$1⟦vpc→net⟧') +
      '⟦→moved {\nfrom = module.vpc\nto = module.net\n}⟧',
  ],
  'a renamed variable or output of a module leaves what it feeds as it is': [
    `module "m" {\nsource = "./m"\n⟦x→y⟧ = 1\n}\n${REMOTE('module.m.⟦o→p⟧')}${USER('1')}` +
      '--- m/main.tf\nvariable "⟦x→y⟧" {}\noutput "⟦o→p⟧" { value = var.⟦x→y⟧ }',
  ],
  'a value that cannot be worked out is no change if only prose differs': [
    `
    variable "x" {
      description = "⟦Old→New⟧"
      default     = "a"
    }
    ⟦→# A comment.⟧
    data "local_file" "in" { filename = file(var.x) }
    resource "terraform_data" "a" { triggers_replace = [file(var.x), data.local_file.in.id] }`,
  ],
  'a required variable keeps its value under a new name': [
    'variable "⟦a→b⟧" {}\nresource "terraform_data" "a" { triggers_replace = var.⟦a→b⟧ }',
  ],
  'but not as another variable': [
    'variable "⟦a→b⟧" { type = ⟦string→number⟧ }\nresource "terraform_data" "a" { input = "x${var.⟦a→b⟧}" }',
    'terraform_data.a update?',
  ],
  'what was in a module that could not be read may exist': [
    'module "m" { source = "⟦example/m/aws→./m⟧" }\n--- m/main.tf\nresource "random_pet" "a" {}',
    'module.m.random_pet.a create?',
  ],
  'default tags update a resource, and leave reads alone': [
    `
    provider "aws" {
      default_tags { tags = { team = "⟦a→b⟧" } }
    }
    data "aws_caller_identity" "me" {}
    resource "aws_s3_bucket" "a" { bucket = data.aws_caller_identity.me.account_id }`,
    'aws_s3_bucket.a update',
  ],
  'another region may give a read another answer': [
    `
    provider "aws" { region = "⟦eu-west-1→eu-west-2⟧" }
    data "aws_region" "here" {}
    resource "terraform_data" "a" { input = data.aws_region.here.description }`,
    'terraform_data.a update?',
  ],
  'a move to another type is up to the provider': [
    `
    resource "⟦example_old→example_new⟧" "a" {}
    ⟦→moved {
      from = example_old.a
      to   = example_new.a
    }⟧`,
    'example_new.a update?',
  ],
  'a document does not tell a list from a tuple': [
    'resource "random_pet" "a" {}\nresource "terraform_data" "b" { input = jsonencode(⟦[random_pet.a.id]→tolist([random_pet.a.id])⟧) }',
  ],
};

describe('the plan of an edit', () => {
  for (const [name, [text, ...actions]] of Object.entries(CASES)) {
    it(name, () => assert.deepEqual(actionsOf(new Fixture(text).predict()), actions));
  }

  it('has no change once applied, whatever a module that is not downloaded gives', () => {
    assert.deepEqual(actionsOf(new Fixture(REMOTE('"a"') + USER('1')).predict({ applied: true })), []);
  });

  const TYPED: Record<string, [before: string, after: string, ...actions: string[]]> = {
    'a call that is not downloaded': [
      REMOTE('"a"') + USER('1'),
      REMOTE('"b"') + USER('1'),
      'terraform_data.a delete,create?',
    ],
    'a count': [
      'resource "random_pet" "a" {\n}\n',
      'resource "random_pet" "a" {\ncount = 1\n}\n',
      'random_pet.a[0] no-op',
    ],
  };
  for (const [name, [before, after, ...actions]] of Object.entries(TYPED)) {
    it(`follows the typing of ${name}`, () => {
      const fixture = new Fixture(`${before}⟦→⟧`);
      const path = `${ROOT}/main.tf`;
      fixture.workspace.open(path, before);
      assert.deepEqual(actionsOf(fixture.predict()), []);
      const start = [...before].findIndex((character, i) => character !== after[i]);
      const kept = [...before.slice(start)].reverse().findIndex((character, i) => character !== after.at(-1 - i));
      const end = kept < 0 ? before.length - start : kept;
      fixture.workspace.edit(path, start, before.length - end, after.slice(start, after.length - end));
      assert.deepEqual(actionsOf(fixture.predict()), actions);
    });
  }
});
