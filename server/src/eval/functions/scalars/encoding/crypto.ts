import { fail, type Failure } from '../../../../values/failure';
import { STRING } from '../../../../values/type';
import type { Value } from '../../../../values/value';
import type { FunctionDefinition } from '../../definition';
import { opaqueText } from '../absent';
import { numberParameter, stringFunction, stringParameter } from '../arguments';
import { decodeBase64, decodeUtf8 } from './bytes';

let library: typeof import('node:crypto') | undefined;
const crypto = () => (library ??= require('node:crypto') as typeof import('node:crypto'));

/** Each is a function of a string, and with "file" before its name a function of a file. */
export interface Digest {
  readonly name: string;
  readonly summary: string;
  readonly compute: (data: string | Uint8Array) => string;
}

const digest = (algorithm: string, title: string, encoding: 'hex' | 'base64'): Digest => ({
  name: encoding === 'hex' ? algorithm : `base64${algorithm}`,
  summary: `the ${title} hash, in ${encoding === 'hex' ? 'hexadecimal' : 'Base64'},`,
  compute: (data) => crypto().createHash(algorithm).update(data).digest(encoding),
});

export const DIGESTS: readonly Digest[] = [
  digest('md5', 'MD5', 'hex'),
  digest('sha1', 'SHA-1', 'hex'),
  digest('sha256', 'SHA-256', 'hex'),
  digest('sha512', 'SHA-512', 'hex'),
  digest('sha256', 'SHA-256', 'base64'),
  digest('sha512', 'SHA-512', 'base64'),
];

/** From RFC 4122, appendix C. */
const NAMESPACES = new Map([
  ['dns', '6ba7b810-9dad-11d1-80b4-00c04fd430c8'],
  ['url', '6ba7b811-9dad-11d1-80b4-00c04fd430c8'],
  ['oid', '6ba7b812-9dad-11d1-80b4-00c04fd430c8'],
  ['x500', '6ba7b814-9dad-11d1-80b4-00c04fd430c8'],
]);

/** Terraform takes any two characters for the braces that may surround a UUID. */
function parseUuid(text: string): Buffer | undefined {
  const bare = text.length === 38 ? text.slice(1, -1) : text.replace(/^urn:uuid:(?=.{36}$)/i, '');
  const valid = /^([\da-f]{32}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i.test(bare);
  return valid ? Buffer.from(bare.replaceAll('-', ''), 'hex') : undefined;
}

function nameBasedUuid(namespace: string, name: string): string | Failure {
  const space = parseUuid(NAMESPACES.get(namespace) ?? namespace);
  if (!space) return fail('the namespace must be "dns", "url", "oid", "x500" or a UUID');
  const bytes = crypto().createHash('sha1').update(space).update(name).digest();
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x50, 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** In PKCS #1 v1.5 a message follows 0, 2, at least eight other bytes, and 0. */
const SHORTEST_PADDING = 10;

function decrypt(ciphertext: string, key: string): string | Value | Failure {
  const bytes = decodeBase64(ciphertext);
  if (!bytes) return fail('the ciphertext is not valid Base64', 0);
  // Node cannot read OpenSSH's own format.
  if (key.includes('BEGIN OPENSSH PRIVATE KEY')) return opaqueText('rsadecrypt', ciphertext, key);
  const { createPrivateKey, privateDecrypt, constants } = crypto();
  try {
    // Node 20 refuses to remove this padding itself. The passphrase keeps OpenSSL from asking for one.
    const privateKey = createPrivateKey({ key, passphrase: '' });
    const block = privateDecrypt({ key: privateKey, padding: constants.RSA_NO_PADDING }, bytes);
    const end = block.indexOf(0, 2);
    if (block.readUInt16BE(0) !== 2 || end < SHORTEST_PADDING) return fail('the ciphertext was not made for this key');
    return decodeUtf8(block.subarray(end + 1)) ?? opaqueText('rsadecrypt', ciphertext, key);
  } catch {
    return fail('an unencrypted RSA private key in PEM form, which fits the ciphertext, is required', 1);
  }
}

export const cryptoFunctions: readonly FunctionDefinition[] = [
  ...DIGESTS.map(({ name, summary, compute }) =>
    stringFunction(name, ['string'], `Gives ${summary} of a string.`, compute),
  ),
  stringFunction(
    'uuidv5',
    ['namespace', 'name'],
    'Gives the UUID that a name always has in a namespace.',
    nameBasedUuid,
  ),
  stringFunction(
    'rsadecrypt',
    ['ciphertext', 'privatekey'],
    'Decrypts Base64 ciphertext with an RSA private key.',
    decrypt,
  ),
  {
    name: 'uuid',
    description: 'Gives a new random UUID at each apply, so it is unknown in every plan.',
    parameters: [],
    returns: STRING,
    notNull: true,
    call: (_, { host, call }) => host.volatile(call, STRING),
  },
  {
    name: 'bcrypt',
    description: 'Hashes a password with a new random salt at each apply, so it is unknown in every plan.',
    parameters: [{ ...stringParameter('string'), allowUnknown: true, allowOpaque: true }],
    variadic: { ...numberParameter('cost'), allowUnknown: true, allowOpaque: true },
    returns: STRING,
    notNull: true,
    call: (_, { host, call }) => host.volatile(call, STRING),
  },
];
