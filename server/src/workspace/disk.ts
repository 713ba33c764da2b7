import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Entry, FileSystem } from './file-system';

const IS_WINDOWS = process.platform === 'win32';

/** From a path of the operating system, which may be relative, to ours. */
export function fromNativePath(path: string): string {
  if (!IS_WINDOWS) return resolve(path);
  const slashed = resolve(path).replaceAll('\\', '/');
  return /^[a-z]:/i.test(slashed)
    ? `/${slashed.charAt(0).toLowerCase()}${slashed.slice(1)}`
    : `/unc:${slashed.slice(1)}`;
}

export function toNativePath(path: string): string {
  return IS_WINDOWS
    ? path
        .replace(/^\/unc:/, '/')
        .replace(/^\/([a-z]:)\/?/i, '$1/')
        .replaceAll('/', '\\')
    : path;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}

export const disk: FileSystem = {
  read(path, limit) {
    try {
      const native = toNativePath(path);
      const stats = statSync(native);
      if (stats.isDirectory()) return { reason: 'directory' };
      // A pipe or a device would block, or never end.
      if (!stats.isFile()) return { reason: 'unreadable', code: 'not a regular file' };
      return stats.size > limit ? { reason: 'too-large' } : readFileSync(native);
    } catch (error) {
      const code = codeOf(error);
      if (code === undefined) throw error;
      return code === 'ENOENT' || code === 'ENOTDIR' ? { reason: 'missing' } : { reason: 'unreadable', code };
    }
  },

  list(directory) {
    const native = toNativePath(directory);
    return attempt(() => readdirSync(native, { withFileTypes: true }))?.map((entry): Entry => {
      const isLink = entry.isSymbolicLink();
      const target = isLink ? attempt(() => statSync(join(native, entry.name))) : entry;
      return { name: entry.name, isDirectory: target?.isDirectory() ?? false, isLink };
    });
  },

  realPath: (path) => attempt(() => fromNativePath(realpathSync.native(toNativePath(path)))),
};
