import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { NULL, objectValue, stringOf, type Value } from '../../values/value';
import { memberOf } from './draft';

/** An archive of more files than this is identified by its arguments alone. */
export const MAX_ARCHIVED_FILES = 500;
const MAX_ARCHIVE_DEPTH = 16;

/** Settings of a provider that decide how it asks, or what it writes, but not what a read answers. */
const IMMATERIAL =
  /^(default_(tags|labels)|add_terraform_attribution_label|terraform_attribution_label_addition_strategy|max_retries|retry_mode|batching|request_(timeout|reason)|(https?_|no_)?proxy|user_agent|user_project_override|billing_project|skip_\w+|(allowed|forbidden)_account_ids|features)$/;

/** What a read's answer depends on, of its provider's configuration. */
export function materialSettings(providerConfig: Value | undefined): Value {
  if (providerConfig && providerConfig.kind !== 'object') return providerConfig;
  const entries = [...(providerConfig?.entries ?? [])].filter(([name]) => !IMMATERIAL.test(name));
  return entries.length > 0 ? objectValue(new Map(entries)) : NULL;
}

/** The files that a configuration may read, by absolute path. Anything but bytes or names means that it cannot. */
export interface FileAccess {
  readFile(path: string): Uint8Array | string;
  listFiles(directory: string, depth: number): readonly string[] | string;
}

export const readsFiles = (type: string): boolean => /^(local_(sensitive_)?file|archive_file)$/.test(type);

/** A digest of the files that a data source reads. With `isExact`, its answer follows from them alone, and changes with them. */
export function filesBehind(
  type: string,
  config: Value,
  directory: string,
  files: FileAccess,
): { digest: Value; isExact: boolean } | undefined {
  const pathIn = (name: string): string | undefined => {
    const value = memberOf(config, name);
    return value?.kind === 'string' ? posix.resolve(directory, value.value) : undefined;
  };
  const [file, folder] = [pathIn('filename') ?? pathIn('source_file'), pathIn('source_dir')];
  const names = folder === undefined ? undefined : files.listFiles(folder, MAX_ARCHIVE_DEPTH);
  const listed = typeof names === 'object' && names.length <= MAX_ARCHIVED_FILES ? names : undefined;
  const paths = file !== undefined ? [file] : listed?.map((name) => posix.join(folder ?? '', name)).sort();
  // An archive that is written into the folder that it packs is no input.
  const inputs = paths?.filter((path) => path !== pathIn('output_path'));
  const contents = inputs?.map((path) => files.readFile(path));
  if (!contents?.every((content) => typeof content !== 'string')) return undefined;
  const digests = contents.map((content, i) => (type === 'archive_file' ? inputs?.[i] : '') + digestOf(content));
  return { digest: stringOf(digests.join()), isExact: !memberOf(config, 'excludes') };
}

const digests = new WeakMap<Uint8Array, string>();

function digestOf(content: Uint8Array): string {
  let digest = digests.get(content);
  if (digest === undefined) digests.set(content, (digest = createHash('sha256').update(content).digest('base64')));
  return digest;
}
