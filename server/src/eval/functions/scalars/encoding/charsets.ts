import { decodeUtf8 } from './bytes';

/** Either direction gives undefined for what the character set cannot hold. */
export interface Charset {
  /** Absent where we have no table to encode by. */
  readonly encode?: (text: string) => Buffer | undefined;
  readonly decode: (bytes: Buffer) => string | undefined;
}

const REPLACEMENT = '\ufffd';

function decodeUtf16(bytes: Buffer, bigEndian: boolean): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const text = (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  return /\p{Surrogate}/u.test(text) ? undefined : text;
}

const utf16 = (bigEndian: boolean): Charset => ({
  encode: (text) => (bigEndian ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le')),
  decode: (bytes) => decodeUtf16(bytes, bigEndian),
});

const utf16WithMark: Charset = {
  encode: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  decode: (bytes) => decodeUtf16(bytes, !(bytes[0] === 0xff && bytes[1] === 0xfe))?.replace(/^\ufeff/, ''),
};

/** `characters` has one for each byte, or the replacement character where that byte means nothing. */
const singleByte = (characters: string): Charset => ({
  encode(text) {
    const bytes = Array.from(text, (character) => (character === REPLACEMENT ? -1 : characters.indexOf(character)));
    return bytes.includes(-1) ? undefined : Buffer.from(bytes);
  },
  decode: (bytes) => Array.from(bytes, (byte) => characters[byte] ?? REPLACEMENT).join(''),
});

const firstCodePoints = (count: number): string => String.fromCharCode(...Array(count).keys());

/** Browsers' tables fill the gaps from 0x80 to 0x9f with control characters; Go's leave them undefined. */
function fromDecoder(label: string): Charset {
  // Streaming avoids a shortcut in some versions of Node that reads windows-1252 as Latin-1.
  const upper = new TextDecoder(label).decode(
    Uint8Array.from(Array(128).keys(), (i) => 128 + i),
    { stream: true },
  );
  return singleByte(firstCodePoints(128) + upper.replace(/[\u0080-\u009f]/g, REPLACEMENT));
}

const multiByte = (label: string): Charset => ({ decode: (bytes) => new TextDecoder(label).decode(bytes) });

/** By IANA name or alias, in lower case. */
const CHARSETS: readonly (readonly [RegExp, (name: string) => Charset])[] = [
  [/^(utf-8|csutf8)$/, () => ({ encode: (text) => Buffer.from(text), decode: decodeUtf8 })],
  [/^(utf-16|csutf16)$/, () => utf16WithMark],
  [/^(utf-16be|csutf16be)$/, () => utf16(true)],
  [/^(utf-16le|csutf16le)$/, () => utf16(false)],
  [/^(us-ascii|us|iso646-us|ibm367|cp367|csascii)$/, () => singleByte(firstCodePoints(128))],
  [/^(iso[-_]8859-1|latin1|l1|ibm819|cp819|csisolatin1)$/, () => singleByte(firstCodePoints(256))],
  [/^(iso[-_]8859-([2-8]|15)|latin[2-4]|windows-125[0-8]|koi8-r|ibm866)$/, fromDecoder],
  [/^(shift_jis|euc-jp|euc-kr|gbk|gb18030|big5)$/, multiByte],
];

/** The families of the remaining names that Terraform takes: DOS and EBCDIC code pages, and rarer aliases. */
const OTHER_FAMILIES =
  /^(iso[-_]|ibm|cp\d|cs|ccsid|ebcdic|pc-|ansi_|latin|l\d|\d{3}$|ecma-|asmo-|elot_|koi8-u|mac|windows-|ms\d|ms_kanji|hz-|extended_unix|cyrillic|arabic|greek|hebrew)/;

/** 'untabled': Terraform may know the name, but we have no table for it. */
export function findCharset(name: string): Charset | 'untabled' | undefined {
  const key = name.trim().toLowerCase();
  const create = CHARSETS.find(([names]) => names.test(key))?.[1];
  if (!create) return OTHER_FAMILIES.test(key) ? 'untabled' : undefined;
  try {
    const charset = create(key);
    charset.decode(Buffer.alloc(0));
    return charset;
  } catch {
    // Node was built without this table.
    return 'untabled';
  }
}
