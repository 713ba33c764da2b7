import { posix } from 'node:path';
import { attributeNamed, literalString } from '../config/body';
import { normalizeProviderSource } from '../config/providers';
import type { SourceFile } from '../syntax/tree';

export const MANIFEST = '.terraform/modules/modules.json';
export const LOCK_FILE = '.terraform.lock.hcl';

export interface Download {
  readonly source: string;
  readonly directory: string;
}

/** What `terraform init` has downloaded for a root, by the names of the calls joined with dots. */
export function readManifest(root: string, text: string | undefined): ReadonlyMap<string, Download> {
  const downloads = new Map<string, Download>();
  for (const record of recordsOf(text)) {
    const { Key: key, Source: source, Dir: directory } = (record ?? {}) as Record<string, unknown>;
    if (typeof key !== 'string' || typeof source !== 'string' || typeof directory !== 'string') continue;
    downloads.set(key, { source, directory: posix.resolve(root, directory.replaceAll('\\', '/')) });
  }
  return downloads;
}

/** A manifest that is broken, or half written by a running `init`, has downloaded nothing. */
function recordsOf(text: string | undefined): readonly unknown[] {
  try {
    const { Modules: records } = JSON.parse(text ?? '{}') as { Modules?: unknown };
    return Array.isArray(records) ? records : [];
  } catch {
    return [];
  }
}

/** Terraform writes a source in its long form, with a registry's host or a `git::https://` and `.git` around it. */
export function isSameSource(written: string, recorded: string): boolean {
  const plain = (source: string): string =>
    source
      .toLowerCase()
      .replace(/^\w+::/, '')
      .replace(/^(?:\w+:\/\/)?(?:git@)?(?:registry\.(?:terraform\.io|opentofu\.org)\/)?/, '')
      .replace(/\.git\b/, '')
      .replace(/:/, '/')
      .replace(/\/+/g, '/')
      .replace(/\/\.?(?=\?|$)/, '');
  return plain(written) === plain(recorded);
}

/** Provider versions by source address. */
export function readLockFile(file: SourceFile): ReadonlyMap<string, string> {
  const versions = new Map<string, string>();
  for (const { type, labels, body } of file.body.blocks) {
    const version = literalString(attributeNamed(body, 'version')?.value);
    const source = type.text === 'provider' && labels[0] ? normalizeProviderSource(labels[0].text) : undefined;
    if (source !== undefined && version !== undefined) versions.set(source, version);
  }
  return versions;
}
