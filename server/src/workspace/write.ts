import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { disk, toNativePath } from './disk';
import { resolvedPath } from './file-system';

/**
 * Replaces or creates a file, so that a reader sees all of the old text or all of the new. A link is written through,
 * and the mode is kept. Gives the system's word for what went wrong, such as `EACCES`, if anything did.
 */
export function writeAtomically(path: string, text: string): string | undefined {
  const target = toNativePath(resolvedPath(disk, path));
  const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${randomBytes(6).toString('hex')}.tmp`);
  try {
    const old = fs.statSync(target, { throwIfNoEntry: false });
    // Renaming needs no right to the file itself, so it would get round a read-only mode.
    if (old) fs.accessSync(target, fs.constants.W_OK);
    else fs.mkdirSync(dirname(target), { recursive: true });
    writeLike(temporary, text, old);
    fs.renameSync(temporary, target);
    return undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    return code;
  }
}

function writeLike(path: string, text: string, old: fs.Stats | undefined): void {
  const descriptor = fs.openSync(path, 'wx', old?.mode);
  try {
    // Under sudo or in a container, the file must not pass to root.
    if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
    if (old) fs.fchmodSync(descriptor, old.mode);
    fs.writeFileSync(descriptor, text);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
