import assert from 'node:assert/strict';
import { Fixture } from '../fixture';

/** For each rule: texts in which it reports exactly on what is marked. */
const CASES: Record<string, Record<string, string>> = {
  'early-read': {
    'a lookup by tag': `
      resource "aws_vpc" "main" { tags = { Name = "main", Team = "a" } }
      data "aws_vpc" "main" {
        «filter {
          name   = "tag:Name"
          values = ["main"]
        }»
      }`,
    'the same required variable on both sides': `
      variable "name" { type = string }
      resource "aws_s3_bucket" "a" { bucket = "\${var.name}-logs" }
      data "aws_s3_bucket" "a" { bucket = «format("%s-logs", var.name)» }`,
    'a kubernetes object': `
      resource "kubernetes_namespace" "a" {
        metadata { name = "app" }
      }
      data "kubernetes_namespace" "a" {
        «metadata { name = "app" }»
      }`,
    'another name, place or provider': `
      provider "aws" { alias = "other" }
      resource "aws_s3_bucket" "a" { bucket = "a" }
      data "aws_s3_bucket" "b" { bucket = "b" }
      data "aws_s3_bucket" "other" {
        provider = aws.other
        bucket   = "a"
      }
      resource "google_compute_network" "a" { name = "a" }
      data "google_compute_network" "a" {
        name    = "a"
        project = "host"
      }`,
    'create it or look it up': `
      variable "create" { type = bool }
      resource "aws_s3_bucket" "a" {
        count  = var.create ? 1 : 0
        bucket = "a"
      }
      data "aws_s3_bucket" "a" {
        count  = var.create ? 0 : 1
        bucket = "a"
      }`,
    'an imported object': `
      import {
        to = aws_s3_bucket.a
        id = "a"
      }
      resource "aws_s3_bucket" "a" { bucket = "a" }
      data "aws_s3_bucket" "a" { bucket = "a" }`,
  },
  'early-file-read': {
    'a file that the last apply left': `
      resource "local_file" "a" {
        filename = "a.txt"
        content  = "new"
      }
      output "a" { value = «file(local_file.a.filename)» }
      --- a.txt
      old`,
    'a script that is hashed as a trigger': `
      resource "terraform_data" "run" {
        triggers_replace = filemd5("run.sh")
        provisioner "local-exec" { command = "./run.sh" }
      }
      --- run.sh
      true`,
    'a guarded read': `
      resource "local_file" "a" {
        filename = "a.txt"
        content  = "a"
      }
      output "a" { value = fileexists("a.txt") ? file("a.txt") : try(file("b.txt"), "") }`,
  },
  'missing-file': {
    'a path that is not the module’s': 'output "a" { value = file(«"a.txt"») }',
    'a file outside the workspace': 'output "a" { value = file("/elsewhere/a.txt") }',
  },
  'perpetual-diff': {
    'a time that comes in through a call': `
      module "m" {
        source = "./m"
        tag    = «timestamp()»
      }
      --- m/main.tf
      variable "tag" {}
      resource "terraform_data" "a" { input = var.tag }`,
    'a trigger that is meant to fire daily':
      'resource "null_resource" "a" { triggers = «{ day = formatdate("DD", timestamp()) }» }',
    'triggers that are meant to fire always': `
      resource "terraform_data" "a" { triggers_replace = [uuid()] }
      resource "terraform_data" "clock" { input = timestamp() }
      resource "random_pet" "b" {
        lifecycle { replace_triggered_by = [terraform_data.clock] }
      }`,
    'a read that takes the time': `
      data "local_file" "a" { filename = «"\${timestamp()}.txt"» }
      data "local_file" "unused" { filename = timestamp() }
      resource "random_pet" "a" { prefix = data.local_file.a.id }`,
  },
  'create-if-missing': {
    'a count through a local': `
      data "aws_vpcs" "found" { tags = { Name = "a" } }
      locals { missing = length(data.aws_vpcs.found.ids) == 0 }
      resource "aws_vpc" "a" {
        count = «local.missing ? 1 : 0»
        tags  = { Name = "a" }
      }`,
    'a lookup of something else': `
      data "aws_vpcs" "found" { tags = { Name = "hub" } }
      resource "aws_vpc" "a" {
        count = length(data.aws_vpcs.found.ids)
        tags  = { Name = "spoke" }
      }`,
  },
  'unknown-provider-config': {
    'a read of a cluster that is still to be made': `
      resource "terraform_data" "cluster" {}
      provider "kubernetes" { host = «terraform_data.cluster.id» }
      data "kubernetes_namespace" "a" {
        metadata { name = "kube-system" }
      }`,
    'resources that need no cluster during plan': `
      resource "terraform_data" "cluster" {}
      provider "kubernetes" { host = terraform_data.cluster.id }
      resource "kubernetes_namespace" "a" {
        metadata { name = "app" }
      }`,
  },
};

for (const [code, cases] of Object.entries(CASES)) {
  describe(code, () => {
    for (const [name, text] of Object.entries(cases)) {
      it(`${text.includes('«') ? 'finds' : 'is silent on'} ${name}`, () => void new Fixture(text).marked(code));
    }
  });
}

describe('fixes of timing', () => {
  const fixed = (code: string, text: string) => {
    const fixture = new Fixture(text);
    const after = new Fixture(fixture.fixed(fixture.findings(code)[0].fixes!()[0]));
    assert.deepEqual(after.findings(code), []);
    assert.deepEqual(after.predict().errors, []);
    return after.files;
  };

  it('make a read in a module wait for a name that is passed as a literal', () => {
    const files = fixed(
      'early-read',
      `
      resource "local_file" "a" {
        filename = "a.txt"
        content  = "a"
      }
      module "m" {
        source = "./m"
        path   = "a.txt"
      }
      --- m/main.tf
      variable "path" {}
      data "local_file" "a" {
        filename = var.path
      }`,
    );
    assert.match(files['main.tf'], /path += local_file.a.filename/);
    assert.match(files['m/main.tf'], /depends_on = \[var.path\]/);
  });

  it('take the hash of each instance from that instance', () => {
    const files = fixed(
      'early-file-read',
      `
      resource "local_file" "a" {
        for_each = toset(["x", "y"])
        filename = each.key
        content  = "a"
      }
      resource "terraform_data" "a" {
        for_each = local_file.a
        input    = filesha256(local_file.a[each.key].filename)
      }`,
    );
    assert.match(files['main.tf'], /input += local_file.a\[each.key\].content_sha256/);
  });
});
