import { posix } from 'node:path';

/** Terraform records a module's source in its long form, whichever shorthand was written. */
export const isSameSource = (written: string, recorded: string): boolean => essenceOf(written) === essenceOf(recorded);

/** From any spelling of a package's address, in lower case, to its host and path. */
const SHORTENINGS: readonly (readonly [RegExp, string])[] = [
  [/^git@([^/:]+):/, '$1/'],
  [/^git@/, ''],
  [/^registry\.(?:terraform\.io|opentofu\.org)\//, ''],
  [/^([^/]+):443\//, '$1/'],
  // A bucket of S3 moves from the host into the path.
  [/^([^./]+)\.(s3\.[^./]+\.amazonaws\.com)\//, '$2/$1/'],
  [/^([^./]+)\.([^./]+\.amazonaws\.com)\//, '$2/$1/'],
  [/^[^/]*googleapis\.com\//, 'googleapis.com/'],
  [/\.git(?=\/|$)/, ''],
];

/** A ref is told from another by its case, but the order and the escapes of arguments do not count. */
function essenceOf(source: string): string {
  const [, address = '', query] = /^([^?]*)\??(.*)$/s.exec(source) ?? [];
  const bare = unescaped(address)
    .replaceAll('\\', '/')
    .toLowerCase()
    .replace(/^(?:\w+::)?(?:\w+:\/\/)?/, '');
  const short = SHORTENINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), bare);
  const parameters = new URLSearchParams(query);
  parameters.sort();
  return `${posix.join('/', short, '.')}?${parameters.toString()}`;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
