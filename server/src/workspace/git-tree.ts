import { posix } from 'node:path';
import { kindOfFile } from '../config/files';
import { disk } from './disk';
import { MAX_FILE_SIZE } from './encoding';
import { type Entry, type FileSystem, isBelow, isUnread, resolvedPath, type Unread } from './file-system';
import { hasCrlf, isCheckoutOf, readBlobs, withCrlf } from './git-blobs';
import { recordsOf, runGit } from './git-command';

/** As many as Linux follows in one path. */
const MAX_LINKS = 40;

/** With one of these attributes, what git stores is not what it checks out: an LFS pointer, or ciphertext. */
const CONVERSIONS = ['filter', 'working-tree-encoding', 'ident'];

type Item =
  | { readonly kind: 'file' | 'link'; readonly id: string }
  /** With no id, the commit lacks it, but it may hold ignored files. */
  | { readonly kind: 'folder'; readonly id?: string }
  | { readonly kind: 'disk' };

interface Found {
  /** With every link resolved. */
  readonly path: string;
  readonly item: Item;
}

const ON_DISK: Item = { kind: 'disk' };

/** A commit at the paths of its working tree. What no commit would hold comes from the disk. */
export class CommitFiles implements FileSystem {
  private readonly folders = new Map<string, ReadonlyMap<string, Item>>();
  /** Committed files that differ from the working tree's, by path. */
  private readonly contents = new Map<string, Uint8Array | Unread>();
  private readonly linkTargets = new Map<string, string | undefined>();

  constructor(
    private readonly repository: string,
    private readonly commit: string,
  ) {}

  read(path: string, limit: number): Uint8Array | Unread {
    const found = this.find(path);
    if (!found) return { reason: 'missing' };
    if (found.item.kind === 'disk') return disk.read(found.path, limit);
    if (found.item.kind === 'folder') return { reason: 'directory' };
    if (!this.contents.has(found.path)) {
      const working = disk.read(found.path, limit);
      if (!isUnread(working) && isCheckoutOf(found.item.id, working)) return working;
      this.load(found.path, found.item.id);
    }
    const content = this.contents.get(found.path) ?? disk.read(found.path, limit);
    return !isUnread(content) && content.length > limit ? { reason: 'too-large' } : content;
  }

  list(directory: string): readonly Entry[] | undefined {
    const found = this.find(directory);
    if (found?.item.kind === 'disk') return disk.list(found.path);
    if (found?.item.kind !== 'folder') return undefined;
    const working = new Map(disk.list(found.path)?.map((entry) => [entry.name, entry]));
    return [...this.itemsOf(found.path, found.item.id)].flatMap(([name, { kind }]): Entry | Entry[] => {
      if (kind === 'disk') return working.get(name) ?? [];
      const isLink = kind === 'link';
      return { name, isLink, isDirectory: isLink ? this.isFolder(posix.join(found.path, name)) : kind === 'folder' };
    });
  }

  realPath(path: string): string | undefined {
    const found = this.find(path);
    return found?.item.kind === 'disk' ? disk.realPath(found.path) : found?.path;
  }

  private isFolder(path: string): boolean {
    const found = this.find(path);
    return found?.item.kind === 'disk' ? disk.list(found.path) !== undefined : found?.item.kind === 'folder';
  }

  private find(path: string, links = 0): Found | undefined {
    if (links > MAX_LINKS) return undefined;
    if (!isBelow(path, this.repository)) return this.findOnDisk(path, links);
    const names = posix.relative(this.repository, path).split('/').filter(Boolean);
    let found: Found = { path: this.repository, item: { kind: 'folder', id: this.commit } };
    for (const [index, name] of names.entries()) {
      const item = found.item.kind === 'folder' ? this.itemsOf(found.path, found.item.id).get(name) : undefined;
      if (!item) return undefined;
      if (item.kind === 'disk') return this.findOnDisk(path, links);
      if (item.kind === 'link') {
        const target = this.linkTarget(item.id);
        if (target === undefined) return undefined;
        return this.find(posix.resolve(found.path, target, ...names.slice(index + 1)), links + 1);
      }
      found = { path: posix.join(found.path, name), item };
    }
    return found;
  }

  /** A link on the disk may lead back into the commit. */
  private findOnDisk(path: string, links: number): Found | undefined {
    const real = resolvedPath(disk, path);
    return real === path ? { path, item: ON_DISK } : this.find(real, links + 1);
  }

