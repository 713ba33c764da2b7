import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { SourceTree } from './go/packages';

export const TABLES = join(__dirname, '../../server/data/providers');
export const DEFAULT_SOURCES = process.env.PROVIDER_SOURCES ?? join(tmpdir(), 'plansight-provider-sources');

/** The folder below `sources` that holds this tag of a GitHub repository. It is cloned if it is absent. */
export function checkout(sources: string, repository: string, tag: string, folder = basename(repository)): string {
  const directory = join(sources, folder);
  if (!existsSync(directory)) {
    mkdirSync(sources, { recursive: true });
    const address = `https://github.com/${repository}.git`;
    execFileSync('git', ['clone', '--depth', '1', '--branch', tag, address, directory], { stdio: 'inherit' });
  }
  const tags = execFileSync('git', ['-C', directory, 'tag', '--points-at', 'HEAD'], { encoding: 'utf8' }).split('\n');
  if (!tags.includes(tag)) throw new Error(`${directory} is not at ${tag}. Check that tag out, or remove the folder.`);
  return directory;
}

export function diskTree(root: string): SourceTree {
  return {
    list(directory) {
      const path = join(root, directory);
      return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(path).sort() : [];
    },
    read: (path) => readFileSync(join(root, path), 'utf8'),
  };
}
