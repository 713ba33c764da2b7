import assert from 'node:assert/strict';
import { explainAddress } from '../../server/src/ide/explain';
import { hoverAt } from '../../server/src/ide/hover';
import { inlayHints } from '../../server/src/ide/inlay-hints';
import { finish } from '../../server/src/plan/graph';
import { Fixture, ROOT } from '../fixture';

/** Every secret holds the word `hush`, and no name does. */
const SECRETS = `
  variable "a" {
    sensitive = true
    default   = { hush1 = "hush2" }
  }
  variable "b" { ephemeral = true }
  locals {
    c = [for k, v in var.a : "\${k}\${upper(v)}"]
    d = sensitive(lower("hush3"))
    e = { b = var.b, d = local.d }
  }
  module "m" {
    source = "./m"
    p      = { q = lower("hush4"), r = [for s in ["hush5"] : s] }
  }
  resource "aws_db_instance" "db" {
    password    = lower("hush6")
    password_wo = lower("hush7")
    connection { password = lower("hush8") }
  }
  resource "aws_mq_broker" "mq" {
    user { password = lower("hush9") }
  }
  resource "terraform_data" "t" { input = "\${local.d}-\${aws_db_instance.db.id}" }
  output "o" {
    sensitive = true
    value     = lower("hush10")
  }
  --- j.tf.json
  { "resource": { "aws_mq_broker": { "j": { "user": { "password": "\${lower(\\"hush11\\")}" } } } } }
  --- terraform.tfvars
  b = "hush12"
  --- m/main.tf
  variable "p" { sensitive = true }
  output "p" { value = var.p.q }`;

describe('secrets', () => {
  it('show in no hover and no hint', () => {
    const { workspace, files } = new Fixture(SECRETS);
    workspace.moduleDirectories();
    let hidden = 0;
    for (const [name, text] of Object.entries(files)) {
      const file = workspace.sources.file(`${ROOT}/${name}`)!;
      assert.doesNotMatch(JSON.stringify(finish(inlayHints(workspace, file, 0, text.length, 'all'))), /hush/i);
      for (let offset = 0; offset <= text.length; offset++) {
        const markdown = finish(hoverAt(workspace, { file, offset }, () => ''))?.markdown ?? '';
        assert.doesNotMatch(markdown, /hush/i, `${name}:${offset}\n${markdown}`);
        if (/(sensitive|ephemeral) value/.test(markdown)) hidden++;
      }
    }
    assert.ok(hidden > 100);
  });

  it('show in no explanation, nor in its errors', () => {
    const root = new Fixture(SECRETS).workspace.root(ROOT);
    const addresses = 'var.a var.a.hus1 var.b local.c[0] local.e module.m.p module.m.var.p aws_db_instance.db output.o';
    for (const address of addresses.split(' ')) {
      assert.doesNotMatch(JSON.stringify(finish(explainAddress(root, address))), /hush/i, address);
    }
  });
});
