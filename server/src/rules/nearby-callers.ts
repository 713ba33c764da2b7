import type { Module, ModuleCall } from '../config/declarations';
import type { Sources } from '../plan/sources';

const LEVELS_UP = 2;

/** The calls to a module from the folders just above it, where most callers of a local module are. */
export function nearbyCallers(sources: Sources, { directory }: Module): ModuleCall[] {
  const segments = directory.split('/');
  const calls: ModuleCall[] = [];
  for (let levels = 1; levels <= LEVELS_UP && segments.length - levels > 1; levels++) {
    const caller = sources.module(segments.slice(0, -levels).join('/'));
    for (const call of caller.calls.values()) {
      const target = sources.callTarget(caller, call);
      if (target.kind === 'found' && target.module.directory === directory) calls.push(call);
    }
  }
  return calls;
}
