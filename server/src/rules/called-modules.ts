import type { Module, ModuleCall } from '../config/declarations';
import type { ModuleContext } from './rule';

export interface CalledModule {
  readonly module: Module;
  readonly downloaded: boolean;
}

/** Finds the module behind a call, asking only once for each. */
export function calledModules({ module, sources }: ModuleContext): (call: ModuleCall) => CalledModule | undefined {
  const known = new Map<ModuleCall, CalledModule | undefined>();
  return (call) => {
    if (!known.has(call)) {
      const target = sources.callTarget(module, call);
      known.set(call, target.kind === 'found' ? target : undefined);
    }
    return known.get(call);
  };
}
