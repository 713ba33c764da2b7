import type { Module, ModuleCall } from '../config/declarations';
import { kindOfFile } from '../config/files';
import { encloses, fileOf, type Span } from '../syntax/span';
import type { Block, SourceFile } from '../syntax/tree';
import type { Project } from './project';

export const directoryOf = (path: string): string => path.slice(0, path.lastIndexOf('/')) || '/';

/** Undefined for a file that is neither configuration nor variable values. */
export function moduleOfFile(project: Project, { path }: SourceFile): Module | undefined {
  const kind = kindOfFile(path);
  if (kind !== 'configuration' && kind !== 'variables') return undefined;
  const own = project.sources.module(directoryOf(path));
  if (kind === 'configuration' || own.files.length > 0) return own;
  const user = project
    .moduleDirectories()
    .find((it) => path.startsWith(`${it}/`) && variableFilesOf(project, it).some((file) => file.path === path));
  return user === undefined ? own : project.sources.module(user);
}

/** How far below a module its variable files are looked for, as in `env/prod/values.tfvars`. */
const MAX_VARIABLE_FILE_DEPTH = 2;

/** A module's own variable files, and those in the folders below it that hold no module. */
export function variableFilesOf(project: Project, directory: string): SourceFile[] {
  const modules = new Set(project.moduleDirectories());
  const folders = (parent: string, depth: number): string[] => [
    parent,
    ...(depth < MAX_VARIABLE_FILE_DEPTH ? project.sources.folders(parent) : [])
      .filter((name) => !name.startsWith('.') && !modules.has(`${parent}/${name}`))
      .flatMap((name) => folders(`${parent}/${name}`, depth + 1)),
  ];
  return [...new Set(folders(directory, 0).flatMap((folder) => project.allVariableFiles(folder)))];
}

export function calledModule(project: Project, caller: Module, call: ModuleCall | undefined): Module | undefined {
  const target = call && project.sources.callTarget(caller, call);
  return target?.kind === 'found' ? target.module : undefined;
}

/** The module at the end of a path of call names. */
export const moduleThrough = (project: Project, module: Module, calls: readonly string[]): Module | undefined =>
  calls.reduce<Module | undefined>((it, name) => it && calledModule(project, it, it.calls.get(name)), module);

/** `terraform init` owns these files, and would undo any edit. */
export const isDownloaded = (path: string): boolean => path.includes('/.terraform/');

export const fileHolding = (module: Module, span: Span): SourceFile | undefined =>
  module.files.find(({ path }) => path === fileOf(span));

export const topBlockHolding = (module: Module, span: Span): Block | undefined =>
  fileHolding(module, span)?.body.blocks.find((block) => encloses(block.braces, span));
