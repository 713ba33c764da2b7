import type { Declaration, Module, ModuleCall } from '../config/declarations';
import type { ModuleNode } from '../plan/node';
import type { Root } from '../plan/root';
import type { Sources } from '../plan/sources';
import type { Expression, SourceFile } from '../syntax/tree';
import type { Value } from '../values/value';

/** A module as one root calls it. */
export interface View {
  readonly root: Root;
  readonly place: ModuleNode;
}

/** What editor features may ask of the workspace. */
export interface Project {
  readonly sources: Sources & {
    /** The variable files and test files in a folder. */
    otherFiles(directory: string): readonly SourceFile[];
  };
  /** The calls to a module from anywhere in the workspace. */
  callersOf(directory: string): readonly { readonly module: Module; readonly call: ModuleCall }[];
  /** Every .tfvars file in a folder, whether or not a plan reads it, and those named for it in the settings. */
  allVariableFiles(directory: string): readonly SourceFile[];
  /** Every folder in the workspace that holds a module. Listing them parses nothing. */
  moduleDirectories(): readonly string[];
  /**
   * The values that an expression inside a declaration takes on the first apply: one for each caller, instance and round
   * of a `for` around it, up to `limit`. A block with no instances gives those of a symbolic one. The expression may be a
   * part of an invalid one.
   */
  valuesOf(module: Module, declaration: Declaration, expression: Expression, limit: number): readonly Value[];
  /** Where a module has instances, through up to `limit` roots. If no caller gives it any, it stands as its own root. */
  viewsOf(directory: string, limit?: number): readonly View[];
}

/** A place in a file. */
export interface Cursor {
  readonly file: SourceFile;
  readonly offset: number;
}
