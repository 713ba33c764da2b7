import type { Type } from '../../values/type';
import type { Value } from '../../values/value';
import type { ResourceSchema } from '../schema';

/** `state` is an object that exists and does not change; `deferred` is a read that waits until apply. */
export type Moment = 'create' | 'update' | 'state' | 'read' | 'deferred';

/** An object in the state, and the configuration that made it. */
export interface Existing {
  readonly config: Value;
  readonly after: Value;
}

export interface Request {
  /** The provider's source address. */
  readonly source: string;
  readonly type: string;
  readonly schema: ResourceSchema | undefined;
  readonly moment: Moment;
  /** Sparse: only what is written, and a null only if it is marked. Nested blocks are tuples of the same. */
  readonly config: Value;
  /** The `provider` block's, in the same form. */
  readonly providerConfig: Value | undefined;
  /** Of an update. */
  readonly prior?: Existing;
  /** The value of what the provider works out itself: unknown on creation, opaque in the state. */
  computed(type: Type, path: string): Value;
}

/** The top-level members of a planned object, as the schema alone gives them, for a provider's behaviour to amend. */
export type Draft = Map<string, Value>;

/** A member of a sparse configuration, or of a planned object. One that is null counts as left out. */
export function memberOf(object: Value | undefined, name: string): Value | undefined {
  const member = object && 'entries' in object ? object.entries?.get(name) : undefined;
  return member?.kind === 'null' ? undefined : member;
}
