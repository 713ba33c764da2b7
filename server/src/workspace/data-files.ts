import { posix } from 'node:path';
import { type FileSystem, isBelow, isUnread, resolvedPath } from './file-system';

/** A file function on anything larger gives an opaque value. */
export const MAX_DATA_FILE_SIZE = 16 * 1024 * 1024;
/** And so does `fileset` over more files than this. */
export const MAX_LISTED_FILES = 20_000;

type Content = Uint8Array | 'missing' | 'directory' | 'hidden';

/** What file functions see: only files below the folders that may be read, with links resolved. */
export class DataFiles {
  private readonly contents = new Map<string, Content>();
  private readonly listings = new Map<
    string,
    { directory: string; depth: number; names: readonly string[] | 'hidden' }
  >();
  /** The real paths of everything that was looked at. */
  private readonly read = new Set<string>();
  private readonly listed = new Set<string>();

  constructor(
    private readonly system: FileSystem,
    private readonly mayRead: (realPath: string) => boolean,
  ) {}

  readFile(path: string): Content {
    let content = this.contents.get(path);
    if (content === undefined) this.contents.set(path, (content = this.load(path)));
    return content;
  }

  listFiles(directory: string, depth: number): readonly string[] | 'hidden' {
    const key = `${depth} ${directory}`;
    let listing = this.listings.get(key);
    if (!listing) this.listings.set(key, (listing = { directory, depth, names: this.walk(directory, depth) }));
    return listing.names;
  }

  /** True if a change to this path may change what a function gave. Everything is then read again. */
  forget(path: string): boolean {
    const wasSeen =
      [...this.read].some((seen) => isBelow(seen, path)) ||
      [...this.listed].some((seen) => isBelow(path, seen) || isBelow(seen, path));
    if (wasSeen) this.clear();
    return wasSeen;
  }

  /** Whether any file or listing that was read here is different there. */
  differsFrom(other: DataFiles): boolean {
    const isSame = (a: Content, b: Content): boolean =>
      typeof a === 'string' || typeof b === 'string' ? a === b : Buffer.compare(a, b) === 0;
    const text = (names: readonly string[] | 'hidden'): string => [names].flat().sort().join('\n');
    return (
      [...this.contents].some(([path, content]) => !isSame(content, other.readFile(path))) ||
      [...this.listings.values()].some(
        ({ directory, depth, names }) => text(names) !== text(other.listFiles(directory, depth)),
      )
    );
  }

  clear(): void {
    for (const cache of [this.contents, this.listings, this.read, this.listed]) cache.clear();
  }

  private load(path: string): Content {
    const real = resolvedPath(this.system, path);
    if (!this.mayRead(real)) return 'hidden';
    this.read.add(real).add(path);
    const content = this.system.read(real, MAX_DATA_FILE_SIZE);
    if (!isUnread(content)) return content;
    return content.reason === 'missing' || content.reason === 'directory' ? content.reason : 'hidden';
  }

  private walk(top: string, depth: number): readonly string[] | 'hidden' {
    const found: string[] = [];
    const folders = [{ relative: '', level: 1, above: [] as readonly string[] }];
    for (const { relative, level, above } of folders) {
      const real = resolvedPath(this.system, posix.join(top, relative));
      if (!this.mayRead(real) || found.length + folders.length > MAX_LISTED_FILES) return 'hidden';
      if (above.includes(real)) continue;
      this.listed.add(real);
      for (const { name, isDirectory } of this.system.list(real) ?? []) {
        if (!isDirectory) found.push(posix.join(relative, name));
        else if (level < depth)
          folders.push({ relative: posix.join(relative, name), level: level + 1, above: [...above, real] });
      }
    }
    return found.length > MAX_LISTED_FILES ? 'hidden' : found;
  }
}
