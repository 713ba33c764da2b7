import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { DIGEST } from '../../values/distinct';
import type { Type } from '../../values/type';
import { NULL, objectValue, opaqueOf, stringOf, tupleValue, type Value } from '../../values/value';
import { memberOf } from './draft';
import { attributeOfFile } from './local';

/** An archive of more files than this is identified by its arguments alone. */
export const MAX_ARCHIVED_FILES = 500;
const MAX_ARCHIVE_DEPTH = 16;
/** Of a larger file, a read gives opaque values that differ when the file does. */
const MAX_KNOWN_FILE_SIZE = 1024 * 1024;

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

/** The value of each computed attribute of a read. */
export type Answer = (type: Type, path: string) => Value;

/** What a data source that reads files answers, as far as the files tell. Relative paths start in `directory`. */
export function answerFromFiles(type: string, config: Value, directory: string, files: FileAccess): Answer | undefined {
  const pathIn = (name: string): string | undefined => {
    const value = memberOf(config, name);
    return value?.kind === 'string' ? posix.resolve(directory, value.value) : undefined;
  };
  if (type === 'archive_file') return archiveOf(config, pathIn, files);
  const path = pathIn('filename');
  const bytes = path === undefined ? undefined : files.readFile(path);
  if (typeof bytes !== 'object') return undefined;
  return (attribute, name) =>
    (bytes.length <= MAX_KNOWN_FILE_SIZE ? attributeOfFile(name, bytes) : undefined) ??
    opaqueOf(attribute, `${DIGEST} file.${name}`, [stringOf(digestOf(bytes))]);
}

/** We do not pack an archive, but we can tell whether it packs the same. */
function archiveOf(config: Value, pathIn: (name: string) => string | undefined, files: FileAccess): Answer | undefined {
  const [file, folder] = [pathIn('source_file'), pathIn('source_dir')];
  const names =
    folder !== undefined
      ? files.listFiles(folder, MAX_ARCHIVE_DEPTH)
      : file !== undefined
        ? [posix.basename(file)]
        : [];
  const isNamed =
    file !== undefined || folder !== undefined || !(memberOf(config, 'source_file') ?? memberOf(config, 'source_dir'));
  if (!isNamed || typeof names === 'string' || names.length > MAX_ARCHIVED_FILES || config.kind !== 'object')
    return undefined;
  const packed = new Map<string, Value>();
  for (const name of names) {
    const path = file ?? posix.join(folder ?? '', name);
    // An archive that is written into the folder that it packs is no input.
    if (path === pathIn('output_path')) continue;
    const bytes = files.readFile(path);
    if (typeof bytes === 'string') return undefined;
    packed.set(name, stringOf(digestOf(bytes)));
  }
  const written = ['source', 'source_content'].map((name) => memberOf(config, name) ?? NULL);
  const settings = [...config.entries].filter(([name]) => !['output_path', 'source_file', 'source_dir'].includes(name));
  const inputs = [tupleValue([objectValue(packed), ...written]), objectValue(new Map(settings))];
  return (type, name) => {
    const isHash = name !== 'output_size' && !memberOf(config, 'excludes');
    return opaqueOf(type, `${isHash ? DIGEST : 'read'} archive.${name}`, inputs);
  };
}

const digests = new WeakMap<Uint8Array, string>();

function digestOf(content: Uint8Array): string {
  let digest = digests.get(content);
  if (digest === undefined) digests.set(content, (digest = createHash('sha256').update(content).digest('base64')));
  return digest;
}
