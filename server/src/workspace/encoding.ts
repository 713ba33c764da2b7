import { isUtf8 } from 'node:buffer';
import { parseSource } from '../config/files';
import { endOf, fixedSpan, startOf } from '../syntax/span';
import type { SourceFile } from '../syntax/tree';
import type { Unread } from './file-system';

/** Of one configuration or variable file. */
export const MAX_FILE_SIZE = 8 * 1024 * 1024;

const BAD_ENCODING = 'Invalid character encoding';
/** Stands for a byte that is no UTF-8. */
export const REPLACEMENT = '\uFFFD';

export interface Decoded {
  /** Without its byte-order mark, as an editor shows it. */
  readonly text: string;
  readonly hasByteOrderMark: boolean;
  /** What it seems to be, if it is not UTF-8. Its text must then never be written back. */
  readonly foreignEncoding: string | undefined;
}

export function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const hasByteOrderMark = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
  const text = buffer.toString('utf8', hasByteOrderMark ? 3 : 0);
  return { text, hasByteOrderMark, foreignEncoding: wideEncoding(buffer) ?? legacyEncoding(buffer, text) };
}

export function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0)) return 'UTF-32';
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return 'UTF-16 LE';
  return (a === 0xfe && b === 0xff) || (a === 0 && b) ? 'UTF-16 BE' : undefined;
}

const legacyEncoding = (buffer: Buffer, text: string): string | undefined =>
  text.includes(REPLACEMENT) && !isUtf8(buffer) ? 'a legacy code page, such as Windows-1252' : undefined;

export const encodingAdvice = (encoding: string): string =>
  `This file seems to be saved as ${encoding}, but only UTF-8 can be read. Save it as UTF-8.`;

/** A file that could not be read at all: one error, and nothing may be called missing from its module. */
export function failedFile(path: string, summary: string, detail: string): SourceFile {
  const body = { attributes: [], blocks: [], damaged: true, json: false };
  return {
    path,
    text: '',
    format: 'native',
    body,
    comments: [],
    errors: [{ span: fixedSpan(path, 0, 0), summary, detail }],
  };
}

export function whyUnread({ reason, code }: Unread): string {
  if (reason === 'too-large') return `Plansight reads files of up to ${MAX_FILE_SIZE / 1024 / 1024} MB.`;
  return reason === 'missing' ? 'It is a link that leads nowhere.' : `The system says: ${code ?? reason}.`;
}

export const unreadFile = (path: string, unread: Unread): SourceFile =>
  failedFile(path, unread.reason === 'too-large' ? 'File too large' : 'Failed to read file', whyUnread(unread));

export const tooLargeFile = (path: string): SourceFile => unreadFile(path, { reason: 'too-large' });

/** The text of an open file, with one more error if its saved form is one that Terraform cannot read. */
export function savedAs(file: SourceFile, encoding: string | undefined): SourceFile {
  if (encoding === undefined) return file;
  const error = { span: fixedSpan(file.path, 0, 0), summary: BAD_ENCODING, detail: encodingAdvice(encoding) };
  return { ...file, errors: [error, ...file.errors] };
}

export function parseDecoded(path: string, { text, foreignEncoding }: Decoded): SourceFile {
  if (foreignEncoding?.startsWith('UTF')) return failedFile(path, BAD_ENCODING, encodingAdvice(foreignEncoding));
  const file = parseSource(path, text);
  if (!foreignEncoding) return file;
  // Terraform lets any byte pass inside a comment.
  for (let at = text.indexOf(REPLACEMENT); at >= 0; at = text.indexOf(REPLACEMENT, at + 1)) {
    if (file.comments.some((comment) => startOf(comment) <= at && at < endOf(comment))) continue;
    return {
      ...file,
      errors: [{ span: fixedSpan(path, at, at + 1), summary: BAD_ENCODING, detail: encodingAdvice(foreignEncoding) }],
    };
  }
  return file;
}
