import { posix } from 'node:path';
import { attributeNamed, literalString } from '../config/body';
import { normalizeProviderSource } from '../config/providers';
import { admits, parseConstraints } from '../config/versions';
import type { SourceFile } from '../syntax/tree';
import { isSameSource } from './source-address';

/** Where `terraform init` keeps what it downloads, from a root, unless `TF_DATA_DIR` says otherwise. */
export const DATA_DIRECTORY = '.terraform';
/** From the data directory. */
export const MANIFEST = 'modules/modules.json';
export const LOCK_FILE = '.terraform.lock.hcl';

export interface Download {
  readonly source: string;
  /** Only a registry's modules have one. */
  readonly version: string | undefined;
  readonly directory: string;
}

/** A path of any system, such as `C:\data` or `.terraform/modules`, as Terraform reads it in a root. */
export function pathFrom(root: string, written: string): string {
  const slashed = written.replaceAll('\\', '/').replace(/^[a-z]:\//i, (drive) => `/${drive.toLowerCase()}`);
  return posix.resolve(root, slashed);
}

/** What `terraform init` has downloaded for a root, by the names of the calls joined with dots. */
export function readManifest(root: string, text: string | undefined): ReadonlyMap<string, Download> {
  const downloads = new Map<string, Download>();
  for (const record of recordsOf(text)) {
    const { Key: key, Source: source, Version: given, Dir: directory } = (record ?? {}) as Record<string, unknown>;
    if (typeof key !== 'string' || typeof source !== 'string' || typeof directory !== 'string') continue;
    const version = typeof given === 'string' && given !== '' ? given : undefined;
    downloads.set(key, { source, version, directory: pathFrom(root, directory) });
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

/** False if `terraform init` would download the module again, because the call now asks for something else. */
export function isDownloadOf({ source, version }: Download, written: string, constraints: string | undefined): boolean {
  if (!isSameSource(written, source)) return false;
  if (version === undefined || constraints === undefined || !parseConstraints(constraints)) return true;
  // For a module, unlike a provider, `~> 1` also admits 2.0.
  return admits(constraints.replace(/~>(?=\s*v?\d+\s*(?:,|$))/g, '>='), version);
}

/** Its first line names the program that wrote it. Terraform too may take providers from OpenTofu's registry. */
export function isOpenTofuLockFile(text: string): boolean {
  const [, writer] = /^#.*"(tofu|terraform) init"/.exec(text) ?? [];
  return writer ? writer === 'tofu' : text.includes('"registry.opentofu.org/');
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
