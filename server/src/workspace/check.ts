import type { Work } from '../plan/graph';
import type { Finding } from '../rules/rule';
import type { Baseline } from './baseline';
import { contained } from './bugs';
import { present, rootFindings, validationFindings, writtenFindings } from './findings';
import type { Workspace } from './workspace';

export interface CheckOptions {
  /** Also report what the edits since this baseline destroy. */
  readonly baseline?: Baseline;
  readonly onProgress?: (done: number, total: number, directory: string) => void;
}

export interface Checked {
  readonly directories: readonly string[];
  readonly findings: ReadonlyMap<string, readonly Finding[]>;
}

/** Checks every module in the workspace, each through every root that calls it. */
export function* checkWorkspace(workspace: Workspace, { baseline, onProgress }: CheckOptions = {}): Work<Checked> {
  const { surroundings } = workspace;
  const directories = workspace
    .moduleDirectories()
    .filter((directory) => !surroundings.settings(directory).isIgnored(directory));
  const settings = new Set(
    [...surroundings.folders, ...directories].map((directory) => surroundings.settings(directory)),
  );
  const written: (readonly Finding[])[] = [...settings].map(({ problems }) => problems);
  const planned: (readonly Finding[])[] = [];
  const unplanned = new Set(directories);
  const { onBug } = surroundings.options;
  const plan = function* (directory: string): Work {
    unplanned.delete(directory);
    planned.push(yield* rootFindings(workspace, directory));
    const root = workspace.root(directory);
    for (const { module } of root.graph.modules()) unplanned.delete(module.directory);
    if (baseline) planned.push(yield* baseline.findings(root));
  };
  const check = function* (directory: string): Work {
    written.push(yield* writtenFindings(workspace, directory));
    planned.push(yield* validationFindings(workspace, directory));
    if (workspace.callers.isRoot(directory)) yield* plan(directory);
  };
  for (const [done, directory] of directories.entries()) {
    onProgress?.(done, directories.length, directory);
    yield* contained(check(directory), `the analysis of ${directory}`, onBug);
    workspace.keepOnly(new Set(), new Set());
  }
  // Modules that only call each other, or whose only callers are ignored, have no root above them.
  for (const directory of unplanned) yield* contained(plan(directory), `the analysis of ${directory}`, onBug);
  return { directories, findings: present(workspace, written.flat(), planned.flat()) };
}
