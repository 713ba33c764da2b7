import { posix } from 'node:path';
import { literalString } from '../config/body';
import type { CallTarget, Dialect, Module, ModuleCall } from '../config/declarations';
import { mayNeedOpenTofu } from '../config/dialect-signs';
import { automaticVariableFiles, configurationFiles, dialectOf, kindOfFile } from '../config/files';
import { buildModule } from '../config/module';
import { isLocalSource } from '../config/sources';
import { sourceOf } from '../plan/early-source';
import type { Sources } from '../plan/sources';
import type { ProviderCatalog } from '../providers/schema';
import { parseFile } from '../syntax/parse';
import type { SourceFile } from '../syntax/tree';
import { DataFiles } from './data-files';
import { foldersAbove, isBelow } from './file-system';
import type { Files } from './files';
import { type Download, isDownloadOf, LOCK_FILE, MANIFEST, readLockFile, readManifest } from './manifest';
import type { Surroundings } from './surroundings';

/** The modules of one set of files: the working tree with its open buffers, or a baseline. */
export class Store implements Sources {
  readonly data: DataFiles;
  private readonly modules = new Map<string, Module>();
  /** The folders whose dialect rests on that of their callers. */
  private readonly inheriting = new Set<string>();
  private readonly realPaths = new Map<string, string | undefined>();
  private readonly manifests = new Map<string, ReadonlyMap<string, Download>>();
  private readonly locks = new Map<string, ReadonlyMap<string, string> | undefined>();

  constructor(
    readonly files: Files,
    readonly surroundings: Surroundings,
    private readonly callersOf: (directory: string) => readonly { readonly module: Module }[] = () => [],
  ) {
    this.data = new DataFiles(files.system, (path) => this.mayRead(path));
  }

  module(directory: string): Module {
    let module = this.modules.get(directory);
    if (!module) this.modules.set(directory, (module = this.build(directory)));
    return module;
  }

  /** This very store, but for that it adds each module that is asked of it to a set. */
  noting(asked: Set<Module>): Sources {
    const module = (directory: string): Module => {
      const found = this.module(directory);
      asked.add(found);
      return found;
    };
    return Object.assign(Object.create(this) as Store, { module });
  }

  callTarget(caller: Module, call: ModuleCall, from?: { readonly root: string; readonly key: string }): CallTarget {
    const isRoot = call.sourceText === undefined && (!from || from.root === caller.directory);
    const source = sourceOf(caller, call, isRoot ? this.variableFiles(caller.directory) : undefined);
    if (source === undefined) return { kind: 'undecided' };
    if (isLocalSource(source)) {
      const directory = posix.resolve(caller.directory, source.replaceAll('\\', '/'));
      const real = this.realPath(directory);
      if (real === undefined || !this.files.entries(real)) return { kind: 'missing', directory };
      return { kind: 'found', module: this.module(real), downloaded: false };
    }
    const download = this.manifest(from?.root ?? caller.directory).get(from?.key ?? call.name.text);
    const isCurrent = download && isDownloadOf(download, source, literalString(call.version));
    const real = isCurrent ? this.realPath(download.directory) : undefined;
    const module = real === undefined ? undefined : this.module(real);
    return module?.files.length ? { kind: 'found', module, downloaded: true } : { kind: 'not-downloaded' };
  }

  variableFiles(directory: string): readonly SourceFile[] {
    const automatic = automaticVariableFiles(this.files.names(directory)).map((name) => posix.join(directory, name));
    const named = this.surroundings.settings(directory).variableFiles.get(directory) ?? [];
    const given = this.surroundings.givenVariables(directory);
    return [...automatic, ...named, ...given].flatMap((file) =>
      typeof file === 'string' ? (this.files.get(file) ?? []) : file,
    );
  }

  /** The .tfvars and test files in a folder, and the variable files that the settings name for it. */
  otherFiles(directory: string): SourceFile[] {
    const names = this.files.names(directory).filter((name) => ['variables', 'test'].includes(kindOfFile(name) ?? ''));
    const own = names.sort().flatMap((name) => this.files.get(posix.join(directory, name)) ?? []);
    return [...new Set([...own, ...this.variableFiles(directory)])];
  }

  catalog(directory: string): ProviderCatalog {
    return this.surroundings.catalog(directory);
  }

