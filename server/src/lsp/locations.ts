import { posix } from 'node:path';
import type { Location, Position, Range, TextDocumentPositionParams } from 'vscode-languageserver';
import { kindOfFile } from '../config/files';
import type { Cursor } from '../ide/project';
import { LineIndex, linesOf } from '../syntax/lines';
import { fileOf, type OffsetRange, rangeOf, type Span } from '../syntax/span';
import type { SourceFile } from '../syntax/tree';
import { MAX_FILE_SIZE } from '../workspace/encoding';
import { foldersAbove, resolvedPath } from '../workspace/file-system';
import type { Workspace } from '../workspace/workspace';
import type { Documents } from './documents';
import { pathOfUri, uriOfPath } from './uris';

/** A file's text, as the client counts positions in it. */
export interface Text {
  readonly text: string;
  offsetAt(position: Position): number;
  positionAt(offset: number): Position;
}

export const rangeIn = (text: Text, { start, end }: OffsetRange): Range => ({
  start: text.positionAt(start),
  end: text.positionAt(end),
});

export const textWith = (text: string, lines = new LineIndex(text)): Text => ({
  text,
  offsetAt: (position) => lines.offsetAt(position),
  positionAt: (offset) => lines.positionAt(offset),
});

export const NO_TEXT = textWith('');

/** Translates between our paths and offsets, and the URIs and positions by which the client knows the same places. */
export class Locations {
  /** For a real folder: the path, through links, by which the client has named it. */
  private readonly aliases = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly documents: Documents,
  ) {}

  /** Files below this folder will be named through it. */
  noteFolder(path: string): void {
    const real = resolvedPath(this.workspace.files.system, path);
    if (real !== path) this.aliases.set(real, path);
  }

  pathOf(uri: string): string | undefined {
    const open = this.documents.get(uri);
    if (open) return open.path;
    const path = pathOfUri(uri);
    return path === undefined ? undefined : this.workspace.canonical(path);
  }

  uriOf(path: string): string {
    return this.documents.at(path)?.uri ?? uriOfPath(this.clientPath(path));
  }

  /** Undefined if there is no such file. */
  textOf(path: string): Text | undefined {
    const open = this.documents.at(path);
    if (open) return open;
    const file = isParsed(path) ? this.workspace.files.get(path) : undefined;
    if (file) return textWith(file.text, linesOf(file));
    const decoded = this.workspace.files.text(path, MAX_FILE_SIZE);
    return decoded && textWith(decoded.text);
  }

  /** The Terraform file that a request is about, whether or not it is open. */
  fileAt(uri: string): { readonly file: SourceFile; readonly text: Text } | undefined {
    const path = this.pathOf(uri);
    const file = path !== undefined && isParsed(path) ? this.workspace.files.get(path) : undefined;
    const text = file && this.textOf(file.path);
    return file && text && { file, text };
  }

  cursorAt({ textDocument, position }: TextDocumentPositionParams): (Cursor & { readonly text: Text }) | undefined {
    const found = this.fileAt(textDocument.uri);
    return found && { ...found, offset: found.text.offsetAt(position) };
  }

  rangeOf(span: Span): Range {
    const range = rangeOf(span);
    return rangeIn((range.end > 0 && this.textOf(fileOf(span))) || NO_TEXT, range);
  }

  readonly locationOf = (span: Span): Location => ({ uri: this.uriOf(fileOf(span)), range: this.rangeOf(span) });

  /** A path from the workspace folder that holds it. That folder itself, and what is outside any, goes by its name. */
  labelOf(path: string): string {
    const named = this.clientPath(path);
    const folder = foldersAbove(named).find((above) => this.workspace.surroundings.options.folders.includes(above));
    return (folder !== undefined && posix.relative(folder, named)) || posix.basename(named);
  }

  private clientPath(path: string): string {
    const { links } = this.workspace.index;
    if (this.aliases.size + links.size === 0) return path;
    for (const folder of foldersAbove(path)) {
      const rest = posix.relative(folder, path);
      const [alias, link] = [this.aliases.get(folder), links.get(folder)];
      if (alias !== undefined) return posix.join(alias, rest);
      if (link !== undefined) return posix.join(this.aliased(link), rest);
    }
    return path;
  }

  private aliased(path: string): string {
    const folder = foldersAbove(path).find((above) => this.aliases.has(above));
    return folder === undefined ? path : posix.join(this.aliases.get(folder) ?? folder, posix.relative(folder, path));
  }
}

/** Mock data is no part of any module, but has the syntax of one. */
const isParsed = (path: string): boolean =>
  (kindOfFile(path) ?? 'template') !== 'template' || path.endsWith('.tfmock.hcl');
