import { kindOfFile } from '../config/files';
import type { SourceFile } from '../syntax/tree';
import type { ModuleContext } from './rule';

/** The variable files in the module's folder, and any others that its plan reads. */
export function variableFilesOf({ module, otherFiles, sources }: ModuleContext): SourceFile[] {
  const own = otherFiles.filter(({ path }) => kindOfFile(path) === 'variables');
  const read = sources.variableFiles(module.directory).filter(({ path }) => !own.some((file) => file.path === path));
  return [...own, ...read];
}

/** A mistake in a file that a plan reads only when told to does not fail every plan. */
export const severityInFile = ({ module, sources }: ModuleContext, { path }: SourceFile): 'error' | 'warning' =>
  sources.variableFiles(module.directory).some((file) => file.path === path) ? 'error' : 'warning';