  /** A called module has no lock file of its own, but the root above it often has. */
  lockedVersions(directory: string): ReadonlyMap<string, string> {
    for (const folder of foldersAbove(directory, this.surroundings.topOf(directory))) {
      if (!this.locks.has(folder)) {
        const path = posix.join(folder, LOCK_FILE);
        const text = this.files.text(path)?.text;
        this.locks.set(folder, text === undefined ? undefined : readLockFile(parseFile(path, text)));
      }
      const versions = this.locks.get(folder);
      if (versions) return versions;
    }
    return NO_VERSIONS;
  }

  file(path: string): SourceFile | undefined {
    return this.files.get(path) ?? this.surroundings.givenFile(path);
  }

  folders(directory: string): readonly string[] {
    return (this.files.entries(directory) ?? []).filter((entry) => entry.isDirectory).map((entry) => entry.name);
  }

  readFile(path: string): ReturnType<Sources['readFile']> {
    return this.data.readFile(path);
  }

  listFiles(directory: string, depth: number): ReturnType<Sources['listFiles']> {
    return this.data.listFiles(directory, depth);
  }

  realPath(path: string): string | undefined {
    if (!this.realPaths.has(path)) this.realPaths.set(path, this.files.system.realPath(path));
    return this.realPaths.get(path);
  }

  /** The text of one of its files has changed. */
  rebuild(directory: string): void {
    if (this.modules.get(directory)?.calls.size) for (const callee of this.inheriting) this.modules.delete(callee);
    this.modules.delete(directory);
  }

  /** Files or folders have come or gone, or settings have changed. Parsed files are kept. */
  reset(): void {
    for (const cache of [this.modules, this.realPaths, this.manifests, this.locks, this.inheriting]) cache.clear();
  }

  /** Lets go of every module outside some folders. */
  keepOnly(directories: ReadonlySet<string>): void {
    for (const directory of this.modules.keys()) if (!directories.has(directory)) this.modules.delete(directory);
    this.files.keepOnly(directories);
  }

  private build(directory: string): Module {
    const names = this.files.names(directory);
    const load = (dialect: Dialect): SourceFile[] =>
      configurationFiles(names, dialect).flatMap((name) => this.files.get(posix.join(directory, name)) ?? []);
    const chosen = this.surroundings.dialect(directory);
    const dialect = chosen ?? this.detectDialect(directory, names, load('terraform'));
    const module = buildModule(directory, load(dialect), dialect);
    if (chosen || dialect === 'opentofu' || !mayNeedOpenTofu(module)) return module;
    // This stands while its callers are built, which ends a cycle of calls.
    this.modules.set(directory, module);
    this.inheriting.add(directory);
    return this.isUnderOpenTofu(directory) ? buildModule(directory, load('opentofu'), 'opentofu') : module;
  }

  /** A folder above it has files that only OpenTofu reads, or a module that leads to it is OpenTofu's. */
  private isUnderOpenTofu(directory: string): boolean {
    const above = foldersAbove(directory, this.surroundings.topOf(directory));
    if (above.some((folder) => dialectOf(this.files.names(folder)) === 'opentofu')) return true;
    const leading = new Set([directory]);
    for (const callee of leading) for (const caller of this.callersOf(callee)) leading.add(caller.module.directory);
    return [...leading].some((folder) => this.module(folder).dialect === 'opentofu');
  }

  private detectDialect(directory: string, names: readonly string[], files: readonly SourceFile[]): Dialect {
    return this.surroundings.isOpenTofuProject(directory) ? 'opentofu' : dialectOf(names, files);
  }

  private manifest(root: string): ReadonlyMap<string, Download> {
    let manifest = this.manifests.get(root);
    if (!manifest) {
      const path = posix.join(this.surroundings.dataDirectoryOf(root), MANIFEST);
      this.manifests.set(root, (manifest = readManifest(root, this.files.text(path)?.text)));
    }
    return manifest;
  }

  private mayRead(path: string): boolean {
    if (this.surroundings.readable.some((directory) => isBelow(path, directory))) return true;
    if (!this.surroundings.options.readsModules) return false;
    return foldersAbove(path).some((directory) => (this.modules.get(directory)?.files.length ?? 0) > 0);
  }
}

const NO_VERSIONS: ReadonlyMap<string, string> = new Map();
