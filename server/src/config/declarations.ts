import type { Span } from '../syntax/span';
import type { Attribute, Block, Body, Expression, Name, ReferenceExpression, SourceFile } from '../syntax/tree';
import type { ConfigProblem, Section } from './sections';

export type Dialect = 'terraform' | 'opentofu';
export type ResourceMode = 'managed' | 'data' | 'ephemeral';
export type InstanceKey = string | number;

/** One folder's files, read into declarations, with override files merged. */
export interface Module {
  /** An absolute path with `/` separators. */
  readonly directory: string;
  readonly dialect: Dialect;
  /** The files that count, in the order in which Terraform reads them. */
  readonly files: readonly SourceFile[];
  /** Everything, by address. A declaration whose block was not edited is the same object as in the last build. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** These four are by name. */
  readonly variables: ReadonlyMap<string, Variable>;
  readonly locals: ReadonlyMap<string, Local>;
  readonly outputs: ReadonlyMap<string, Output>;
  readonly calls: ReadonlyMap<string, ModuleCall>;
  /** Managed resources, data sources (also those of `check` blocks) and ephemeral resources, by address. */
  readonly resources: ReadonlyMap<string, Resource>;
  /** By `aws` or `aws.east`. */
  readonly providers: ReadonlyMap<string, ProviderBlock>;
  /** By local name. */
  readonly requiredProviders: ReadonlyMap<string, ProviderRequirement>;
  readonly imports: readonly Import[];
  readonly moves: readonly Move[];
  readonly removals: readonly Removal[];
  /** All of its text, in order: also duplicates, and blocks that declare nothing. */
  readonly sections: readonly Section[];
  /** What is wrong with its structure, for the rules to report. */
  readonly problems: readonly ConfigProblem[];
  /** A syntax error may have cost it a declaration. */
  readonly damaged: boolean;
}

export type Declaration = Variable | Local | Output | Resource | ModuleCall | ProviderBlock | Check | Action | Import;

interface Declared {
  /**
   * Unique in its module: `var.x`, `local.x`, `output.x`, `TYPE.x`, `data.TYPE.x`, `ephemeral.TYPE.x`, `module.x`,
   * `provider.aws`, `provider.aws.east`, `check.x`, `action.TYPE.x`, or `import.` and the text of its `to`
   * (with `[*]` for a key that is not a literal, and a number after it if that is not unique).
   */
  readonly address: string;
  readonly name: Name;
  /** The block's type and labels, or a local's name. */
  readonly header: Span;
  /** The whole block, or a local's argument. */
  readonly span: Span;
  /**
   * Every well-formed reference that it evaluates or waits for, `depends_on` included. Left out, because they make no
   * edge: those of an `action_trigger`, and a provisioner's to its own resource.
   */
  readonly references: readonly Reference[];
}

interface DeclaredBlock extends Declared {
  /** As written, before any override. */
  readonly block: Block;
}

export interface Variable extends DeclaredBlock {
  readonly kind: 'variable';
  readonly type: Expression | undefined;
  readonly default: Expression | undefined;
  readonly description: string | undefined;
  readonly sensitive: boolean;
  readonly ephemeral: boolean;
  readonly nullable: boolean;
  /** Module sources may use it: it is declared `const`, which in OpenTofu is the default. */
  readonly constant: boolean;
  readonly deprecated: string | undefined;
  readonly validations: readonly Condition[];
}

export interface Local extends Declared {
  readonly kind: 'local';
  readonly attribute: Attribute;
  /** The `locals` block around it. */
  readonly block: Block;
}

export interface Output extends DeclaredBlock {
  readonly kind: 'output';
  readonly value: Expression | undefined;
  readonly type: Expression | undefined;
  readonly description: string | undefined;
  readonly sensitive: boolean;
  readonly ephemeral: boolean;
  readonly deprecated: string | undefined;
  readonly dependsOn: readonly DependsOnEntry[];
  readonly preconditions: readonly Condition[];
}

export interface Repetition {
  /** `enabled` is OpenTofu's, in `lifecycle`. */
  readonly kind: 'count' | 'for_each' | 'enabled';
  readonly attribute: Attribute;
}

export interface Resource extends DeclaredBlock {
  readonly kind: 'resource';
  readonly mode: ResourceMode;
  readonly type: Name;
  /** What the provider sees: no meta-arguments, `lifecycle`, provisioners or connection. `dynamic` blocks stay. */
  readonly config: Body;
  readonly repetition: Repetition | undefined;
  /** As written, or implied by the type. */
  readonly provider: ProviderReference;
  readonly dependsOn: readonly DependsOnEntry[];
  readonly lifecycle: Lifecycle;
  /** Its `provisioner` blocks. */
  readonly provisioners: readonly Block[];
  /** The address of the `check` block around a data source. */
  readonly check: string | undefined;
}

