import type { Span } from './span';

/** Our own syntax tree, the same for native syntax and JSON. Every node is a span. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly format: 'native' | 'json';
  /** Top-level blocks and arguments. Those that an edit left alone are the same objects as before it. */
  readonly body: Body;
  readonly errors: readonly SyntaxProblem[];
  readonly comments: readonly Comment[];
}

export interface SyntaxProblem {
  readonly span: Span;
  /** Terraform's own heading, such as "Missing newline after argument". */
  readonly summary: string;
  readonly detail: string;
}

export interface Comment extends Span {
  /** With its `#`, `//` or brackets, and without the line end. */
  readonly text: string;
}

export interface Body {
  readonly attributes: readonly Attribute[];
  readonly blocks: readonly Block[];
  /** A syntax error may have cost this body some of its content, so nothing should be called missing from it. */
  readonly damaged: boolean;
  /** From JSON, where only a schema can tell a provider's nested block from an argument. */
  readonly json: boolean;
}

/** An identifier or a label. The span of a quoted label includes its quotes. */
export interface Name extends Span {
  readonly text: string;
  readonly quoted: boolean;
}

export interface Attribute extends Span {
  readonly name: Name;
  readonly value: Expression;
}

export interface Block extends Span {
  readonly type: Name;
  readonly labels: readonly Name[];
  /** From the opening brace to the closing one, or to where an unclosed block gives out. */
  readonly braces: Span;
  readonly body: Body;
}

export type Expression =
  | StringLiteral
  | NumberLiteral
  | KeywordLiteral
  | Template
  | TemplateFor
  | Wrapped
  | ReferenceExpression
  | Traversal
  | Index
  | Splat
  | SplatItem
  | Call
  | Unary
  | Binary
  | Conditional
  | For
  | Tuple
  | ObjectExpression
  | Invalid;

/** A string with no interpolation, a literal part of a template, or a bare object key. Escapes are resolved. */
export interface StringLiteral extends Span {
  readonly kind: 'string';
  readonly value: string;
  readonly form: 'quoted' | 'heredoc' | 'bare';
}

export interface NumberLiteral extends Span {
  readonly kind: 'number';
  readonly text: string;
}

export interface KeywordLiteral extends Span {
  readonly kind: 'keyword';
  readonly value: boolean | null;
}

/** Always gives a string. Strip markers and heredoc indentation are applied; `%{ if }` is a conditional part. */
export interface Template extends Span {
  readonly kind: 'template';
  readonly parts: readonly Expression[];
}

/** `%{ for }`: joins the strings of the tuple that `loop` gives. */
export interface TemplateFor extends Span {
  readonly kind: 'template-for';
  readonly loop: For;
}

/** `(inner)`, or `"${inner}"`: either gives the inner value as it is. */
export interface Wrapped extends Span {
  readonly kind: 'wrapped';
  readonly form: 'parentheses' | 'interpolation';
  readonly inner: Expression;
}

/** `.name`, whose span starts at the dot; or a literal key: `["a"]`, `[0]`, `.0`. */
export type Step =
  | (Span & { readonly kind: 'attribute'; readonly name: string })
  | (Span & { readonly kind: 'key'; readonly key: StringLiteral | NumberLiteral | KeywordLiteral });

/** A name and the static steps after it, as far as Terraform reads them for a reference. */
export interface ReferenceExpression extends Span {
  readonly kind: 'reference';
  readonly root: string;
  readonly steps: readonly Step[];
}

/** Static steps after anything but a name. */
export interface Traversal extends Span {
  readonly kind: 'traversal';
  readonly source: Expression;
  readonly steps: readonly Step[];
}

/** An index whose key is not a literal. */
export interface Index extends Span {
  readonly kind: 'index';
  readonly source: Expression;
  readonly key: Expression;
}

/** `each` is what follows the star, applied to a {@link SplatItem}. */
export interface Splat extends Span {
  readonly kind: 'splat';
  readonly form: 'full' | 'attribute';
  readonly source: Expression;
  readonly each: Expression;
}

/** The element of the nearest splat whose `each` it starts. Its span is the `[*]` or `.*`. */
export interface SplatItem extends Span {
  readonly kind: 'splat-item';
}

export interface Call extends Span {
  readonly kind: 'call';
  /** With its namespace, as in `provider::aws::arn_parse`. */
  readonly name: Name;
  readonly args: readonly Expression[];
  readonly expandsLast: boolean;
}

export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: '!' | '-';
  readonly operand: Expression;
}

export type BinaryOperator = '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface For extends Span {
  readonly kind: 'for';
  readonly keyName: Name | undefined;
  readonly valueName: Name;
  readonly collection: Expression;
  /** Present when the result is an object. */
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly grouped: boolean;
  readonly condition: Expression | undefined;
}

export interface Tuple extends Span {
  readonly kind: 'tuple';
  readonly items: readonly Expression[];
}

export interface ObjectExpression extends Span {
  readonly kind: 'object';
  /** A key that is one bare name (also `null` or `true`) is a string literal of the form `bare`. */
  readonly items: readonly { readonly key: Expression; readonly value: Expression }[];
}

/** What a syntax error left. Its parts, such as the `var` of `var.`, serve editor features but are never judged. */
export interface Invalid extends Span {
  readonly kind: 'invalid';
  readonly parts: readonly Expression[];
}
