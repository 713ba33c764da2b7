import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Folder } from './folder';

/** Loaded before the command, in place of every way to start a program or open a connection. */
const WATCH = `
  const note = (name) => (first) => {
    console.error('watched:', name, String(first));
    throw new Error(name);
  };
  const children = require('node:child_process');
  for (const name of Object.keys(children)) if (/^(exec|spawn|fork)/.test(name)) children[name] = note(name);
  require('node:net').Socket.prototype.connect = note('connect');
  require('node:dns').lookup = note('lookup');
  globalThis.fetch = note('fetch');`;

const STRANGER = `
  data "external" "a" {
    program = ["./run.sh"]
  }
  data "http" "a" {
    url = "https://example.invalid"
  }
  module "remote" {
    source = "git::https://example.invalid/a.git"
  }
  resource "terraform_data" "a" {
    input = [data.external.a.result, data.http.a.response_body, module.remote]
    provisioner "local-exec" {
      command = "./run.sh"
    }
  }
  --- watch.cjs${WATCH}`;

describe("a stranger's repository", () => {
  const watched = (folder: Folder, command: string): string[] => {
    const { stderr } = folder.runWith({ env: { NODE_OPTIONS: '--require ./watch.cjs' } }, ...command.split(' '));
    return stderr.split('\n').filter((line) => line.startsWith('watched:'));
  };

  it('makes no command start a program or open a connection, but git for --since', () => {
    const folder = new Folder(STRANGER).commit();
    for (const command of ['check --fix', 'predict --applied', 'graph', 'explain terraform_data.a', 'fmt']) {
      assert.deepEqual(watched(folder, command), [], command);
    }
    assert.deepEqual(watched(folder, 'predict --since HEAD'), ['watched: spawnSync git']);
  });

  it('has its files replaced as a whole by --fix', () => {
    const before = 'variable "a" {}\noutput "a" { value = "${var.a}" }\n';
    const folder = new Folder(before);
    const reader = fs.openSync(folder.path('main.tf'), 'r');
    folder.run('check', '--fix');
    const seen = fs.readFileSync(reader, 'utf8');
    fs.closeSync(reader);
    assert.deepEqual([seen, folder.read()], [before, before.replace('"${var.a}"', 'var.a')]);
    assert.deepEqual(fs.readdirSync(folder.directory), ['main.tf']);
  });
});
