import type { Work } from '../plan/graph';
import type { Finding } from '../rules/rule';
import type { Baseline } from './baseline';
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
  const written = [...settings].flatMap(({ problems }) => problems);
  const planned: Finding[] = [];
  const unplanned = new Set(directories);
  const plan = function* (directory: string): Work {
    planned.push(...(yield* rootFindings(workspace, directory)));
    const root = workspace.root(directory);
    if (baseline) planned.push(...(yield* baseline.findings(root)));
    for (const { module } of root.graph.modules()) unplanned.delete(module.directory);
  };
  for (const [done, directory] of directories.entries()) {
    onProgress?.(done, directories.length, directory);
    written.push(...(yield* writtenFindings(workspace, directory)));
    planned.push(...(yield* validationFindings(workspace, directory)));
    if (workspace.callers.isRoot(directory)) yield* plan(directory);
    workspace.keepOnly(new Set(), new Set());
  }
  // Modules that only call each other, or whose only callers are ignored, have no root above them.
  for (const directory of unplanned) yield* plan(directory);
  return { directories, findings: present(workspace, written, planned) };
}
