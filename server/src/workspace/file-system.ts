import { posix } from 'node:path';

/** Every path here is absolute with `/` separators. On Windows it has the form of a URI's: `/c:/work/main.tf`. */
export interface FileSystem {
  /** Past `limit` bytes it gives `too-large` without reading. */
  read(path: string, limit: number): Uint8Array | Unread;
  /** Links count as what they lead to. Undefined if there is no such folder. */
  list(directory: string): readonly Entry[] | undefined;
  /** With every link resolved. Undefined if it does not exist. */
  realPath(path: string): string | undefined;
}

export interface Entry {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly isLink: boolean;
}

export interface Unread {
  readonly reason: 'missing' | 'directory' | 'too-large' | 'unreadable';
  /** The system's own word for it, such as `EACCES`. */
  readonly code?: string;
}

export const isUnread = (content: Uint8Array | Unread): content is Unread => 'reason' in content;

/** True for the folder itself too. */
export const isBelow = (path: string, directory: string): boolean =>
  path === directory || path.startsWith(directory.endsWith('/') ? directory : `${directory}/`);

/** The real path of something that may not exist yet: that of its nearest folder that does, and the rest. */
export function resolvedPath(files: FileSystem, path: string): string {
  const real = files.realPath(path);
  if (real !== undefined || path === '/') return real ?? path;
  return posix.join(resolvedPath(files, posix.dirname(path)), posix.basename(path));
}

/** A folder and those above it, up to and including `top` if it is one of them. */
export function foldersAbove(directory: string, top?: string): string[] {
  const parent = posix.dirname(directory);
  return directory === top || parent === directory ? [directory] : [directory, ...foldersAbove(parent, top)];
}
