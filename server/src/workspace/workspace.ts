import { posix } from 'node:path';
import type { Declaration, Module, ModuleCall } from '../config/declarations';
import { kindOfFile } from '../config/files';
import type { Project, View } from '../ide/project';
import { finish } from '../plan/graph';
import type { ModuleNode } from '../plan/node';
import { probe } from '../plan/probe';
import { Root } from '../plan/root';
import { validation, type Walk } from '../plan/walk';
import type { Expression, SourceFile } from '../syntax/tree';
import type { Value } from '../values/value';
import { Callers } from './callers';
import { resolvedPath } from './file-system';
import { Files } from './files';
import { LOCK_FILE, MANIFEST } from './manifest';
import { ModuleIndex } from './module-index';
import { SETTINGS_FILE } from './settings';
import { Store } from './store';
import { Surroundings, type WorkspaceOptions } from './surroundings';

/** The editor sees a module through no more than this many of the roots that call it, the nearest first. */
export const MAX_ROOTS_PER_MODULE = 8;

/** Asked for fewer values than this, two roots are sample enough. */
const EVERY_CALLER = 64;

export type { View };

/** The files that are being worked on, and everything that is kept of their analysis. */
export class Workspace implements Project {
  readonly files: Files;
  readonly surroundings: Surroundings;
  readonly sources: Store;
  index: ModuleIndex;
  callers: Callers;
  /** Grows with every change to anything. */
  revision = 0;
  /** Grows when all that was kept is let go. */
  generation = 0;
  /** For a module's folder: the root that the user chose to see it through. */
  readonly chosenRoots = new Map<string, string>();
  private readonly roots = new Map<string, Root>();
  private readonly validations = new Map<string, Walk>();
  private readonly updated = new WeakMap<Root | Walk, number>();

  constructor(options: WorkspaceOptions) {
    this.files = new Files(options.system);
    this.surroundings = new Surroundings(this.files, options);
    this.sources = new Store(this.files, this.surroundings, (directory) => this.callers.of(directory));
    this.index = new ModuleIndex(this.sources);
    this.callers = new Callers(this.sources, this.index);
  }

  /** The one path that a file has here, by whichever linked folder it was reached. */
  canonical(path: string): string {
    return posix.join(resolvedPath(this.files.system, posix.dirname(path)), posix.basename(path));
  }

  configure(options: Partial<WorkspaceOptions>): void {
    this.surroundings.options = { ...this.surroundings.options, ...options };
    this.surroundings.reset();
    if (options.folders) this.index = new ModuleIndex(this.sources);
    this.callers = new Callers(this.sources, this.index);
    this.startOver();
  }

  /** Variable files, or the text of flags, that a root reads after its own. */
  giveVariables(directory: string, files: readonly (string | SourceFile)[]): void {
    this.surroundings.given.set(directory, files);
    this.revision++;
  }

  open(path: string, text: string): void {
    const isNew = !this.files.names(posix.dirname(path)).includes(posix.basename(path));
    this.files.open(path, text);
    this.noteText(path);
    if (isNew) this.index.refresh(posix.dirname(path));
  }

  /** Replaces the text between two offsets of an open file. */
  edit(path: string, start: number, end: number, text: string): void {
    this.files.edit(path, start, end, text);
    this.noteText(path);
  }

  close(path: string): void {
    this.files.close(path);
    this.noteText(path);
    this.index.refresh(posix.dirname(path));
  }

  /** A file or folder was made, changed or deleted. False if that cannot matter. */
  changedOnDisk(path: string): boolean {
    const [directory, name] = [posix.dirname(path), posix.basename(path)];
    const entryBefore = this.files.cachedEntries(directory)?.find((entry) => entry.name === name);
    const wasFolder = entryBefore?.isDirectory || this.index.knows(path);
    const isFolder = this.files.system.list(path) !== undefined;
    const wasRead = this.sources.data.forget(path);
    const kind = kindOfFile(name);
    const shapesAll = isFolder || wasFolder || this.isSetting(path);
    if (!kind && !shapesAll && !wasRead) return false;
    this.files.forget(path);
    if (isFolder || wasFolder) this.index.revisit(path);
    else if (kind === 'configuration') this.index.refresh(directory);
    if (shapesAll) this.surroundings.reset();
    // A module that had no files is no target of any graph yet, and a folder may go with its last file.
    const changesTargets = kind === 'configuration' && (!entryBefore || !this.files.entries(directory));
    const isRecoded = this.files.noteSaved(path);
    if (shapesAll || wasRead || changesTargets) this.startOver();
    else if (isRecoded || !this.files.isOpen(path)) this.noteText(path);
    return true;
  }

  /** The analysis of a folder as a root module, with all edits taken in. */
  root(directory: string): Root {
    return this.current(
      this.roots,
      directory,
      (root) => !root.hasRunOut && root.graph.update(),
      () => new Root(this.sources, directory),
    );
  }

