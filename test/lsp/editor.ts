import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  type CancellationToken,
  type ClientCapabilities,
  createConnection,
  createMessageConnection,
  type Diagnostic,
  FileChangeType,
  type InitializeResult,
  type MessageConnection,
  type Position,
  type Range,
  type Registration,
  StreamMessageReader,
  StreamMessageWriter,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { type Environment, PREDICTIONS_CHANGED, type Settings } from '../../server/src/lsp/protocol';
import { serve } from '../../server/src/lsp/server';
import { LineIndex } from '../../server/src/syntax/lines';
import type { FileSystem } from '../../server/src/workspace/file-system';
import { filesOf, type Texts } from '../fixture';

const dynamic = { dynamicRegistration: true };
const documentationFormat = ['markdown' as const];

/** Much as VS Code. */
export const CAPABLE: ClientCapabilities = {
  window: { workDoneProgress: true },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
    didChangeWatchedFiles: { ...dynamic, relativePatternSupport: true },
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    symbol: dynamic,
  },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, tagSupport: { valueSet: [1, 2] } },
    hover: { contentFormat: documentationFormat },
    completion: { ...dynamic, completionItem: { snippetSupport: true, documentationFormat } },
    signatureHelp: {
      ...dynamic,
      signatureInformation: { documentationFormat, parameterInformation: { labelOffsetSupport: true } },
    },
    definition: { ...dynamic, linkSupport: true },
    documentSymbol: { ...dynamic, hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    rename: { prepareSupport: true },
    formatting: dynamic,
  },
};

export interface Options {
  readonly capabilities?: ClientCapabilities;
  readonly environment?: Environment;
  readonly settings?: Settings;
  /** Relative to the temporary folder. Default: that folder. */
  readonly folders?: readonly string[];
  readonly system?: FileSystem;
  /** Runs before the server starts. */
  readonly prepare?: (root: string) => void;
}

const running = new Set<Editor>();

/** Call it in a suite that starts editors. A bug that the server has logged fails the test. */
export function stopEditorsAfterEach(): void {
  afterEach(async () => {
    const editors = [...running];
    for (const editor of editors) await editor.stop();
    assert.deepEqual(
      editors.flatMap(({ logged }) => logged),
      [],
    );
  });
}

export function connect(system?: FileSystem): MessageConnection {
  const [up, down] = [new PassThrough(), new PassThrough()];
  serve(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), system);
  return createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
}

