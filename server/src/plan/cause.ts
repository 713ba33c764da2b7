import type { Call } from '../syntax/tree';
import { causesIn } from '../values/causes';
import type { Value } from '../values/value';
import type { Node } from './node';

/** Why a value is known only after apply. The path that it took is traced on demand (see trace.ts). */
export type PlanCause =
  | { readonly kind: ResourceEvent; readonly node: Node }
  /** `timestamp()`, `uuid()` or `bcrypt()`. */
  | { readonly kind: 'volatile'; readonly node: Node; readonly call: Call };

/** `read` is a deferred read. */
export type ResourceEvent = 'create' | 'update' | 'replace' | 'read';

const interned = new WeakMap<Node, Partial<Record<ResourceEvent, readonly PlanCause[]>>>();

/** One cause for all the instances of a resource, so that sets of causes stay small. */
export function causedBy(node: Node, kind: ResourceEvent): readonly PlanCause[] {
  let causes = interned.get(node);
  if (!causes) interned.set(node, (causes = {}));
  return (causes[kind] ??= [{ kind, node }]);
}

/** Only this layer makes causes, so every one that a value carries is ours. */
export const causesOf = (value: Value): readonly PlanCause[] => causesIn(value) as readonly PlanCause[];
