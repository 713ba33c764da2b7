import type { CallTarget, Module, ModuleCall } from '../config/declarations';
import type { ProviderCatalog } from '../providers/schema';
import type { SourceFile } from '../syntax/tree';

/** All that the analysis may ask of the world. The workspace answers from disk and open buffers, or from a git commit. */
export interface Sources {
  /** The module in a folder, as it is now. It has no files if the folder has none. */
  module(directory: string): Module;
  /**
   * `root` and `key` (call names from the root, joined by dots) find a downloaded module in the root's manifest.
   * Left out, the caller is taken as the root.
   */
  callTarget(caller: Module, call: ModuleCall, from?: { readonly root: string; readonly key: string }): CallTarget;
  /** The variable files that a plan in this folder reads, the weakest first. */
  variableFiles(directory: string): readonly SourceFile[];
  /** The bundled providers, and those of the user's own schema file. */
  catalog(directory: string): ProviderCatalog;
  /** Provider versions by source, from the folder's lock file. */
  lockedVersions(directory: string): ReadonlyMap<string, string>;
  /** The text of a loaded file. */
  file(path: string): SourceFile | undefined;
  /** The names of the folders in a folder. */
  folders(directory: string): readonly string[];
  /** For file functions. `hidden`: outside what may be read. */
  readFile(path: string): Uint8Array | 'missing' | 'directory' | 'hidden';
  listFiles(directory: string, depth: number): readonly string[] | 'hidden';
}
