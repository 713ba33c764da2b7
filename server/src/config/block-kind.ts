/**
 * How an argument is read.
 * - `expression`: evaluated during plan.
 * - `constant`: no names and no functions.
 * - `early`: evaluated before the plan, from variables and locals alone.
 * - `static`: addresses or keywords, which are read as written and never evaluated as a whole.
 * - `type`: a type constraint.
 */
export type ArgumentForm = 'expression' | 'constant' | 'early' | 'static' | 'type';

export interface ArgumentKind {
  readonly description: string;
  readonly form: ArgumentForm;
  readonly required?: boolean;
  /** What its value must be, or be convertible to. */
  readonly takes?: 'string' | 'number' | 'bool' | 'list' | 'map';
  /** The bare words that it, or the items of its list, may be. */
  readonly keywords?: readonly string[];
  /** Still accepted, but not worth suggesting. */
  readonly obsolete?: boolean;
}

export interface BlockKind {
  readonly description: string;
  /** What each label names. */
  readonly labels: readonly string[];
  readonly arguments: ReadonlyMap<string, ArgumentKind>;
  readonly blocks: ReadonlyMap<string, BlockKind>;
  /** What else it may hold: arguments of any name, or those and blocks too, by a schema that is not the language's. */
  readonly rest?: { readonly form: ArgumentForm; readonly blocks: boolean };
  /** Names that `rest` does not admit. */
  readonly reservedArguments?: readonly string[];
  readonly reservedBlocks?: readonly string[];
  /** The kind in full, by first label, where the language itself knows the rest. */
  readonly variants?: ReadonlyMap<string, BlockKind>;
  /** At most one may stand in its parent. */
  readonly single?: boolean;
  /** At least one must. */
  readonly required?: boolean;
  readonly obsolete?: boolean;
}

export type Arguments = Readonly<Record<string, ArgumentKind>>;
export type BlockOptions = Partial<Omit<BlockKind, 'description' | 'arguments' | 'blocks'>> & {
  readonly arguments?: Arguments;
  readonly blocks?: Readonly<Record<string, BlockKind>>;
};

export const block = (description: string, options: BlockOptions): BlockKind => ({
  description,
  labels: [],
  ...options,
  arguments: new Map(Object.entries(options.arguments ?? {})),
  blocks: new Map(Object.entries(options.blocks ?? {})),
});

const argumentOf =
  (form: ArgumentForm) =>
  (description: string, more?: Partial<ArgumentKind>): ArgumentKind => ({ description, form, ...more });
export const expression = argumentOf('expression');
export const constant = argumentOf('constant');
export const early = argumentOf('early');
export const written = argumentOf('static');
export const typeConstraint = argumentOf('type');
export const flag = (description: string) => constant(description, { takes: 'bool' });
export const text = (description: string) => constant(description, { takes: 'string' });

export const PLUGIN_BODY = { form: 'expression', blocks: true } as const;
export const EXPRESSIONS = { form: 'expression', blocks: false } as const;
export const CONSTANTS = { form: 'constant', blocks: false } as const;

export const escape = block('Arguments whose names would otherwise be taken for meta-arguments.', {
  rest: PLUGIN_BODY,
  single: true,
  obsolete: true,
});
