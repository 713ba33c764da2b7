import type { Repetition } from '../config/declarations';
import type { Problem } from '../eval/problem';
import type { Difference } from '../providers/planning/difference';
import type { Span } from '../syntax/span';
import type { Call } from '../syntax/tree';
import type { Value } from '../values/value';
import type { Key } from './address';
import type { Input } from './inputs';
import type { ModuleNode, Node } from './node';
import type { Prior } from './state';
import type { Wait } from './waits';

/** One instance of a module in one plan, with the results of its declarations. */
export interface ModuleInstance {
  readonly place: ModuleNode;
  readonly caller: ModuleInstance | undefined;
  /** Which instance of its call it is. */
  readonly member: Member;
  readonly address: string;
  /** Whether it exists: the least certain of its own member and those of the calls around it. */
  readonly existence: Existence;
  /** The product of the instance counts of the calls that lead here. */
  readonly multiplicity: number;
  readonly results: Map<Node, Result>;
  /** The same instance on the first apply, whose results serve wherever they depend on no resource. */
  readonly twin: ModuleInstance | undefined;
}

/**
 * `certain`: it exists. A span: it exists for some value of that opaque `count` or `for_each`.
 * `doubtful`: we lack facts, or it stands in for instances that do not exist; nothing in it is reported.
 */
export type Existence = 'certain' | Span | 'doubtful';

/** One instance of a block with `count` or `for_each`, or the only one of a block without. */
export interface Member {
  readonly key: Key;
  /** `count.index` or `each.key`. */
  readonly keyValue: Value | undefined;
  /** `each.value`. */
  readonly value: Value | undefined;
  readonly existence: Existence;
  /** Its values are the same in every scenario. */
  readonly pure: boolean;
}

export interface Expansion {
  readonly repetition: Repetition | undefined;
  /** Unless `known`, there is one symbolic member. `failed`: Terraform stops here. */
  readonly state: 'known' | 'opaque' | 'maybe' | 'failed';
  readonly members: readonly Member[];
  /** The value of `count` or `for_each`. */
  readonly value: Value | undefined;
}

/** Where an expression is evaluated. */
export interface Site {
  readonly node: Node;
  readonly instance: ModuleInstance;
  readonly member: Member;
}

export type ProblemKind =
  | Problem['kind']
  | 'unknown-count'
  | 'unknown-for-each'
  | 'unknown-import-id'
  | 'sensitive-for-each'
  | 'sensitive-output'
  | 'failed-condition'
  /** The module is fine for others to call, so no rule reports this. */
  | 'not-a-root'
  | 'prevent-destroy';

/** Something that fails a plan. */
export interface PlanProblem extends Omit<Problem, 'kind'> {
  readonly kind: ProblemKind;
  readonly site: Site;
  /** The value that was refused. */
  readonly value?: Value;
  /** It fails only for some outcome of this opaque condition. */
  readonly condition?: Span;
  /** A wrong attribute that Terraform reaches only for some values, in a branch or a loop that we cannot decide. */
  readonly isGuarded?: boolean;
  /** It rests on the schema of the provider with this source address. */
  readonly provider?: string;
  /** The condition or the type that was not met, where that is not at `span`. */
  readonly rule?: Span;
}

export interface FileRead {
  readonly path: string;
  readonly call: Call;
  readonly site: Site;
}

/** What one declaration comes to in one module instance. */
export interface Result {
  /** The version of its node at which it was last found to hold. */
  version: number;
  readonly edition: number;
  /** All that it rests on. Undefined if that is more than values. */
  readonly inputs: readonly Input[] | undefined;
  /** What a reference to it gives. */
  readonly value: Value;
  /** It depends on no resource, so it is the same in every scenario. */
  readonly pure: boolean;
  /** It calls a function whose result differs on every plan. */
  readonly isVolatile: boolean;
  readonly problems: readonly PlanProblem[];
  readonly fileReads: readonly FileRead[];
  readonly expansion?: Expansion;
  /** Of a module call. */
  readonly children?: readonly ModuleInstance[];
  /** Of a resource or a data source: one for each member. */
  readonly changes?: readonly Change[];
  /** Of a resource: objects in the state that no member claims. */
  readonly orphans?: readonly Prior[];
  /** Of an `import` block. */
  readonly imports?: readonly { readonly address: string | undefined; readonly id: Value }[];
}

export type Action = 'no-op' | 'create' | 'update' | 'replace' | 'read';

/** What a plan does with one instance of a resource. A data source that is read during plan has `no-op`. */
export interface Change {
  readonly site: Site;
  readonly address: string;
  readonly action: Action;
  /** The action is the most that may happen. With a span, it does happen for some outcome of that opaque condition. */
  readonly doubt: Span | 'facts' | undefined;
  /** Something is pending, even if we cannot tell what. */
  readonly surelyPending: boolean;
  /** Terraform's `action_reason`. */
  readonly reason: string | undefined;
  /** The arguments and blocks that are written and not null. Nested blocks are tuples of the same. */
  readonly config: Value;
  readonly after: Value;
  readonly prior?: Prior;
  readonly differences: readonly Difference[];
  /** Of a data source: what it waits for that has changes pending. */
  readonly waits?: readonly PendingWait[];
  /** The entry of `replace_triggered_by` that fired, and the resource that it names. */
  readonly trigger?: { readonly span: Span; readonly node: Node; readonly doubt: 'facts' | undefined };
  /** The id that it is imported by. */
  readonly importId?: Value;
}

export interface PendingWait {
  readonly wait: Wait;
  /** The first few of the resources behind it that have changes pending. */
  readonly pending: readonly Node[];
  /** False if only a lack of facts keeps us from ruling it out. */
  readonly certain: boolean;
}

export const SINGLE: Member = {
  key: undefined,
  keyValue: undefined,
  value: undefined,
  existence: 'certain',
  pure: true,
};

export const leastCertain = (outer: Existence, inner: Existence): Existence =>
  outer === 'certain' || inner === 'doubtful' ? inner : outer;

export const existenceOf = (site: Site): Existence => leastCertain(site.instance.existence, site.member.existence);
