import type { Position, TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';
import { LineIndex } from '../syntax/lines';
import type { Workspace } from '../workspace/workspace';
import { difference, type Replacement } from './difference';
import { pathOfUri } from './uris';

const BYTE_ORDER_MARK = '\uFEFF';

/** One version of a buffer. Some clients leave a byte-order mark in it: their positions count it, our offsets do not. */
export class OpenDocument {
  readonly text: string;
  private readonly markLength: number;
  private index: LineIndex | undefined;

  constructor(
    readonly uri: string,
    readonly path: string,
    readonly version: number,
    private readonly content: string,
  ) {
    this.markLength = content.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.text = content.slice(this.markLength);
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.lines.offsetAt(position) - this.markLength);
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset + this.markLength);
  }

  /** The next version, and the edit that takes `text` there. */
  changed(change: TextDocumentContentChangeEvent, version: number): [OpenDocument, Replacement] {
    const { uri, path, content } = this;
    const range = 'range' in change ? change.range : undefined;
    const ends = range ? [this.lines.offsetAt(range.start), this.lines.offsetAt(range.end)] : [0, content.length];
    const [start, end] = [Math.min(...ends), Math.max(...ends)];
    const next = new OpenDocument(uri, path, version, content.slice(0, start) + change.text + content.slice(end));
    const isPlain = range && this.markLength + next.markLength === 0;
    return [next, isPlain ? { start, end, text: change.text } : difference(this.text, next.text)];
  }

  private get lines(): LineIndex {
    return (this.index ??= new LineIndex(this.content));
  }
}

/** Keeps the workspace's buffers in step with the client's. What is no file, such as an untitled text, is left out. */
export class Documents {
  /** Through links, several may have one path. The workspace has the text of the last, which was touched last. */
  private readonly byUri = new Map<string, OpenDocument>();

  constructor(private readonly workspace: Workspace) {}

  get(uri: string): OpenDocument | undefined {
    return this.byUri.get(uri);
  }

  all(): OpenDocument[] {
    return [...this.byUri.values()];
  }

  at(path: string): OpenDocument | undefined {
    return this.all().findLast((document) => document.path === path);
  }

  open({ uri, version, text }: TextDocumentItem): OpenDocument | undefined {
    const path = pathOfUri(uri);
    if (path === undefined) return undefined;
    const document = new OpenDocument(uri, this.workspace.canonical(path), version, text);
    this.keep(document);
    this.workspace.open(document.path, document.text);
    return document;
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): OpenDocument | undefined {
    const opened = this.byUri.get(uri);
    if (!opened) return undefined;
    if (this.at(opened.path) !== opened) this.workspace.open(opened.path, opened.text);
    let document = opened;
    // A version with no changes is a version all the same.
    for (const change of changes.length > 0 ? changes : [NO_CHANGE]) {
      const [next, { start, end, text }] = document.changed(change, version);
      this.keep((document = next));
      this.workspace.edit(next.path, start, end, text);
    }
    return document;
  }

  close(uri: string): OpenDocument | undefined {
    const document = this.byUri.get(uri);
    if (!document) return undefined;
    this.byUri.delete(uri);
    const other = this.at(document.path);
    if (other) this.workspace.open(other.path, other.text);
    else this.workspace.close(document.path);
    return document;
  }

  private keep(document: OpenDocument): void {
    this.byUri.delete(document.uri);
    this.byUri.set(document.uri, document);
  }
}

const START = { line: 0, character: 0 };
const NO_CHANGE = { range: { start: START, end: START }, text: '' };
