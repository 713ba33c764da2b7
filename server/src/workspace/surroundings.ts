import { posix } from 'node:path';
import type { Dialect } from '../config/declarations';
import { createCatalog } from '../providers/catalog';
import type { ProviderCatalog } from '../providers/schema';
import { RULES } from '../rules/all';
import type { SourceFile } from '../syntax/tree';
import { MAX_FILE_SIZE } from './encoding';
import { type FileSystem, foldersAbove, isBelow, resolvedPath } from './file-system';
import type { Files } from './files';
import { installation } from './installation';
import { DATA_DIRECTORY, isOpenTofuLockFile, LOCK_FILE, pathFrom } from './manifest';
import { diskTables } from './provider-tables';
import { NO_SETTINGS, readSettings, type Settings, SETTINGS_FILE } from './settings';

export interface WorkspaceOptions {
  readonly system: FileSystem;
  /** Where modules are looked for, and what file functions may read. */
  readonly folders: readonly string[];
  /** More folders that file functions may read. */
  readonly allowRead?: readonly string[];
  /** File functions may also read the folders of loaded modules, wherever they are. */
  readonly readsModules?: boolean;
  /** The value of `TF_DATA_DIR`. */
  readonly dataDirectory?: string;
  /** Wins over the settings file, and over detection. */
  readonly dialect?: Dialect;
  /** A bug of ours cost one rule or one root. Left out, it is thrown. */
  readonly onBug?: (error: unknown, context: string) => void;
}

let bundled: ProviderCatalog | undefined;

const tables = () => diskTables(`${installation.data}/providers`);

/** What holds for a folder apart from its Terraform files: settings, provider schemas, and the user's choices. */
export class Surroundings {
  folders: readonly string[] = [];
  readable: readonly string[] = [];
  /** Variable files that the user gave for a root: paths, or the text of `--var` flags. */
  readonly given = new Map<string, readonly (string | SourceFile)[]>();
  private readonly settingsByFolder = new Map<string, Settings>();
  private readonly catalogs = new Map<string, ProviderCatalog>();
  private readonly openTofuFolders = new Map<string, boolean>();

  constructor(
    private readonly files: Files,
    public options: WorkspaceOptions,
  ) {
    this.reset();
  }

  reset(): void {
    const resolve = (path: string): string => resolvedPath(this.files.system, path);
    this.folders = this.options.folders.map(resolve);
    this.readable = [...this.folders, ...(this.options.allowRead ?? []).map(resolve)];
    for (const cache of [this.settingsByFolder, this.catalogs, this.openTofuFolders]) cache.clear();
  }

  /** How far up from a folder its project reaches: to its repository, else to the folder that was opened. */
  topOf(directory: string): string {
    const repository = foldersAbove(directory).find((folder) =>
      this.files.entries(folder)?.some(({ name }) => name === '.git'),
    );
    return repository ?? this.readable.find((folder) => isBelow(directory, folder)) ?? directory;
  }

  dataDirectoryOf(root: string): string {
    return pathFrom(root, this.options.dataDirectory || DATA_DIRECTORY);
  }

  settings(directory: string): Settings {
    let settings = this.settingsByFolder.get(directory);
    if (!settings) {
      const path = posix.join(directory, SETTINGS_FILE);
      const content = this.files.content(path, MAX_FILE_SIZE);
      const inherited = (): Settings =>
        directory === this.topOf(directory) ? NO_SETTINGS : this.settings(posix.dirname(directory));
      const context = { codes: RULES.map(({ code }) => code), faultOf: this.faultOf(directory) };
      settings = content ? readSettings(path, content, context) : inherited();
      this.settingsByFolder.set(directory, settings);
    }
    return settings;
  }

  /** Whether the settings that were read name this file. */
  names(path: string): boolean {
    return [...this.settingsByFolder.values()].some(({ text }) => text !== '' && text.includes(posix.basename(path)));
  }

  dialect(directory: string): Dialect | undefined {
    return this.options.dialect ?? this.settings(directory).dialect;
  }

  /** A folder is OpenTofu's if it, or one above it in the project, pins OpenTofu or has a lock file that it wrote. */
  isOpenTofuProject(directory: string): boolean {
    return foldersAbove(directory, this.topOf(directory)).some((folder) => {
      let isIt = this.openTofuFolders.get(folder);
      if (isIt === undefined) {
        const names = this.files.names(folder);
        const lock = names.includes(LOCK_FILE) ? this.files.text(posix.join(folder, LOCK_FILE))?.text : undefined;
        isIt = names.includes('.opentofu-version') || isOpenTofuLockFile(lock ?? '');
        this.openTofuFolders.set(folder, isIt);
      }
      return isIt;
    });
  }

  catalog(directory: string): ProviderCatalog {
    const { providerSchemas } = this.settings(directory);
    if (providerSchemas.length === 0) return (bundled ??= createCatalog(tables()));
    const key = providerSchemas.join('\n');
    let catalog = this.catalogs.get(key);
    if (!catalog)
      this.catalogs.set(key, (catalog = joinedCatalog(providerSchemas.map((path) => this.userCatalog(path)))));
    return catalog;
  }

  givenVariables(directory: string): readonly (string | SourceFile)[] {
    return this.given.get(directory) ?? [];
  }

  givenFile(path: string): SourceFile | undefined {
    return [...this.given.values()]
      .flat()
      .find((file): file is SourceFile => typeof file !== 'string' && file.path === path);
  }

  private userCatalog(path: string): ProviderCatalog {
    const key = `file ${path}`;
    let catalog = this.catalogs.get(key);
    if (!catalog) this.catalogs.set(key, (catalog = createCatalog(tables(), this.files.text(path)?.text ?? '')));
    return catalog;
  }

  private faultOf(directory: string): (path: string, kind: 'variables' | 'schema') => string | undefined {
    return (path, kind) => {
      const real = resolvedPath(this.files.system, path);
      if (![this.topOf(directory), ...this.readable].some((folder) => isBelow(real, folder))) {
        return 'This file is outside the project, so Plansight does not read it.';
      }
      if (!this.files.names(posix.dirname(path)).includes(posix.basename(path))) return 'There is no such file.';
      return kind === 'schema' ? this.userCatalog(path).userSchemaProblem : undefined;
    };
  }
}

/** The last schema file that has a provider wins. */
function joinedCatalog(catalogs: readonly ProviderCatalog[]): ProviderCatalog {
  return {
    sources: [...new Set(catalogs.flatMap((catalog) => catalog.sources))],
    find(source) {
      const found = catalogs.map((catalog) => catalog.find(source));
      return found.findLast((facts) => facts?.origin === 'user') ?? found[0];
    },
  };
}
