import { createHash } from 'node:crypto';
import { STRING } from '../../values/type';
import { NOT_NULL, opaqueOf, stringOf, type Value, withoutMarks } from '../../values/value';
import { type Draft, memberOf, type Request } from './draft';

const HASHES = new Map<string, readonly [algorithm: string, encoding: 'hex' | 'base64']>([
  ['id', ['sha1', 'hex']],
  ['content_md5', ['md5', 'hex']],
  ['content_sha1', ['sha1', 'hex']],
  ['content_sha256', ['sha256', 'hex']],
  ['content_sha512', ['sha512', 'hex']],
  ['content_base64sha256', ['sha256', 'base64']],
  ['content_base64sha512', ['sha512', 'base64']],
]);

/** An attribute of a local file with these bytes. */
export function attributeOfFile(name: string, bytes: Uint8Array): Value | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (name === 'content' || name === 'content_base64')
    return stringOf(buffer.toString(name === 'content' ? 'utf8' : 'base64'));
  const [algorithm, encoding] = HASHES.get(name) ?? [];
  return algorithm && encoding ? stringOf(createHash(algorithm).update(buffer).digest(encoding)) : undefined;
}

/** Once a file is written, its id and its hashes follow from its content. */
export function amendLocal(draft: Draft, { moment, config }: Request): void {
  const content = memberOf(config, 'content');
  if (moment !== 'state' || !content) return;
  for (const [name, [algorithm, encoding]] of HASHES) {
    // The hash of a secret is not sensitive, but it need not be shown.
    const known =
      content.kind === 'string' && !content.marks ? attributeOfFile(name, Buffer.from(content.value)) : undefined;
    const operation = encoding === 'hex' ? algorithm : `base64${algorithm}`;
    if (draft.has(name))
      draft.set(name, known ?? opaqueOf(STRING, operation, [withoutMarks(content)], { refinements: NOT_NULL }));
  }
}
