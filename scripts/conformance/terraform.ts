import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Files } from '../../test/conformance/cases';
import type { PlanError, PlanJson } from '../../test/conformance/plans';

interface Ran {
  readonly failed: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** The real Terraform could not be started, so nothing can be recorded. */
export class NoTerraform extends Error {}

/** A temporary folder in which the real Terraform runs. */
export class Scratch {
  private readonly directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'plansight-')));

  static async with<Result>(work: (scratch: Scratch) => Promise<Result>): Promise<Result> {
    const scratch = new Scratch();
    try {
      return await work(scratch);
    } finally {
      fs.rmSync(scratch.directory, { recursive: true, force: true });
    }
  }

  write(files: Files): this {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.directory, name)), { recursive: true });
      fs.writeFileSync(path.join(this.directory, name), text);
    }
    return this;
  }

  read(name: string): string {
    return fs.readFileSync(path.join(this.directory, name), 'utf8');
  }

  async apply(): Promise<void> {
    await this.run('get');
    const { failed, stderr } = await this.run('apply', '-auto-approve', '-input=false');
    if (failed) throw new Error(`The apply failed: ${stderr.trim()}`);
  }

  /** As `terraform show -json` prints it, or only the errors. */
  async plan(...flags: string[]): Promise<PlanJson> {
    const loaded = await this.run('get');
    if (loaded.failed) return { errors: errorsOf(loaded) };
    const planned = await this.run('plan', '-json', '-input=false', '-lock=false', '-out=.plan', ...flags);
    if (planned.failed) return { errors: errorsOf(planned) };
    const shown = await this.run('show', '-json', '.plan');
    fs.rmSync(path.join(this.directory, '.plan'));
    return shown.failed ? { errors: errorsOf(shown) } : JSON.parse(shown.stdout);
  }

  run(command: string, ...args: string[]): Promise<Ran> {
    const binary = process.env.TERRAFORM ?? 'terraform';
    const options = { cwd: this.directory, env: { ...process.env, CHECKPOINT_DISABLE: '1' }, maxBuffer: Infinity };
    return new Promise((resolve, reject) => {
      const file = path.basename(binary) === binary ? binary : path.resolve(binary);
      execFile(file, [command, '-no-color', ...args], options, (error, stdout, stderr) => {
        if (typeof error?.code === 'string')
          reject(new NoTerraform(`"${binary}" could not be run (${error.code}). Set TERRAFORM.`));
        else resolve({ failed: error !== null, stdout, stderr });
      });
    });
  }
}

/** From the stream of JSON messages if it has any, else from the text. */
export function errorsOf({ stdout, stderr }: Ran): PlanError[] {
  const streamed = stdout
    .split('\n')
    .flatMap((line) => (line.startsWith('{') ? (JSON.parse(line).diagnostic ?? []) : []))
    .filter(({ severity }) => severity === 'error')
    .map(({ summary, range }) => ({ summary, file: range?.filename, line: range?.start.line }));
  if (streamed.length > 0) return streamed;
  const written = stderr
    .split(/^.{0,12}Error: /m)
    .slice(1)
    .map((part) => {
      const [, file, line] = /on (\S+) line (\d+)/.exec(part) ?? [];
      return { summary: part.split('\n')[0], file, line: line ? Number(line) : undefined };
    });
  return written.length > 0 ? written : [{ summary: stderr.slice(0, 200) }];
}
