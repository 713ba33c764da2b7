import type { Span } from '../syntax/span';
import type { Attribute, Block, Call, Expression, Name, ReferenceExpression } from '../syntax/tree';
import type { Declaration, Move, ProviderReference, ProviderRequirement, Reference, Removal } from './declarations';
import type { ArgumentForm, ArgumentKind } from './language';
import type { Guard, PickedAttribute } from './names';
import type { ReferenceProblem } from './references';

/**
 * What was read from one top-level block with its overrides, one local, or the data source of a `check` block.
 * It is the same object until its text is edited, so it serves as the key of caches.
 */
export interface Section {
  /** With overrides merged. */
  readonly block: Block;
  readonly declaration: Declaration | undefined;
  readonly arguments: readonly ArgumentUse[];
  readonly uses: readonly ReferenceUse[];
  readonly calls: readonly CallUse[];
  /** Provider configurations of this module that it names. */
  readonly providerUses: readonly ProviderReference[];
  readonly problems: readonly ConfigProblem[];
  readonly move?: Move | undefined;
  readonly removal?: Removal | undefined;
  readonly requirements?: readonly ProviderRequirement[];
}

/** Where an expression stands, which decides what it may refer to. */
export type Place =
  | 'argument'
  | 'repetition'
  | 'depends-on'
  | 'replace-trigger'
  | 'action-trigger'
  | 'postcondition'
  | 'provisioner'
  | 'destroy-provisioner'
  | 'constant'
  | 'early'
  /** Never evaluated: half-typed, already reported, or a `connection` that no provisioner uses. */
  | 'idle';

export interface ArgumentUse {
  readonly attribute: Attribute;
  /** Undefined unless the language itself defines the argument. */
  readonly kind: ArgumentKind | undefined;
  readonly form: ArgumentForm;
  /** The block that holds it. */
  readonly block: Block;
}

export interface Use {
  readonly place: Place;
  readonly guard: Guard;
  /** The `for_each` of each `dynamic` block around it. Terraform never looks at content that makes no block. */
  readonly repeatedBy: readonly Expression[];
  /** The argument around it. */
  readonly attribute: Attribute;
}

export interface ReferenceUse extends Use {
  readonly reference: Reference | ReferenceProblem;
  readonly expression: ReferenceExpression;
  readonly picked: PickedAttribute | undefined;
}

export interface CallUse extends Use {
  readonly call: Call;
}

export interface ConfigProblem {
  /** The rule that reports it. */
  readonly code:
    | 'constant-required'
    | 'duplicate-declaration'
    | 'invalid-depends-on'
    | 'invalid-reference'
    | 'invalid-value'
    | 'legacy-syntax'
    | 'missing-argument'
    | 'undeclared-reference'
    | 'unsupported-argument';
  readonly span: Span;
  readonly message: string;
  /** Terraform accepts it all the same. */
  readonly tolerated?: boolean;
  /** What it clashes with. */
  readonly first?: Span;
  readonly remedy?: Remedy | undefined;
}

export type Remedy =
  | {
      readonly kind: 'replace';
      readonly title: string;
      readonly span: Span;
      readonly text: string;
      readonly safe?: true;
    }
  | { readonly kind: 'rename'; readonly name: Name; readonly candidates: readonly string[] }
  | { readonly kind: 'rename-argument'; readonly attribute: Attribute; readonly candidates: readonly string[] }
  | { readonly kind: 'remove'; readonly attribute: Attribute }
  | { readonly kind: 'add'; readonly block: Block; readonly name: string; readonly text: string };
