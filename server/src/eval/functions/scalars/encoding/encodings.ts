import { fail, type Failure } from '../../../../values/failure';
import type { Value } from '../../../../values/value';
import type { FunctionDefinition } from '../../definition';
import { opaqueText } from '../absent';
import { stringFunction } from '../arguments';
import { MAX_STRING_LENGTH, tooLong } from '../limits';
import { decodeBase64, decodeUtf8 } from './bytes';
import { findCharset } from './charsets';

const notBase64 = (argument?: number): Failure => fail('the string is not valid Base64', argument);
const unknownEncoding = (): Failure => fail('the name of a supported IANA encoding is required, such as "UTF-16LE"', 1);

function decodeBase64Text(text: string): string | Failure {
  const bytes = decodeBase64(text);
  return bytes ? (decodeUtf8(bytes) ?? fail('the decoded bytes are not UTF-8 text')) : notBase64();
}

function encodeText(text: string, encoding: string): string | Value | Failure {
  const charset = findCharset(encoding);
  if (!charset) return unknownEncoding();
  if (charset === 'untabled' || !charset.encode) return opaqueText('textencodebase64', text, encoding);
  return charset.encode(text)?.toString('base64') ?? fail('the string has a character that this encoding lacks', 0);
}

function decodeText(source: string, encoding: string): string | Value | Failure {
  const charset = findCharset(encoding);
  if (!charset) return unknownEncoding();
  const bytes = decodeBase64(source);
  if (!bytes) return notBase64(0);
  if (charset === 'untabled') return opaqueText('textdecodebase64', source, encoding);
  const text = charset.decode(bytes);
  return text === undefined || text.includes('\ufffd') ? fail('the bytes are not text in this encoding', 0) : text;
}

function gunzip(text: string): string | Value | Failure {
  const bytes = decodeBase64(text);
  if (!bytes) return notBase64();
  const { gunzipSync } = require('node:zlib') as typeof import('node:zlib');
  try {
    return decodeUtf8(gunzipSync(bytes, { maxOutputLength: MAX_STRING_LENGTH })) ?? opaqueText('base64gunzip', text);
  } catch (error) {
    return error instanceof RangeError ? tooLong() : fail('the decoded bytes are not valid gzip');
  }
}

const percentEncoded = (text: string): string => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');

const encodeQuery = (text: string): string => text.replace(/[^\w.~ -]+/g, percentEncoded).replaceAll(' ', '+');

function decodeQuery(text: string): string | Value | Failure {
  if (/%(?![\da-f]{2})/i.test(text)) return fail('a % is not followed by two hexadecimal digits');
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    // OpenTofu keeps bytes that are not UTF-8, which our strings cannot hold.
    return opaqueText('urldecode', text);
  }
}

export const encodingFunctions: readonly FunctionDefinition[] = [
  stringFunction('base64encode', ['string'], 'Encodes the UTF-8 bytes of a string as Base64.', (text) =>
    Buffer.from(text).toString('base64'),
  ),
  stringFunction('base64decode', ['string'], 'Decodes Base64 that holds UTF-8 text.', decodeBase64Text),
  // The bytes are those of Go's compressor, which zlib's do not match.
  stringFunction('base64gzip', ['string'], 'Compresses a string with gzip, and encodes the result as Base64.', (text) =>
    opaqueText('base64gzip', text),
  ),
  {
    ...stringFunction('base64gunzip', ['string'], 'Decodes Base64, and decompresses the result with gzip.', gunzip),
    only: 'opentofu',
  },
  stringFunction(
    'textencodebase64',
    ['string', 'encoding'],
    'Encodes a string in a character encoding, and then as Base64.',
    encodeText,
  ),
  stringFunction(
    'textdecodebase64',
    ['source', 'encoding'],
    'Decodes Base64 that holds text in a character encoding.',
    decodeText,
  ),
  stringFunction('urlencode', ['string'], 'Escapes a string for the query of a URL.', encodeQuery),
  {
    ...stringFunction('urldecode', ['string'], 'Undoes the escapes in a part of the query of a URL.', decodeQuery),
    only: 'opentofu',
  },
];
