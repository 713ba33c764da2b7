import { execFile } from 'node:child_process';
import fs from 'node:fs/promises';
import { promisify, stripVTControlCharacters } from 'node:util';

export const SCHEMA_ARGUMENTS = ['providers', 'schema', '-json'];

/** Several times the schemas of the largest providers together. */
const MAX_SCHEMA_BYTES = 256 * 1024 * 1024;

/** Has Terraform or OpenTofu print the schemas of a root's providers into `target`. Gives the problem, if there is one. */
export async function exportSchema(
  program: string,
  root: string,
  target: string,
  signal?: AbortSignal,
): Promise<string | undefined> {
  let schema: string;
  try {
    const options = { cwd: root, signal, maxBuffer: MAX_SCHEMA_BYTES, windowsHide: true };
    ({ stdout: schema } = await promisify(execFile)(program, SCHEMA_ARGUMENTS, options));
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { readonly stderr?: string };
    return code === 'ENOENT' ? `${program} is not on the PATH.` : withoutDecoration(stderr ?? '') || message;
  }
  if (!schema.trimStart().startsWith('{')) return `${program} printed something other than JSON.`;
  // The server watches the file, and must never see half of it.
  const draft = `${target}.${process.pid}.tmp`;
  await fs.writeFile(draft, schema, { flag: 'wx' });
  await fs.rename(draft, target);
  return undefined;
}

/** Terraform colours its errors and draws a bar beside them, even into a pipe. */
function withoutDecoration(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[\s╷│╵]+/g, ' ')
    .trim();
}
