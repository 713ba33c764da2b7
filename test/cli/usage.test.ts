import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import manifest from '../../package.json';
import { BIN, Folder } from './folder';

describe('the command line', () => {
  let folder: Folder;
  before(() => {
    folder = new Folder(`
      variable "size" { type = list(number) }
      resource "terraform_data" "web" { for_each = toset(["a"]) }
      resource "terraform_data" "none" { count = 0 }
      data "local_file" "f" { filename = "x" }
      --- empty/notes.txt
      Nothing.`);
  });

  it('prints its version and its help', () => {
    assert.deepEqual(folder.run('--version'), { status: 0, stdout: `${manifest.version}\n`, stderr: '' });
    assert.match(folder.run('--help').stdout, /check .*predict .*explain .*graph .*fmt .*lsp .*Exit status/s);
  });

  for (const [args, message] of [
    ['chek', /unknown command 'chek'.*check/],
    ['check --formt json', /unknown option '--formt'.*--format/],
    ['check --format xml', /Allowed choices are text, json, sarif, github/],
    ['check nowhere', /no folder "nowhere"/],
    ['check main.tf', /is a file, not a folder/],
    ['check --allow-read nowhere', /no folder "nowhere"/],
    ['explain empty local.a', /address comes first: plansight explain local.a empty/],
    ['predict empty', /no Terraform files in "empty"/],
    ['predict --fail-on destroy', /Allowed choices are .*delete/],
    ['predict --since HEAD --baseline empty', /cannot be used with/],
    ['predict --baseline nowhere', /no folder "nowhere"/],
    ['predict --var size', /NAME=VALUE/],
    ['predict --var sise=1', /no such variable. Did you mean "size"/],
    ['predict --var size=[1,', /--var size is not a valid expression/],
    ['predict --var-file prod.tfvars', /no variable file "prod.tfvars"/],
    ['predict --replace terraform_data.wep', /no such resource or module. Did you mean terraform_data.web/],
    ['predict --replace terraform_data', /no such resource or module/],
    ['predict --replace terraform_data.web["b"]', /no such instance.*terraform_data.web\["a"\]/],
    ['predict --replace terraform_data.web[a]', /needs its quotes/],
    ['predict --change terraform_data.none', /no instances/],
    ['predict --change data.local_file.f', /no managed resource/],
    ['explain local.nothing', /local.nothing/],
    ['fmt nowhere', /no file or folder "nowhere"/],
    ['fmt empty/notes.txt', /is not a .tf/],
  ] as const) {
    it(`refuses in one line: ${args}`, () => {
      const { status, stdout, stderr } = folder.run(...args.split(' '));
      assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
      assert.match(stderr, /^error: .*\n$/);
      assert.match(stderr, message);
    });
  }

  describe('with more output than a pipe holds', () => {
    const MANY = 'resource "terraform_data" "a" { count = 3000 }';

    it('writes all of it', () => {
      assert.equal(new Folder(MANY).json('predict', '--json').resource_changes.length, 3000);
    });

    it('ends quietly when the reader goes', async () => {
      const child = spawn(process.execPath, [BIN, 'predict', new Folder(MANY).directory]);
      child.stdout.once('data', () => child.stdout.destroy());
      assert.deepEqual(await Promise.all([text(child.stderr), once(child, 'close')]), ['', [0, null]]);
    });
  });

  for (const args of [['lsp', '--stdio'], ['lsp']]) {
    it(`serves the protocol with ${args.join(' ')}`, async () => {
      const child = spawn(process.execPath, [BIN, ...args]);
      const params = { processId: null, rootUri: null, capabilities: {} };
      const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
      child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
      let answer = '';
      for await (const chunk of child.stdout) if ((answer += chunk).includes('"capabilities"')) break;
      child.kill();
      assert.match(answer, /^Content-Length: .*"id":1,"result":\{.*"capabilities"/s);
    });
  }
});
