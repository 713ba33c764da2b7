import { isUtf8 } from 'node:buffer';

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Keeps a byte order mark, as Terraform does. */
export const decodeUtf8 = (bytes: Uint8Array): string | undefined =>
  isUtf8(bytes) ? asBuffer(bytes).toString('utf8') : undefined;

/** Node skips what it cannot read. Go skips only line breaks, and needs the padding. */
export function decodeBase64(text: string): Buffer | undefined {
  const symbols = text.replace(/[\r\n]/g, '');
  return symbols.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(symbols)
    ? Buffer.from(symbols, 'base64')
    : undefined;
}
