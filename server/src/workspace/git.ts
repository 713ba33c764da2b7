import { resolve } from 'node:path';
import { disk, fromNativePath, toNativePath } from './disk';
import { type FileSystem, resolvedPath } from './file-system';
import { type GitResult, runGit } from './git-command';
import { CommitFiles } from './git-tree';

export interface ResolvedCommit {
  readonly commit: string;
  /** The top of the working tree. */
  readonly repository: string;
  /** Where HEAD and the refs are kept: one folder, or two for a linked worktree. */
  readonly gitDirectories: readonly string[];
}

export interface GitError {
  /** A sentence for the user. */
  readonly error: string;
  /** Set if there is a repository, in which the ref may yet appear. */
  readonly gitDirectories?: readonly string[];
}

/** The commit that a ref names in the repository around a folder. */
export function resolveCommit(directory: string, ref: string): ResolvedCommit | GitError {
  const real = resolvedPath(disk, directory);
  const places = runGit(real, 'rev-parse', ['--show-toplevel', '--git-dir', '--git-common-dir']);
  const [repository, ...folders] = linesOf(places).map((line) =>
    resolvedPath(disk, fromNativePath(resolve(toNativePath(real), line))),
  );
  if (repository === undefined) return { error: whyNoRepository(places, directory) };
  const gitDirectories = [...new Set(folders)];
  const isName = /^[^-\0][^\0]*$/.test(ref);
  const [commit = ''] = isName ? linesOf(runGit(real, 'rev-parse', ['--verify', '--quiet', `${ref}^{commit}`])) : [];
  if (/^[0-9a-f]+$/.test(commit)) return { commit, repository, gitDirectories };
  const error =
    ref === 'HEAD'
      ? 'The git repository has no commit yet.'
      : `The git repository has no commit ${JSON.stringify(ref)}. If the clone is shallow, fetch it first.`;
  return { error, gitDirectories };
}

/** The files as they were at a ref, at the working tree's own paths. Nothing is read until it is asked for. */
export function gitBaseline(directory: string, ref: string): (ResolvedCommit & { system: FileSystem }) | GitError {
  const resolved = resolveCommit(directory, ref);
  return 'error' in resolved
    ? resolved
    : { ...resolved, system: new CommitFiles(resolved.repository, resolved.commit) };
}

const linesOf = (result: GitResult): string[] =>
  result.kind === 'ended' && result.status === 0 ? result.output.toString().split('\n').filter(Boolean) : [];

function whyNoRepository(result: GitResult, directory: string): string {
  if (result.kind === 'failed')
    return result.code === 'ENOENT' ? 'git is not installed, or not on the PATH.' : `git failed: ${result.code}.`;
  return result.complaint.includes('not a git repository')
    ? `${toNativePath(directory)} is not in a git repository.`
    : `git says: ${result.complaint.replace(/^fatal: /, '')}.`;
}
