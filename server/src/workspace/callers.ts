import { posix } from 'node:path';
import type { Module, ModuleCall } from '../config/declarations';
import { automaticVariableFiles } from '../config/files';
import { isLocalSource } from '../config/sources';
import { finish } from '../plan/graph';
import { LOCK_FILE } from './manifest';
import type { ModuleIndex } from './module-index';
import type { Store } from './store';

type CallsByCallee = ReadonlyMap<string, readonly ModuleCall[]>;

/** Which module calls which. The index names the candidates, and only those that an answer needs are parsed. */
export class Callers {
  private readonly calls = new WeakMap<Module, CallsByCallee>();

  constructor(
    private readonly store: Store,
    private readonly index: ModuleIndex,
  ) {}

  of(directory: string): { readonly module: Module; readonly call: ModuleCall }[] {
    return this.candidates(directory).flatMap((caller) => {
      const module = this.store.module(caller);
      return (this.callsIn(module).get(directory) ?? []).map((call) => ({ module, call }));
    });
  }

  /** A module's calls with a local source, by the folder that they lead to. No callee is loaded to find them. */
  callsIn(module: Module): CallsByCallee {
    const known = this.calls.get(module);
    if (known) return known;
    const calls = new Map<string, ModuleCall[]>();
    for (const call of module.calls.values()) {
      const source = call.sourceText?.replaceAll('\\', '/') ?? '';
      const callee = isLocalSource(source) ? this.store.realPath(posix.resolve(module.directory, source)) : undefined;
      if (callee !== undefined && !calls.get(callee)?.push(call)) calls.set(callee, [call]);
    }
    this.calls.set(module, calls);
    return calls;
  }

  /** A folder is a root if no module calls it, or if it has variable files or a lock file for a plan of its own. */
  isRoot(directory: string): boolean {
    const { files, surroundings } = this.store;
    const names = files.names(directory);
    const isPlanned = names.includes(LOCK_FILE) || automaticVariableFiles(names).length > 0;
    if (isPlanned || surroundings.settings(directory).variableFiles.has(directory)) return true;
    return !this.candidates(directory).some((caller) => caller !== directory && this.isCalling(caller, directory));
  }

  /** The roots that reach a module, the nearest first. */
  *rootsAbove(directory: string): Generator<string> {
    const reached = new Set([directory]);
    if (this.isRoot(directory)) yield directory;
    for (const callee of reached) {
      for (const caller of this.candidates(callee)) {
        if (reached.has(caller) || !this.isCalling(caller, callee)) continue;
        reached.add(caller);
        if (this.isRoot(caller)) yield caller;
      }
    }
  }

  /** A module, and every one from which calls may lead to it. */
  leadingTo(directory: string): Set<string> {
    const leading = new Set([directory]);
    for (const at of leading) for (const caller of this.candidates(at)) leading.add(caller);
    return leading;
  }

  private isCalling(caller: string, callee: string): boolean {
    return this.callsIn(this.store.module(caller)).has(callee);
  }

  /** The index knows files as they were saved, so any module with an open file may be a caller too. */
  private candidates(directory: string): string[] {
    finish(this.index.complete());
    const open = this.store.files.openPaths().map((path) => posix.dirname(path));
    return [...new Set([...this.index.possibleCallers(directory), ...open])].sort();
  }
}
