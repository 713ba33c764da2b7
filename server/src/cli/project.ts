import { posix } from 'node:path';
import { kindOfFile } from '../config/files';
import { disk, fromNativePath } from '../workspace/disk';
import { foldersAbove } from '../workspace/file-system';
import { Workspace } from '../workspace/workspace';
import { UsageError } from './outcome';
import { tellBug } from './terminal';
import { giveVariables, type VariableFlag } from './variables';

export interface ProjectOptions {
  readonly allowRead?: readonly string[];
  /** `--var` and `--var-file`, in the order of the command line. */
  readonly variables?: readonly VariableFlag[];
}

export interface Project {
  readonly workspace: Workspace;
  /** The real path of the folder that the user named. */
  readonly directory: string;
}

/** The real path of a folder that the user named. */
export function folderNamed(name: string): string {
  const real = disk.realPath(fromNativePath(name));
  if (real === undefined) throw new UsageError(`There is no folder "${name}".`);
  if (disk.list(real)) return real;
  const content = disk.read(real, 0);
  const isFolder = 'reason' in content && content.reason === 'directory';
  throw new UsageError(isFolder ? `The folder "${name}" cannot be read.` : `"${name}" is a file, not a folder.`);
}

/** The same, for a folder that must itself hold a module. */
export function moduleNamed(name: string): string {
  const directory = folderNamed(name);
  if (disk.list(directory)?.some((entry) => !entry.isDirectory && kindOfFile(entry.name) === 'configuration')) {
    return directory;
  }
  throw new UsageError(`There are no Terraform files in "${name}". Name the folder of a root module.`);
}

export const repositoryAround = (directory: string): string | undefined =>
  foldersAbove(directory).find((folder) => disk.realPath(posix.join(folder, '.git')) !== undefined);

export function openProject(directory: string, { allowRead = [], variables = [] }: ProjectOptions): Project {
  const workspace = new Workspace({
    system: disk,
    folders: [directory],
    allowRead: [repositoryAround(directory) ?? directory, ...allowRead.map(folderNamed)],
    readsModules: true,
    dataDirectory: process.env.TF_DATA_DIR,
    onBug: tellBug,
  });
  if (variables.length > 0) giveVariables(workspace, directory, variables);
  return { workspace, directory };
}
