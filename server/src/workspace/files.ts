import { posix } from 'node:path';
import { parseSource } from '../config/files';
import { Document } from '../syntax/document';
import type { SourceFile } from '../syntax/tree';
import {
  decode,
  type Decoded,
  MAX_FILE_SIZE,
  parseDecoded,
  savedAs,
  tooLargeFile,
  unreadFile,
  wideEncoding,
} from './encoding';
import { type Entry, type FileSystem, isBelow, isUnread, type Unread } from './file-system';

/** An open file: its text is the editor's, whatever the disk has. Native syntax is reparsed incrementally. */
interface OpenFile {
  text: string;
  document: Document | undefined;
  file: SourceFile | undefined;
  /** An editor shows UTF-16 like any text, and saves it as it was. */
  wideEncoding: string | undefined;
}

/** The parsed files of a file system, with the editor's open buffers laid over it. */
export class Files {
  private readonly parsed = new Map<string, SourceFile | undefined>();
  private readonly listings = new Map<string, readonly Entry[] | undefined>();
  private readonly buffers = new Map<string, OpenFile>();

  /** Files with the same text as in `donor` are not parsed again. */
  constructor(
    readonly system: FileSystem,
    private readonly donor?: Files,
  ) {}

  /** Undefined if there is no such file. */
  get(path: string): SourceFile | undefined {
    const buffer = this.buffers.get(path);
    if (buffer) return (buffer.file ??= savedAs(parseBuffer(path, buffer), buffer.wideEncoding));
    if (!this.parsed.has(path)) this.parsed.set(path, this.load(path));
    return this.parsed.get(path);
  }

  /** The text of a file that is not Terraform's, such as the settings. */
  text(path: string, limit = MAX_TEXT_SIZE): Decoded | undefined {
    const content = this.content(path, limit);
    return content && 'text' in content ? content : undefined;
  }

  /** The same, or why a file that is there cannot be read. */
  content(path: string, limit: number): Decoded | Unread | undefined {
    const buffer = this.buffers.get(path);
    return buffer
      ? { text: buffer.text, hasByteOrderMark: false, foreignEncoding: undefined }
      : this.saved(path, limit);
  }

  entries(directory: string): readonly Entry[] | undefined {
    if (!this.listings.has(directory)) this.listings.set(directory, this.system.list(directory));
    return this.listings.get(directory);
  }

  /** As it was last listed, if it was. */
  cachedEntries(directory: string): readonly Entry[] | undefined {
    return this.listings.get(directory);
  }

  /** The files that are links, in the folders that have been listed. */
  fileLinks(): string[] {
    return [...this.listings].flatMap(([directory, entries = []]) =>
      entries
        .filter(({ isLink, isDirectory }) => isLink && !isDirectory)
        .map(({ name }) => posix.join(directory, name)),
    );
  }

  /** The names of the files in a folder, also of open ones that were never saved. */
  names(directory: string): string[] {
    const saved = (this.entries(directory) ?? []).filter((entry) => !entry.isDirectory).map((entry) => entry.name);
    const open = [...this.buffers.keys()]
      .filter((path) => posix.dirname(path) === directory)
      .map((path) => posix.basename(path));
    return [...new Set([...saved, ...open])];
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  openPaths(): string[] {
    return [...this.buffers.keys()];
  }

  document(path: string): Document | undefined {
    return this.buffers.get(path)?.document;
  }

  open(path: string, text: string): void {
    this.close(path);
    this.parsed.delete(path);
    this.buffers.set(path, { text, document: undefined, file: undefined, wideEncoding: this.wideEncodingOf(path) });
  }

  /** An open file has been saved. True if that was in another encoding than before. */
  noteSaved(path: string): boolean {
    const buffer = this.buffers.get(path);
    if (!buffer || buffer.wideEncoding === this.wideEncodingOf(path)) return false;
    this.open(path, buffer.text);
    return true;
  }

  edit(path: string, start: number, end: number, text: string): void {
    const buffer = this.buffers.get(path);
    if (!buffer) return;
    buffer.text = buffer.text.slice(0, start) + text + buffer.text.slice(end);
    if (buffer.text.length > MAX_FILE_SIZE) dropDocument(buffer);
    buffer.document?.edit(start, end, text);
    buffer.file = buffer.document && savedAs(buffer.document.file, buffer.wideEncoding);
  }

  close(path: string): void {
    const buffer = this.buffers.get(path);
    if (!buffer) return;
    dropDocument(buffer);
    this.buffers.delete(path);
    this.parsed.delete(path);
  }

  /** Forgets what was read of a file, or of a folder and all below it. */
  forget(path: string): void {
    for (const cache of [this.parsed, this.listings]) {
      for (const key of cache.keys()) if (isBelow(key, path)) cache.delete(key);
    }
    for (const key of this.listings.keys()) if (isBelow(path, key)) this.listings.delete(key);
  }

  /** Lets go of the trees of closed files outside some folders. */
  keepOnly(directories: ReadonlySet<string>): void {
    for (const path of this.parsed.keys()) if (!directories.has(posix.dirname(path))) this.parsed.delete(path);
  }

  private wideEncodingOf(path: string): string | undefined {
    const bytes = this.system.read(path, MAX_FILE_SIZE);
    return isUnread(bytes) ? undefined : wideEncoding(bytes);
  }

  private saved(path: string, limit: number): Decoded | Unread | undefined {
    const bytes = this.system.read(path, limit);
    if (!isUnread(bytes)) return decode(bytes);
    if (bytes.reason === 'directory') return undefined;
    if (bytes.reason !== 'missing') return bytes;
    const isLink = this.cachedEntries(posix.dirname(path))?.some(
      (entry) => entry.isLink && entry.name === posix.basename(path),
    );
    return isLink ? bytes : undefined;
  }

  private load(path: string): SourceFile | undefined {
    const decoded = this.saved(path, MAX_FILE_SIZE);
    if (!decoded || 'reason' in decoded) return decoded && unreadFile(path, decoded);
    const donated = this.donor?.parsed.get(path);
    return donated?.text === decoded.text ? donated : parseDecoded(path, decoded);
  }
}

/** The schemas of a few large providers come to tens of megabytes. */
const MAX_TEXT_SIZE = 256 * 1024 * 1024;

function parseBuffer(path: string, buffer: OpenFile): SourceFile {
  if (buffer.text.length > MAX_FILE_SIZE) return tooLargeFile(path);
  if (path.endsWith('.json')) return parseSource(path, buffer.text);
  buffer.document = new Document(path, buffer.text);
  return buffer.document.file;
}

function dropDocument(buffer: OpenFile): void {
  buffer.document?.dispose();
  buffer.document = undefined;
}