  private linkTarget(id: string): string | undefined {
    if (!this.linkTargets.has(id)) {
      const blobs = readBlobs(this.repository, [id]);
      this.linkTargets.set(id, 'reason' in blobs ? undefined : blobs.get(id)?.toString());
    }
    return this.linkTargets.get(id);
  }

  private itemsOf(directory: string, tree: string | undefined): ReadonlyMap<string, Item> {
    let items = this.folders.get(directory);
    if (!items) this.folders.set(directory, (items = this.readFolder(directory, tree)));
    return items;
  }

  private readFolder(directory: string, tree: string | undefined): ReadonlyMap<string, Item> {
    const working = disk.list(directory) ?? [];
    const records = tree === undefined ? [] : recordsOf(runGit(this.repository, 'ls-tree', ['-z', tree]));
    const isOtherRepository = tree === undefined && working.some(({ name }) => name === '.git');
    // A tree that a partial clone lacks is taken to be unchanged.
    if (!records || isOtherRepository) return new Map(working.map(({ name }) => [name, ON_DISK]));
    const items = new Map(records.map(itemOf));
    if (directory === this.repository) items.set('.git', ON_DISK);
    const extra = working.filter(({ name }) => !items.has(name));
    const ignored = this.ignoredAmong(extra.map(({ name }) => posix.join(directory, name)));
    for (const { name, isDirectory, isLink } of extra) {
      if (name === '.terraform' || ignored.has(posix.join(directory, name))) items.set(name, ON_DISK);
      else if (isDirectory && !isLink) items.set(name, { kind: 'folder' });
    }
    return items;
  }

  private ignoredAmong(paths: readonly string[]): ReadonlySet<string> {
    if (paths.length === 0) return new Set();
    const records = recordsOf(runGit(this.repository, 'check-ignore', ['-z', '--stdin'], this.pathList(paths)));
    return new Set(records?.map((record) => posix.join(this.repository, record)));
  }

  private convertedAmong(paths: readonly string[]): ReadonlySet<string> {
    const result = runGit(this.repository, 'check-attr', ['-z', '--stdin', ...CONVERSIONS], this.pathList(paths));
    // Each answer is three records: the path, the attribute and its value.
    const converted = recordsOf(result)?.filter(
      (_, index, records) => index % 3 === 0 && !['unspecified', 'unset'].includes(records[index + 2] ?? ''),
    );
    return new Set(converted?.map((record) => posix.join(this.repository, record)));
  }

  /** Without `./`, git would take a leading colon for pathspec magic. */
  private pathList(paths: readonly string[]): string {
    return paths.map((path) => `./${posix.relative(this.repository, path)}\0`).join('');
  }

  /** Reads a changed file, and with it the changed Terraform files beside it, which will be wanted next. */
  private load(path: string, id: string): void {
    const directory = posix.dirname(path);
    const wanted = new Map([[path, id]]);
    let isCrlfFolder = false;
    for (const [name, item] of kindOfFile(posix.basename(path)) ? (this.folders.get(directory) ?? []) : []) {
      const sibling = posix.join(directory, name);
      if (item.kind !== 'file' || !kindOfFile(name) || this.contents.has(sibling)) continue;
      const working = disk.read(sibling, MAX_FILE_SIZE);
      if (isUnread(working) || !isCheckoutOf(item.id, working)) wanted.set(sibling, item.id);
      isCrlfFolder ||= !isUnread(working) && hasCrlf(working);
    }
    const converted = this.convertedAmong([...wanted.keys()]);
    const blobs = readBlobs(this.repository, [...wanted.values()]);
    for (const [file, blob] of wanted) {
      const working = disk.read(file, MAX_FILE_SIZE);
      const stored = 'reason' in blobs ? blobs : (blobs.get(blob) ?? NOT_FETCHED);
      const isCrlf = isUnread(working) ? isCrlfFolder : hasCrlf(working);
      if (converted.has(file)) this.contents.set(file, working);
      else this.contents.set(file, isCrlf && !isUnread(stored) ? withCrlf(stored) : stored);
    }
  }
}

const NOT_FETCHED: Unread = { reason: 'unreadable', code: 'not in this clone' };

/** A record of `ls-tree` is `MODE TYPE ID<tab>NAME`. */
function itemOf(record: string): [string, Item] {
  const tab = record.indexOf('\t');
  const [mode, type, id = ''] = record.slice(0, tab).split(' ');
  const name = record.slice(tab + 1);
  if (type === 'commit') return [name, ON_DISK];
  return [name, { kind: type === 'tree' ? 'folder' : mode === '120000' ? 'link' : 'file', id }];
}
