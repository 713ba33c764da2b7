import { posix } from 'node:path';
import type { FileSystem } from '../server/src/workspace/file-system';

/** A file system of texts or bytes by absolute path. The map stays live: change it, then tell the workspace. */
export function memoryFiles(files: Map<string, string | Uint8Array>): FileSystem {
  const below = (directory: string) => {
    const prefix = directory === '/' ? '/' : `${directory}/`;
    return [...files.keys()].filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  };
  return {
    read(path, limit) {
      const content = files.get(path);
      if (content === undefined) return { reason: below(path).length > 0 ? 'directory' : 'missing' };
      const bytes = typeof content === 'string' ? Buffer.from(content) : content;
      return bytes.length > limit ? { reason: 'too-large' } : bytes;
    },
    list(directory) {
      const entries = new Map(below(directory).map((path) => [path.split('/')[0], path.includes('/')]));
      return entries.size === 0
        ? undefined
        : [...entries].map(([name, isDirectory]) => ({ name, isDirectory, isLink: false }));
    },
    realPath: (path) => (files.has(path) || below(path).length > 0 ? posix.normalize(path) : undefined),
  };
}
