import { Baseline } from '../workspace/baseline';
import type { FileSystem } from '../workspace/file-system';
import { gitBaseline } from '../workspace/git';
import type { Workspace } from '../workspace/workspace';
import type { Log } from './log';
import { RefWatcher } from './ref-watcher';

interface Repository {
  readonly watcher: RefWatcher;
  /** Undefined while the ref names no commit. */
  applied?: { readonly commit: string; readonly system: FileSystem };
  kept?: { readonly generation: number; readonly baseline: Baseline };
}

/** One baseline for each git repository, which follows the ref as it moves. */
export class Baselines {
  private ref: string | undefined;
  /** By the top of the working tree. */
  private readonly repositories = new Map<string, Repository>();

  constructor(
    private readonly workspace: Workspace,
    private readonly log: Log,
    private readonly onChange: () => void,
  ) {}

  /** With no ref there is no baseline, and git is never run. */
  use(ref: string | undefined): void {
    if (ref !== this.ref) this.dispose();
    this.ref = ref;
  }

  /** Undefined if the folder is in no repository, git is missing, or the ref names nothing. */
  of(directory: string): Baseline | undefined {
    const { workspace, ref } = this;
    const top = workspace.surroundings.topOf(directory);
    if (ref === undefined || !workspace.files.entries(top)?.some(({ name }) => name === '.git')) return undefined;
    const repository = this.repositories.get(top) ?? this.add(top, ref);
    if (!repository.applied) return undefined;
    const { generation } = workspace;
    if (repository.kept?.generation !== generation)
      repository.kept = { generation, baseline: new Baseline(workspace, repository.applied.system) };
    return repository.kept.baseline;
  }

  dispose(): void {
    for (const { watcher } of this.repositories.values()) watcher.dispose();
    this.repositories.clear();
  }

  private add(top: string, ref: string): Repository {
    const onMove = (): void => {
      if (follow(repository, top, ref)) this.onChange();
    };
    const repository: Repository = { watcher: new RefWatcher(() => this.log.guard('following git', onMove)) };
    this.repositories.set(top, repository);
    follow(repository, top, ref);
    return repository;
  }
}

/** Asks git where the ref is now. True if it has moved. */
function follow(repository: Repository, top: string, ref: string): boolean {
  const found = gitBaseline(top, ref);
  repository.watcher.watch(found.gitDirectories ?? [`${top}/.git`]);
  const applied = 'error' in found ? undefined : found;
  if (applied?.commit === repository.applied?.commit) return false;
  repository.applied = applied;
  repository.kept = undefined;
  return true;
}