/** `.name`, `[0]` or `["key"]`. */
export type IgnoredStep = string | number | { readonly key: string };

export interface Lifecycle {
  readonly block: Block | undefined;
  readonly createBeforeDestroy: boolean;
  readonly preventDestroy: boolean;
  /** False with OpenTofu's `destroy = false`, which forgets the object instead. */
  readonly destroy: boolean;
  /** Paths into the resource's arguments. */
  readonly ignoreChanges: 'all' | readonly (readonly IgnoredStep[])[];
  readonly replaceTriggeredBy: readonly Expression[];
  readonly preconditions: readonly Condition[];
  readonly postconditions: readonly Condition[];
}

export interface ModuleCall extends DeclaredBlock {
  readonly kind: 'call';
  readonly source: Expression | undefined;
  /** The source if it is a literal string. */
  readonly sourceText: string | undefined;
  readonly version: Expression | undefined;
  /** By variable name; no meta-arguments. */
  readonly inputs: ReadonlyMap<string, Attribute>;
  readonly repetition: Repetition | undefined;
  readonly dependsOn: readonly DependsOnEntry[];
  /** Undefined without a `providers` argument: default configurations are then inherited. */
  readonly providers:
    readonly { readonly inChild: ProviderReference; readonly inParent: ProviderReference }[] | undefined;
}

export interface ProviderBlock extends DeclaredBlock {
  readonly kind: 'provider';
  readonly alias: string | undefined;
  readonly config: Body;
  /** OpenTofu only. */
  readonly repetition: Repetition | undefined;
}

export interface Check extends DeclaredBlock {
  readonly kind: 'check';
  readonly assertions: readonly Condition[];
}

export interface Action extends DeclaredBlock {
  readonly kind: 'action';
  readonly type: Name;
  readonly config: Body | undefined;
  readonly repetition: Repetition | undefined;
  readonly provider: ProviderReference;
}

export interface Import extends DeclaredBlock {
  readonly kind: 'import';
  /** Its keys may be expressions. */
  readonly to: Expression | undefined;
  /** The target without any instance key, such as `module.a.aws_vpc.main`. */
  readonly target: string | undefined;
  readonly id: Attribute | undefined;
  readonly identity: Attribute | undefined;
  readonly repetition: Repetition | undefined;
}

/** An address in a `moved` or `removed` block: module calls, then perhaps a resource. */
export interface Endpoint {
  readonly calls: readonly { readonly name: string; readonly key: InstanceKey | undefined }[];
  readonly resource: { readonly address: string; readonly key: InstanceKey | undefined } | undefined;
  readonly span: Span;
}

export interface Move {
  readonly block: Block;
  readonly from: Endpoint;
  readonly to: Endpoint;
}

export interface Removal {
  readonly block: Block;
  readonly from: Endpoint;
  readonly destroy: boolean;
}

export interface Condition {
  readonly block: Block;
  readonly condition: Expression;
  readonly errorMessage: Expression | undefined;
}

export interface DependsOnEntry {
  /** The entry as written. */
  readonly span: Span;
  readonly reference: Reference;
  /** The whole `depends_on` argument. */
  readonly attribute: Attribute;
}

export interface ProviderReference {
  /** The local name. */
  readonly name: string;
  readonly alias: string | undefined;
  /** Undefined if it is implied. */
  readonly span: Span | undefined;
  /** It names one instance of a configuration with OpenTofu's `for_each`. */
  readonly isKeyed?: true;
}

export interface ProviderRequirement {
  readonly name: Name;
  /** In lower case and without a default host, such as `hashicorp/aws`; `builtin/terraform` for the built-in one. */
  readonly source: string;
  readonly constraints: string | undefined;
  readonly aliases: readonly string[];
}

export interface Reference {
  readonly expression: ReferenceExpression;
  readonly kind:
    'variable' | 'local' | 'resource' | 'call' | 'action' | 'count' | 'each' | 'self' | 'path' | 'terraform';
  /** The address of the declaration that it names; else `count.index`, `each.key`, `self`, `path.module` and so on. */
  readonly address: string;
  /** How many of the expression's steps belong to the address. */
  readonly consumed: number;
  /** A literal instance key right after a resource or a module call. */
  readonly key: InstanceKey | undefined;
  /** The output that `module.x.out` or `module.x["literal"].out` names. */
  readonly output: string | undefined;
}

/** Where a module call leads. */
export type CallTarget =
  | { readonly kind: 'found'; readonly module: Module; readonly downloaded: boolean }
  | { readonly kind: 'missing'; readonly directory: string }
  | { readonly kind: 'not-downloaded' }
  /** The source is not one that we can work out. */
  | { readonly kind: 'undecided' };
