import { FileChangeType, type FileEvent } from 'vscode-languageserver';
import type { Workspace } from '../workspace/workspace';
import type { Log } from './log';
import { pathOfUri } from './uris';

/** A checkout reports its files in many messages. Those that come within this time are taken in together. */
const BATCH_MS = 40;

/** Tells the workspace what has changed on disk. */
export class DiskChanges {
  /** By path: whether it has only been written to, and neither made nor deleted. */
  private readonly pending = new Map<string, boolean>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly log: Log,
    private readonly onChange: () => void,
  ) {}

  add(events: readonly FileEvent[]): void {
    for (const { uri, type } of events) {
      const path = pathOfUri(uri);
      if (path === undefined || path.includes('/.git/')) continue;
      this.pending.set(path, type === FileChangeType.Changed && (this.pending.get(path) ?? true));
    }
    if (this.pending.size > 0) this.timer ??= setTimeout(() => this.flush(), BATCH_MS);
  }

  /** For a client that watches no files, this is all that we hear. */
  saved(uri: string): void {
    this.add([{ uri, type: FileChangeType.Changed }]);
  }

  flush(): void {
    const changes = [...this.pending];
    this.dispose();
    let matters = false;
    for (const [path, isWrite] of changes) {
      this.log.guard('a change on disk', () => {
        // Some systems report a folder as changed whenever a file in it is.
        if (isWrite && this.workspace.files.system.list(path)) return;
        if (this.workspace.changedOnDisk(this.workspace.canonical(path))) matters = true;
      });
    }
    if (matters) this.onChange();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.pending.clear();
  }
}
