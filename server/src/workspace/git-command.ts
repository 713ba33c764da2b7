import { spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import { dirname } from 'node:path';
import { toNativePath } from './disk';

/** One run of git may take this long, in milliseconds. */
export const MAX_GIT_TIME = 30_000;
/** And print this many bytes. */
export const MAX_GIT_OUTPUT = 64 * 1024 * 1024;

export type GitResult =
  | { readonly kind: 'ended'; readonly status: number; readonly output: Buffer; readonly complaint: string }
  | { readonly kind: 'failed'; readonly code: string };

/** Only these commands are run: none of them applies a filter, a textconv driver or a hook. */
type Command = 'rev-parse' | 'ls-tree' | 'cat-file' | 'check-ignore' | 'check-attr';

/** A repository's own configuration may name programs and remotes. These outrank it. */
const SETTINGS = ['core.fsmonitor=', `core.hooksPath=${devNull}`, 'protocol.allow=never'];

const ENVIRONMENT = {
  GIT_ALLOW_PROTOCOL: '',
  GIT_NO_LAZY_FETCH: '1',
  GIT_OPTIONAL_LOCKS: '0',
  GIT_TERMINAL_PROMPT: '0',
  LC_ALL: 'C',
};

/** Inside a git hook, these describe the repository as seen from another folder. */
const INHERITED = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|\w+_PATHSPECS)$/;

export function runGit(directory: string, command: Command, options: readonly string[], input = ''): GitResult {
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  const inherited = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  const { error, status, signal, stdout, stderr } = spawnSync(
    'git',
    ['--no-pager', '-C', toNativePath(directory), ...settings, command, ...options],
    {
      // Windows looks for a program in the working folder first, so that must not be the repository.
      cwd: dirname(process.execPath),
      env: { ...Object.fromEntries(inherited), ...ENVIRONMENT },
      input,
      maxBuffer: MAX_GIT_OUTPUT,
      timeout: MAX_GIT_TIME,
      windowsHide: true,
    },
  );
  if (error) return { kind: 'failed', code: (error as NodeJS.ErrnoException).code ?? error.message };
  if (status === null) return { kind: 'failed', code: signal ?? 'no status' };
  return { kind: 'ended', status, output: stdout, complaint: stderr.toString().split('\n', 1).join('') };
}

/** The records that a command printed with `-z`. Undefined if it failed. */
export function recordsOf(result: GitResult): string[] | undefined {
  return result.kind === 'ended' && result.status === 0 ? result.output.toString().split('\0').slice(0, -1) : undefined;
}
