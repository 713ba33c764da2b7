import { type FSWatcher, watch } from 'node:fs';
import { disk, toNativePath } from '../workspace/disk';

/** Of one git directory, the shallowest first. */
export const MAX_WATCHED_REF_FOLDERS = 200;
/** A rebase moves the refs many times in a row. */
const SETTLE_MS = 100;

/** What holds refs at the top of a git directory. The index is not among them: a mere `git status` writes it. */
const REF_FILES = /HEAD$|^(?:packed-refs|refs|reftable)$/;

/** Tells when a ref may have moved. Editors do not report what happens in a git directory. */
export class RefWatcher {
  private watchers: FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onMove: () => void) {}

  /** Call it again after each move: a new branch may have a new folder. */
  watch(gitDirectories: readonly string[]): void {
    const before = this.watchers;
    this.watchers = gitDirectories.flatMap((directory) => [
      ...this.watchFolder(directory, (name) => REF_FILES.test(name)),
      ...refFolders(directory).flatMap((folder) => this.watchFolder(folder, (name) => !name.endsWith('.lock'))),
    ]);
    for (const watcher of before) watcher.close();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.watch([]);
  }

  private watchFolder(folder: string, matters: (name: string) => boolean): FSWatcher[] {
    try {
      const watcher = watch(toNativePath(folder), { persistent: false }, (_event, name) => {
        if (name !== null && !matters(name)) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(this.onMove, SETTLE_MS).unref();
      });
      return [watcher.on('error', () => watcher.close())];
    } catch {
      // There is no such folder, or the system has no watchers left.
      return [];
    }
  }
}

function refFolders(gitDirectory: string): string[] {
  const folders = [`${gitDirectory}/refs`, `${gitDirectory}/reftable`];
  for (const folder of folders) {
    for (const { name, isDirectory, isLink } of disk.list(folder) ?? [])
      if (isDirectory && !isLink && folders.length < MAX_WATCHED_REF_FOLDERS) folders.push(`${folder}/${name}`);
  }
  return folders;
}
