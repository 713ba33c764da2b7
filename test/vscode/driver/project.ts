import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** A scratch copy of a Terraform project, committed to a git repository of its own. */
export class Project {
  constructor(
    source: string,
    readonly folder: string,
  ) {
    fs.cpSync(source, folder, { recursive: true, filter: (file) => path.basename(file) !== '.git' });
    this.git('init');
    this.commit();
  }

  read(file: string): string {
    return fs.readFileSync(path.join(this.folder, file), 'utf8');
  }

  commit(): void {
    this.git('add', '--all');
    this.git('-c', 'user.name=Plansight', '-c', 'user.email=', 'commit', '--message', 'Apply');
  }

  private git(...args: string[]): void {
    const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' };
    execFileSync('git', args, { cwd: this.folder, env, stdio: 'pipe' });
  }
}
