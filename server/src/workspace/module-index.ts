import { posix } from 'node:path';
import { kindOfFile } from '../config/files';
import type { Work } from '../plan/graph';
import { MAX_FILE_SIZE } from './encoding';
import { isBelow } from './file-system';
import { MANIFEST } from './manifest';
import type { Store } from './store';

const SKIPPED = /^(\.|node_modules$)/;
const LOCAL_SOURCE = /\bsource"?\s*[=:]\s*"(\.\.?[/\\][^"\n]*)"/g;

/** Which folders hold modules, and which may call which. It searches text, and parses nothing. */
export class ModuleIndex {
  /** For each module, the folders that its files seem to call. A comment can fool it, so callers are checked later. */
  private readonly callees = new Map<string, ReadonlySet<string>>();
  /** The same, the other way round. */
  private callers: ReadonlyMap<string, readonly string[]> | undefined;
  /** The path by which a linked folder was reached, by its real path. */
  readonly links = new Map<string, string>();
  private queue: string[];
  private readonly seen = new Set<string>();

  constructor(private readonly store: Store) {
    this.queue = [...store.surroundings.folders];
  }

  get isComplete(): boolean {
    return this.queue.length === 0;
  }

  *complete(): Work {
    for (let directory = this.queue.pop(); directory !== undefined; directory = this.queue.pop()) {
      if (this.seen.has(directory)) continue;
      this.seen.add(directory);
      this.visit(directory);
      yield;
    }
  }

  directories(): string[] {
    return [...this.callees.keys()].sort();
  }

  possibleCallers(directory: string): readonly string[] {
    if (!this.callers) {
      const callers = new Map<string, string[]>();
      for (const [caller, callees] of this.callees) {
        for (const callee of callees) if (!callers.get(callee)?.push(caller)) callers.set(callee, [caller]);
      }
      this.callers = callers;
    }
    return this.callers.get(directory) ?? [];
  }

  /** A folder has come or gone: it is searched again, with all below it. */
  revisit(directory: string): void {
    for (const cache of [this.seen, this.callees])
      for (const key of cache.keys()) if (isBelow(key, directory)) cache.delete(key);
    this.callers = undefined;
    const above = posix.dirname(directory);
    if (!this.covers(directory)) return;
    this.queue.push(directory);
    if (!this.seen.has(above) && this.covers(above)) this.revisit(above);
  }

  /** One of a folder's files has changed. */
  refresh(directory: string): void {
    if (this.seen.has(directory)) this.scan(directory);
    else if (this.isComplete) this.revisit(directory);
  }

  /** Whether it has searched this folder. */
  knows(directory: string): boolean {
    return this.seen.has(directory);
  }

  /** Whether a folder is one that it searches. */
  covers(directory: string): boolean {
    const inside = (folder: string): boolean =>
      isBelow(directory, folder) &&
      !posix
        .relative(folder, directory)
        .split('/')
        .some((name) => SKIPPED.test(name));
    return [...this.store.surroundings.folders, ...this.links.keys()].some(inside);
  }

  private visit(directory: string): void {
    const { files, surroundings } = this.store;
    // The listings of a whole repository are not worth keeping.
    const entries = files.system.list(directory) ?? [];
    for (const { name, isDirectory, isLink } of entries) {
      if (!isDirectory || SKIPPED.test(name)) continue;
      const path = posix.join(directory, name);
      if (surroundings.options.dataDirectory && this.holdsDownloads(path)) continue;
      const real = isLink ? this.store.realPath(path) : path;
      // A link to a folder above would bring in all that is beside the project, and one to a folder inside it nothing new.
      const isNew = (folder: string): boolean => real !== undefined && !isBelow(folder, real) && !isBelow(real, folder);
      if (real === undefined || (isLink && !surroundings.folders.every(isNew))) continue;
      if (isLink) this.links.set(real, path);
      this.queue.push(real);
    }
    this.scan(
      directory,
      entries.filter((entry) => !entry.isDirectory).map(({ name }) => name),
    );
  }

  /** With `TF_DATA_DIR`, downloads need not be in a hidden folder. */
  private holdsDownloads(directory: string): boolean {
    return this.store.files.system.realPath(posix.join(directory, MANIFEST)) !== undefined;
  }

  private scan(directory: string, all = this.store.files.names(directory)): void {
    const names = all.filter((name) => kindOfFile(name) === 'configuration');
    this.callees.delete(directory);
    this.callers = undefined;
    if (names.length === 0) return;
    const callees = new Set<string>();
    for (const name of names) {
      const text = this.store.files.text(posix.join(directory, name), MAX_FILE_SIZE)?.text ?? '';
      for (const [, source = ''] of text.matchAll(LOCAL_SOURCE)) {
        const real = this.store.realPath(posix.resolve(directory, source.replace(/\\+/g, '/')));
        if (real !== undefined) callees.add(real);
      }
    }
    this.callees.set(directory, callees);
  }
}
