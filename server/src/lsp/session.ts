import { posix } from 'node:path';
import {
  type CancellationToken,
  type Connection,
  type DidChangeTextDocumentParams,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentItem,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver';
import type { Work } from '../plan/graph';
import { type FileSystem, isBelow } from '../workspace/file-system';
import { Workspace } from '../workspace/workspace';
import { Analysis } from './analysis';
import { Baselines } from './baselines';
import { type Client, readClient } from './client';
import { DiskChanges } from './disk-changes';
import { Documents } from './documents';
import type { Feature } from './features/feature';
import { GrammarLoader } from './grammar';
import { Locations } from './locations';
import { Log } from './log';
import { Preferences } from './preferences';
import { Registrations } from './registrations';
import { type JobOptions, Scheduler } from './scheduler';
import { pathOfUri } from './uris';

const pathsOf = (folders: readonly { readonly uri: string }[]): string[] =>
  folders.flatMap(({ uri }) => pathOfUri(uri) ?? []);

/** All that is kept for one client. Every change to what is analysed ends in `changed`. */
export class Session {
  readonly client: Client;
  readonly log: Log;
  readonly scheduler = new Scheduler();
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly locations: Locations;
  readonly preferences: Preferences;
  readonly diskChanges: DiskChanges;
  readonly baselines: Baselines;
  readonly grammar: GrammarLoader;
  readonly analysis: Analysis;
  private readonly registrations: Registrations;

  constructor(
    readonly connection: Connection,
    { capabilities, workspaceFolders, rootUri, initializationOptions }: InitializeParams,
    features: readonly Feature[],
    system: FileSystem,
  ) {
    const client = (this.client = readClient(capabilities));
    const log = (this.log = new Log(connection));
    const folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    const dataDirectory = process.env.TF_DATA_DIR;
    const workspace = (this.workspace = new Workspace({ system, folders, dataDirectory, onBug: log.bug }));
    this.documents = new Documents(workspace);
    this.locations = new Locations(workspace, this.documents);
    this.preferences = new Preferences(connection, client, initializationOptions, () =>
      log.guard('the settings', () => this.applyPreferences()),
    );
    this.diskChanges = new DiskChanges(workspace, log, () => this.changed());
    this.baselines = new Baselines(workspace, log, () => this.changed());
    this.grammar = new GrammarLoader(workspace, log);
    this.registrations = new Registrations(connection, client, features, log);
    this.analysis = new Analysis(this);
    for (const folder of folders) this.locations.noteFolder(folder);
  }

  start(): void {
    this.preferences.read();
  }

  open(item: TextDocumentItem): void {
    const path = pathOfUri(item.uri);
    if (path === undefined) return;
    this.documents.open(item);
    this.locations.noteFolder(posix.dirname(path));
    this.reachChanged();
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const document = this.documents.change(uri, version, contentChanges);
    if (!document) return;
    this.grammar.noteEdit(document.path);
    this.changed();
  }

  close(uri: string): void {
    if (!this.documents.close(uri)) return;
    this.analysis.releaseUnused();
    this.reachChanged();
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = pathsOf(removed);
    const kept = this.workspace.surroundings.options.folders.filter((folder) => !gone.includes(folder));
    for (const folder of pathsOf(added)) this.locations.noteFolder(folder);
    this.workspace.configure({ folders: [...new Set([...kept, ...pathsOf(added)])] });
    this.reachChanged();
  }

  changed(): void {
    this.scheduler.restart();
    this.analysis.restart();
  }

  /** Answers a request in slices. It starts again after any change, unless that is to the document that it is about. */
  work<Result>(start: () => Work<Result>, options: JobOptions & { readonly about?: string }): Promise<Result> {
    const current = () => (options.about === undefined ? undefined : this.documents.get(options.about));
    const asked = current();
    return this.scheduler.run(() => {
      if (current() !== asked) throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      return start();
    }, options);
  }

  /** The same for a view, which must not slow the diagnostics, and finds most of its work done once they are. */
  afterAnalysis<Result>(start: () => Work<Result>, token: CancellationToken, about?: string): Promise<Result> {
    return this.work(start, { token, about, ready: () => !this.analysis.isRunning });
  }

  dispose(): void {
    const { analysis, scheduler, preferences, diskChanges, baselines, grammar } = this;
    for (const part of [analysis, scheduler, preferences, diskChanges, baselines, grammar]) part.dispose();
  }

  private applyPreferences(): void {
    const { settings, baselineRef } = this.preferences;
    const dialect = settings.dialect === 'auto' ? undefined : settings.dialect;
    if (dialect !== this.workspace.surroundings.options.dialect) this.workspace.configure({ dialect });
    this.baselines.use(baselineRef);
    this.reachChanged();
  }

  /** Which files are open, which folders, or which features are wanted has changed. */
  private reachChanged(): void {
    const { folders, options } = this.workspace.surroundings;
    const open = new Set(this.documents.all().map(({ path }) => posix.dirname(path)));
    const outsideFolders = [...open]
      .filter((directory) => !folders.some((folder) => isBelow(directory, folder)))
      .sort();
    // The folder of a lone file is not searched for modules: it may be a whole home directory.
    const allowRead = folders.length === 0 ? outsideFolders : [];
    if (allowRead.join('\0') !== (options.allowRead ?? []).join('\0')) this.workspace.configure({ allowRead });
    this.registrations.update({ predictionsOnly: this.preferences.predictionsOnly, outsideFolders });
    this.changed();
  }
}
