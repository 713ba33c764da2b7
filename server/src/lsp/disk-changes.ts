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
    if (changes.length > 0) this.log.guard('changes on disk', () => this.takeIn(changes));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.pending.clear();
  }

  private takeIn(changes: readonly (readonly [path: string, isWrite: boolean])[]): void {
    const { workspace } = this;
    const { system } = workspace.files;
    // Some systems report a folder as changed whenever a file in it is.
    const real = changes.filter(([path, isWrite]) => !(isWrite && system.list(path)));
    const paths = new Set(real.map(([path]) => workspace.canonical(path)));
    const hasDeletions = [...paths].some((path) => system.realPath(path) === undefined);
    for (const link of workspace.files.fileLinks()) {
      const target = system.realPath(link);
      if (target === undefined ? hasDeletions : paths.has(target)) paths.add(link);
    }
    if ([...paths].filter((path) => workspace.changedOnDisk(path)).length > 0) this.onChange();
  }
}
