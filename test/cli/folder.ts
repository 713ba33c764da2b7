import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { filesOf, type Texts } from '../fixture';

/** `npm test` builds it. */
export const BIN = path.join(__dirname, '../../dist/plansight.js');

const made: string[] = [];

after(() => made.forEach((directory) => fs.rmSync(directory, { recursive: true, force: true })));

/** Neither the user's colours nor their git settings, nor those of a hook that runs the tests, reach a test. */
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_|FORCE_COLOR|NO_COLOR)/.test(name))),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
};

/** A temporary folder in which the built command runs. */
export class Folder {
  readonly directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'plansight cli-')));

  constructor(texts: Texts = {}) {
    made.push(this.directory);
    this.write(texts);
  }

  path(name: string): string {
    return path.join(this.directory, name);
  }

  write(texts: Texts): this {
    for (const [name, text] of Object.entries(filesOf(texts))) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), text);
    }
    return this;
  }

  read(name = 'main.tf'): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  commit(): this {
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Applied']]) {
      execFileSync('git', [...identity, ...args], { cwd: this.directory, env: ENV, stdio: 'ignore' });
    }
    return this;
  }

  run(...args: string[]) {
    return this.runWith({}, ...args);
  }

  runWith({ input, env }: { input?: string; env?: NodeJS.ProcessEnv }, ...args: string[]) {
    const options = { cwd: this.directory, input, env: { ...ENV, ...env }, maxBuffer: Infinity };
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { ...options, encoding: 'utf8' });
    return { status, stdout, stderr };
  }

  json(...args: string[]): any {
    return JSON.parse(this.run(...args).stdout);
  }
}

/** A `depends_on` on a module call defers a read inside, and that replaces a resource. */
export const DEFERRED = `
  resource "terraform_data" "a" {
    input = "one"
  }
  module "m" {
    source     = "./m"
    depends_on = [terraform_data.a]
  }
  --- m/main.tf
  data "local_file" "f" {
    filename = "x"
  }
  resource "terraform_data" "r" {
    triggers_replace = data.local_file.f.id
  }`;

export const lines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join('');
