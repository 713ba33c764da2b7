import { Baseline } from '../workspace/baseline';
import { disk } from '../workspace/disk';
import { gitBaseline } from '../workspace/git';
import { relocated } from '../workspace/relocated';
import { UsageError } from './outcome';
import { folderNamed, type Project } from './project';

export interface BaselineOptions {
  readonly since?: string;
  readonly baseline?: string;
}

/** What `--since` or `--baseline` takes to be applied, and its name in a sentence. */
export function openBaseline(
  { workspace, directory }: Project,
  { since, baseline }: BaselineOptions,
): { readonly baseline: Baseline; readonly name: string } | undefined {
  if (baseline !== undefined) {
    const system = relocated(disk, folderNamed(baseline), directory);
    return { baseline: new Baseline(workspace, system), name: `the folder ${baseline}` };
  }
  if (since === undefined) return undefined;
  const found = gitBaseline(directory, since);
  if ('error' in found) throw new UsageError(`--since ${since}: ${found.error}`);
  const commit = `commit ${found.commit.slice(0, 7)}`;
  const name = found.commit.startsWith(since) ? commit : `${since} (${commit})`;
  return { baseline: new Baseline(workspace, found.system), name };
}
