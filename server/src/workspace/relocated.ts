import { posix } from 'node:path';
import { type FileSystem, isBelow } from './file-system';

/**
 * The files around `from`, as if that folder stood at `to`. What it lacks outside itself, and what `terraform init`
 * downloaded, is taken from where it stands today.
 */
export function relocated(system: FileSystem, from: string, to: string): FileSystem {
  const moved = (path: string): string => {
    const there = posix.resolve(from, posix.relative(to, path));
    const isOwn = isBelow(path, to) && !path.split('/').includes('.terraform');
    return isOwn || system.realPath(there) !== undefined ? there : path;
  };
  return {
    read: (path, limit) => system.read(moved(path), limit),
    list: (directory) => system.list(moved(directory)),
    realPath(path) {
      const there = moved(path);
      const real = system.realPath(there);
      if (real === undefined || there === path) return real;
      if (real === there) return path;
      return isBelow(real, from) ? posix.resolve(to, posix.relative(from, real)) : real;
    },
  };
}