/** A client of a real server, over streams in memory, on a temporary folder. `‸` in a text marks the cursor. */
export class Editor {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'plansight-')));
  readonly published: { uri: string; version?: number; diagnostics: Diagnostic[] }[] = [];
  readonly registered = new Map<string, Registration>();
  readonly received: { method: string; params: any }[] = [];
  readonly logged: string[] = [];
  readonly events = new EventEmitter();
  readonly connection: MessageConnection;
  initialized!: InitializeResult;
  cursor!: { textDocument: { uri: string }; position: Position };
  private readonly buffers = new Map<string, { text: string; version: number }>();
  private settings: Settings | undefined;

  /** Opens the file with the cursor, if there is one. */
  static async start(texts: Texts, options: Options = {}): Promise<Editor> {
    const editor = new Editor(options);
    let marked: string | undefined;
    for (const [name, text] of Object.entries(filesOf(texts))) {
      editor.write(name, text.replace('‸', ''));
      if (!text.includes('‸')) continue;
      editor.cursor = { ...editor.document(name), position: new LineIndex(text).positionAt(text.indexOf('‸')) };
      marked = name;
    }
    options.prepare?.(editor.root);
    editor.initialized = await editor.request('initialize', {
      processId: null,
      rootUri: null,
      workspaceFolders: (options.folders ?? ['.']).map((name) => ({ uri: editor.uri(name), name })),
      capabilities: options.capabilities ?? CAPABLE,
      initializationOptions: options.environment,
    });
    await editor.notify('initialized', {});
    if (marked) await editor.open(marked);
    return editor;
  }

  private constructor({ settings, system }: Options) {
    running.add(this);
    this.settings = settings;
    this.connection = connect(system);
    const receive = (method: string, params: any): any => {
      this.received.push({ method, params });
      if (method === 'textDocument/publishDiagnostics') this.published.push(params);
      if (method === 'window/logMessage') this.logged.push(params.message);
      for (const each of params?.registrations ?? []) this.registered.set(each.id, each);
      for (const each of params?.unregisterations ?? []) assert.ok(this.registered.delete(each.id));
      this.events.emit(method, params);
      return method === 'workspace/configuration' ? [this.settings ?? null] : null;
    };
    this.connection.onNotification(receive);
    this.connection.onRequest(receive);
    this.connection.onUnhandledProgress((params) => receive('$/progress', params));
    this.connection.listen();
  }

  path = (name: string): string => path.resolve(this.root, name);
  uri = (name: string): string => pathToFileURL(this.path(name)).href;
  nameOf = (uri: string): string => path.relative(this.root, fileURLToPath(uri));
  document = (name: string) => ({ textDocument: { uri: this.uri(name) } });
  text = (name: string): string => this.buffers.get(name)?.text ?? fs.readFileSync(this.path(name), 'utf8');

  request(method: string, params?: unknown, token?: CancellationToken): Promise<any> {
    return this.connection.sendRequest(method, ...(params ? [params] : []), ...(token ? [token] : []));
  }

  /** Sends a notification, and waits for the analysis that follows. */
  async notify(method: string, params: object): Promise<void> {
    const done = this.analysed();
    await this.connection.sendNotification(method, params);
    await done;
  }

  analysed(): Promise<unknown> {
    return once(this.events, PREDICTIONS_CHANGED);
  }

  open(name: string, text = this.text(name)): Promise<void> {
    this.buffers.set(name, { text, version: 1 });
    const textDocument = { uri: this.uri(name), languageId: 'terraform', version: 1, text };
    return this.notify('textDocument/didOpen', { textDocument });
  }

  close(name: string): Promise<void> {
    this.buffers.delete(name);
    return this.notify('textDocument/didClose', this.document(name));
  }

  /** Replaces the first occurrence of a text, as one incremental change. */
  replace(name: string, old: string, text: string): Promise<void> {
    return this.notify('textDocument/didChange', this.changeOf(name, old, text));
  }

  /** Makes that change in the buffer, and gives what the server is to be sent. */
  changeOf(name: string, old: string, text: string): object {
    const buffer = this.buffers.get(name)!;
    const range = this.rangeOf(name, old);
    buffer.text = buffer.text.replace(old, () => text);
    return { textDocument: { uri: this.uri(name), version: ++buffer.version }, contentChanges: [{ range, text }] };
  }

  setText(name: string, text: string): Promise<void> {
    const buffer = this.buffers.get(name)!;
    buffer.text = text;
    const textDocument = { uri: this.uri(name), version: ++buffer.version };
    return this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
  }

  configure(settings: Settings): Promise<void> {
    this.settings = settings;
    return this.notify('workspace/didChangeConfiguration', { settings: { plansight: settings } });
  }

  write(name: string, text: string | Uint8Array): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
  }

  /** Writes files, or deletes those given as null, and reports it as a watching client does. */
  onDisk(files: Record<string, string | null>): Promise<void> {
    const changes = Object.entries(files).map(([name, text]) => {
      const written = fs.existsSync(this.path(name)) ? FileChangeType.Changed : FileChangeType.Created;
      if (text === null) fs.rmSync(this.path(name), { recursive: true });
      else this.write(name, text);
      return { uri: this.uri(name), type: text === null ? FileChangeType.Deleted : written };
    });
    return this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  rangeOf(name: string, part: string): Range {
    const text = this.text(name);
    const [lines, start] = [new LineIndex(text), text.indexOf(part)];
    assert.ok(start >= 0, `${name} does not hold ${part}`);
    return { start: lines.positionAt(start), end: lines.positionAt(start + part.length) };
  }

  textAt(uri: string, { start, end }: Range): string {
    const text = this.text(this.nameOf(uri));
    const lines = new LineIndex(text);
    return text.slice(lines.offsetAt(start), lines.offsetAt(end));
  }

  diagnostics(name: string): Diagnostic[] {
    return this.published.findLast(({ uri }) => this.nameOf(uri) === name)?.diagnostics ?? [];
  }

  /** All that the editor shows but hints, as `file code`. */
  problems(): string[] {
    const names = [...new Set(this.published.map(({ uri }) => this.nameOf(uri)))].sort();
    return names.flatMap((name) =>
      this.diagnostics(name).flatMap(({ code, severity }) => (severity === 4 ? [] : `${name} ${code}`)),
    );
  }

  actions(name: string, part: string, only?: string[]): Promise<any[]> {
    const range = this.rangeOf(name, part);
    return this.request('textDocument/codeAction', {
      ...this.document(name),
      range,
      context: { diagnostics: [], only },
    });
  }

  /** The texts of the files that an edit changes, as they are after it. */
  edited({ changes = {}, documentChanges = [] }: WorkspaceEdit): Record<string, string> {
    const texts: Record<string, string> = {};
    const apply = (uri: string, edits: readonly TextEdit[]) => {
      const name = this.nameOf(uri);
      texts[name] = withEdits(texts[name] ?? this.text(name), edits);
    };
    for (const [uri, edits] of Object.entries(changes)) apply(uri, edits);
    for (const change of documentChanges as any[]) {
      if (change.kind === 'create') texts[this.nameOf(change.uri)] = '';
      else {
        const { uri, version } = change.textDocument;
        assert.equal(version, this.buffers.get(this.nameOf(uri))?.version ?? null);
        apply(uri, change.edits);
      }
    }
    return texts;
  }

  async stop(): Promise<void> {
    running.delete(this);
    await this.request('shutdown');
    this.connection.dispose();
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}

export function withEdits(text: string, edits: readonly TextEdit[]): string {
  const lines = new LineIndex(text);
  let [result, done] = ['', 0];
  for (const { range, newText } of edits) {
    assert.ok(lines.offsetAt(range.start) >= done, 'edits overlap');
    result += text.slice(done, lines.offsetAt(range.start)) + newText;
    done = lines.offsetAt(range.end);
  }
  return result + text.slice(done);
}