  validation(directory: string): Walk {
    const make = (): Walk => validation(this.sources, directory);
    return this.current(this.validations, directory, ({ plan }) => !plan.budget.hasRunOut && plan.graph.update(), make);
  }

  callersOf(directory: string): { readonly module: Module; readonly call: ModuleCall }[] {
    return this.callers.of(directory);
  }

  /** The roots that reach a module, the chosen one first, then the nearest. There is always at least one. */
  rootsOf(directory: string, limit = MAX_ROOTS_PER_MODULE): string[] {
    return [...this.eachRootOf(directory, limit)];
  }

  /** The same, each found only when it is asked for. */
  *eachRootOf(directory: string, limit = MAX_ROOTS_PER_MODULE): Generator<string> {
    const chosen = this.chosenRoots.get(directory);
    if (chosen !== undefined) yield chosen;
    let count = chosen === undefined ? 0 : 1;
    for (const root of count < limit ? this.callers.rootsAbove(directory) : []) {
      if (root === chosen) continue;
      yield root;
      if (++count === limit) return;
    }
    if (count === 0) yield directory;
  }

  /** Where a module has instances, through up to `limit` roots. If no caller gives it any, it stands as its own root. */
  viewsOf(directory: string, limit = MAX_ROOTS_PER_MODULE): View[] {
    const views: View[] = [];
    const roots = new Set<Root>();
    for (const root of this.index.isComplete ? this.eachRootOf(directory, Math.max(limit, MAX_ROOTS_PER_MODULE)) : []) {
      const found = this.viewsIn(this.root(root), directory);
      for (const view of found) roots.add(view.root);
      views.push(...found);
      if (roots.size >= limit) break;
    }
    const own = views.length > 0 ? undefined : this.root(directory);
    return own ? [{ root: own, place: own.graph.root }] : views;
  }

  valuesOf(module: Module, declaration: Declaration, expression: Expression, limit: number): Value[] {
    const values: Value[] = [];
    for (const { root, place } of this.viewsOf(module.directory, limit < EVERY_CALLER ? 2 : limit)) {
      if (values.length >= limit) break;
      values.push(
        ...probe(root.first, place.node(declaration.address), expression, limit - values.length).map((s) => s.value),
      );
    }
    return values;
  }

  allVariableFiles(directory: string): readonly SourceFile[] {
    return this.sources.otherFiles(directory).filter(({ path }) => kindOfFile(path) !== 'test');
  }

  moduleDirectories(): readonly string[] {
    finish(this.index.complete());
    return this.index.directories();
  }

  /** Lets go of the analysis of every other root and module. */
  keepOnly(roots: ReadonlySet<string>, modules: ReadonlySet<string>): void {
    for (const directory of this.roots.keys()) if (!roots.has(directory)) this.roots.delete(directory);
    for (const directory of this.validations.keys()) if (!modules.has(directory)) this.validations.delete(directory);
  }

  /** Lets go of the parsed files that no kept analysis uses. */
  dropUnusedFiles(): void {
    const graphs = [
      ...[...this.roots.values()].map(({ graph }) => graph),
      ...[...this.validations.values()].map(({ plan }) => plan.graph),
    ];
    const used = graphs.flatMap((graph) => graph.modules().map(({ module }) => module.directory));
    this.sources.keepOnly(new Set(used));
  }

  private viewsIn(root: Root, directory: string): View[] {
    const leading = this.callers.leadingTo(directory);
    const places = [root.graph.root];
    for (const place of places) {
      const calls = [...this.callers.callsIn(place.module)].flatMap(([callee, all]) =>
        leading.has(callee) ? all : [],
      );
      places.push(...calls.flatMap((call) => place.child(call) ?? []));
    }
    const exists = (place: ModuleNode): boolean =>
      root.first.instancesOf(place).some(({ existence }) => existence !== 'doubtful');
    return places
      .filter((place) => place.module.directory === directory && exists(place))
      .map((place) => ({ root, place }));
  }

  private current<T extends Root | Walk>(
    kept: Map<string, T>,
    directory: string,
    update: (old: T) => boolean,
    make: () => T,
  ): T {
    let analysis = kept.get(directory);
    if (!analysis || (this.updated.get(analysis) !== this.revision && !update(analysis)))
      kept.set(directory, (analysis = make()));
    this.updated.set(analysis, this.revision);
    return analysis;
  }

  private isSetting(path: string): boolean {
    const name = posix.basename(path);
    return (
      [SETTINGS_FILE, LOCK_FILE, '.opentofu-version'].includes(name) ||
      path.endsWith(MANIFEST) ||
      this.surroundings.names(path)
    );
  }

  private noteText(path: string): void {
    this.revision++;
    if (posix.basename(path) === SETTINGS_FILE) this.configure({});
    else if (kindOfFile(path) === 'configuration') this.sources.rebuild(posix.dirname(path));
  }

  private startOver(): void {
    this.sources.reset();
    this.sources.data.clear();
    this.roots.clear();
    this.validations.clear();
    this.revision++;
    this.generation++;
  }
}
