import { createHash } from 'node:crypto';
import type { Unread } from './file-system';
import { runGit } from './git-command';

const SHA1_LENGTH = 40;
const LINE_FEED = 0x0a;

/** The contents of some blobs by id, from one run of git. One that a partial clone lacks is left out. */
export function readBlobs(repository: string, ids: readonly string[]): ReadonlyMap<string, Buffer> | Unread {
  const result = runGit(repository, 'cat-file', ['--batch'], ids.map((id) => `${id}\n`).join(''));
  if (result.kind === 'failed')
    return result.code === 'ENOBUFS' ? { reason: 'too-large' } : { reason: 'unreadable', code: result.code };
  const { output } = result;
  const blobs = new Map<string, Buffer>();
  for (let at = 0, end = output.indexOf(LINE_FEED); end >= 0; end = output.indexOf(LINE_FEED, at)) {
    const [id = '', type, size] = output.toString('latin1', at, end).split(' ');
    at = end + 1;
    if (type !== 'blob') continue;
    blobs.set(id, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
  return blobs;
}

/** Whether git would store these bytes under this id, with or without turning CRLF into LF. */
export function isCheckoutOf(id: string, bytes: Uint8Array): boolean {
  const hasId = (content: Uint8Array): boolean =>
    createHash(id.length === SHA1_LENGTH ? 'sha1' : 'sha256')
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest('hex') === id;
  return hasId(bytes) || (hasCrlf(bytes) && hasId(replaced(bytes, '\r\n', '\n')));
}

/** Like git, this takes anything with a NUL for binary. */
export function hasCrlf(bytes: Uint8Array): boolean {
  return bufferOf(bytes).includes('\r\n') && !bytes.includes(0);
}

/** As a checkout with `core.autocrlf` writes it. The line ends of a heredoc or a template are part of its value. */
export function withCrlf(bytes: Uint8Array): Uint8Array {
  return hasCrlf(bytes) || bytes.includes(0) ? bytes : replaced(bytes, '\n', '\r\n');
}

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const replaced = (bytes: Uint8Array, from: string, to: string): Buffer =>
  Buffer.from(bufferOf(bytes).toString('latin1').replaceAll(from, to), 'latin1');
