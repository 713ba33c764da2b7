import type { Type } from '../values/type';
import type { Value } from '../values/value';

export type SchemaMode = 'managed' | 'data' | 'ephemeral';

/** Whether a change forces replacement. What the extractor missed is `not-known`, never `no`. */
export type Replacement = 'yes' | 'no' | 'conditional' | 'not-known';

export interface AttributeSchema {
  readonly type: Type;
  readonly required: boolean;
  readonly optional: boolean;
  readonly computed: boolean;
  readonly sensitive: boolean;
  readonly writeOnly: boolean;
  readonly replacement: Replacement;
  /** What the provider plans when the argument is left out. `unseen`: it has one, but not a constant that we could read. */
  readonly default: Value | 'unseen' | undefined;
  /** The provider takes the default for no value, so it plans null for it on creation, written or not. */
  readonly defaultIsBlank?: boolean;
  /** A computed attribute keeps its value through an update in place; undefined if we cannot tell. */
  readonly survivesUpdate: boolean | undefined;
  /** The provider may hide a change to it (`DiffSuppressFunc`, a plan modifier that keeps the old value). */
  readonly mayHideChange: boolean;
  /** The provider plans another value than the one written (`StateFunc`). */
  readonly rewritten: boolean;
  /** All that it hides or rewrites is spelling: case, spaces, or a name in place of a whole link. */
  readonly respells?: boolean;
  /** The flags of its members, if it is an object, or a collection of objects, that has them. */
  readonly members: BlockSchema | undefined;
}

export interface NestedBlockSchema {
  readonly nesting: 'single' | 'list' | 'set' | 'map';
  readonly block: BlockSchema;
  readonly minItems: number;
  /** 0 means no limit. */
  readonly maxItems: number;
  /** Left out, it is filled in by the provider. */
  readonly computed: boolean;
  /** For adding or removing one. Its own arguments have their own. */
  readonly replacement: Replacement;
  /** May also be written as an argument, `name = [{ … }]`. */
  readonly asAttribute: boolean;
  /** The provider may hide a change to it, or to anything in it. */
  readonly mayHideChange?: boolean;
}

export interface BlockSchema {
  readonly attributes: ReadonlyMap<string, AttributeSchema>;
  readonly blocks: ReadonlyMap<string, NestedBlockSchema>;
  /** The type of the block's value. */
  readonly type: Type;
  /** We may lack some of its members, so no name in it can be called wrong. */
  readonly partial: boolean;
}

export interface ResourceSchema {
  readonly mode: SchemaMode;
  readonly name: string;
  readonly block: BlockSchema;
  /** The older SDK blurs null and empty values, and keeps computed attributes through an update. */
  readonly sdk: 'legacy' | 'framework' | 'not-known';
  /** Whether the provider can update it in place at all; undefined if we cannot tell. */
  readonly updatable?: boolean;
  /** Undefined if we cannot tell what the provider does while planning it. */
  readonly planHooks?: PlanHooks;
}

/** What the provider's own code does to a plan (`CustomizeDiff`, `ModifyPlan`), beyond what the flags say. */
export interface PlanHooks {
  /** Hooks that many resources share, by their names in the provider, each with its constant argument if it takes one. */
  readonly wellKnown: ReadonlyMap<string, string | undefined>;
  /** The top-level members that its other hooks may set, clear or make unknown. */
  readonly sets: ReadonlySet<string>;
  /** Of those, the ones that they may give a value, or take away, while the resource is created. */
  readonly gives: ReadonlySet<string>;
  /** Its other hooks may set members that we could not name. */
  readonly maySetOthers: boolean;
  /** Its other hooks may force replacement for members that we could not name. Those that we could are `conditional`. */
  readonly mayReplace: boolean;
}

export interface ProviderFacts {
  /** In lower case and without a host, such as `hashicorp/aws`; `builtin/terraform` for the built-in provider. */
  readonly source: string;
  readonly origin: 'built-in' | 'bundled' | 'user';
  /** The version that a bundled table describes. */
  readonly version: string | undefined;
  typeNames(mode: SchemaMode): readonly string[];
  /** Loads this one type, once. */
  schema(mode: SchemaMode, type: string): ResourceSchema | undefined;
  /** The schema of the `provider` block. */
  configuration(): BlockSchema | undefined;
}

export interface ProviderCatalog {
  readonly sources: readonly string[];
  /** Why the user's schema file could not be used. The bundled tables still are. */
  readonly userSchemaProblem?: string;
  find(source: string): ProviderFacts | undefined;
}
