import { endOf, type OffsetRange, type Span, startOf } from '../syntax/span';
import type { Block, Body, Expression, ReferenceExpression, SourceFile, Step } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';

/** The legend. All are standard names, so every theme has colours for them. */
export const TOKEN_TYPES = ['keyword', 'namespace', 'type', 'variable', 'parameter', 'property', 'function'] as const;
export const TOKEN_MODIFIERS = ['declaration', 'defaultLibrary'] as const;

export type TokenType = (typeof TOKEN_TYPES)[number];
export type TokenModifier = (typeof TOKEN_MODIFIERS)[number];

/** Tokens are names, so none spans lines. Strings, numbers and comments are left to the TextMate grammar. */
export interface SemanticToken extends OffsetRange {
  readonly type: TokenType;
  readonly modifiers: readonly TokenModifier[];
}

/** What the first names of a reference are, by its root. Later names are properties. */
const REFERENCES = new Map<string, readonly TokenType[]>([
  ['var', ['namespace', 'variable']],
  ['local', ['namespace', 'variable']],
  ['module', ['namespace', 'variable']],
  ['data', ['namespace', 'type', 'variable']],
  ['ephemeral', ['namespace', 'type', 'variable']],
  ['action', ['namespace', 'type', 'variable']],
  ['resource', ['namespace', 'type', 'variable']],
  ...['count', 'each', 'self', 'path', 'terraform', 'tofu'].map((root) => [root, ['namespace']] as const),
]);
const RESOURCE_REFERENCE: readonly TokenType[] = ['type', 'variable'];

/** Blocks whose first label names a kind of thing, not the block itself. */
const TYPED_BLOCKS = new Set(['resource', 'data', 'ephemeral', 'action', 'provider', 'provisioner', 'backend']);

/** Arguments whose bare names are no references, by the type of their block. */
const BARE_NAMES = new Map<string, TokenType>([
  ['variable.type', 'type'],
  ['output.type', 'type'],
  ['lifecycle.ignore_changes', 'property'],
  ['dynamic.iterator', 'parameter'],
  ['provisioner.when', 'keyword'],
  ['provisioner.on_failure', 'keyword'],
]);

/** The names that a `for` or a dynamic block binds around a place. */
type Bound = readonly string[];

/** The names in a native file, in order, by what they stand for. */
export function semanticTokensOf(file: SourceFile): SemanticToken[] {
  if (file.format === 'json') return [];
  const collector = new Collector();
  collector.body(file.body, undefined, []);
  return collector.tokens.sort((a, b) => a.start - b.start);
}

function iteratorOf({ labels, body }: Block): string[] {
  const iterator = body.attributes.find(({ name }) => name.text === 'iterator')?.value;
  return iterator?.kind === 'reference' ? [iterator.root] : labels.map((label) => label.text);
}

class Collector {
  readonly tokens: SemanticToken[] = [];

  body(body: Body, parent: Block | undefined, bound: Bound): void {
    const owner = parent?.type.text;
    const inner = parent && owner === 'dynamic' ? [...bound, ...iteratorOf(parent)] : bound;
    for (const { name, value } of body.attributes) {
      if (owner === 'locals') this.add(name, 'variable', 'declaration');
      else this.add(name, 'property');
      this.expression(value, name.text === 'for_each' ? bound : inner, BARE_NAMES.get(`${owner}.${name.text}`));
    }
    for (const block of body.blocks) {
      this.header(block, parent === undefined);
      this.body(block.body, block, inner);
    }
  }

  private header({ type, labels }: Block, topLevel: boolean): void {
    this.add(type, topLevel || labels.length > 0 ? 'keyword' : 'property');
    labels.forEach((label, index) => {
      if (type.text === 'dynamic') this.add(label, 'property');
      else if (index === 0 && TYPED_BLOCKS.has(type.text)) this.add(label, 'type');
      else this.add(label, 'variable', 'declaration');
    });
  }

  private expression(expression: Expression, bound: Bound, bare: TokenType | undefined): void {
    let inner = bound;
    switch (expression.kind) {
      case 'reference':
        return this.reference(expression, bound, bare);
      case 'string':
        if (expression.form === 'bare') this.add(expression, 'property');
        return;
      case 'traversal':
        this.steps(expression.steps, []);
        break;
      case 'call': {
        const { name } = expression;
        // A name with a namespace may have blanks, or even line ends, between its parts.
        if (name.end - name.start !== name.text.length) break;
        if (bare === 'type') this.add(name, 'type');
        else if (name.text.startsWith('provider::')) this.add(name, 'function');
        else this.add(name, 'function', 'defaultLibrary');
        break;
      }
      case 'for':
        for (const name of [expression.keyName, expression.valueName].filter((it) => !!it)) {
          this.add(name, 'parameter', 'declaration');
          inner = [...inner, name.text];
        }
        break;
      default:
        break;
    }
    for (const child of childrenOf(expression)) {
      this.expression(child, expression.kind === 'for' && child === expression.collection ? bound : inner, bare);
    }
  }

  private reference(
    { anchor, start, root, steps }: ReferenceExpression,
    bound: Bound,
    bare: TokenType | undefined,
  ): void {
    const only = bare ?? (bound.includes(root) ? 'parameter' : undefined);
    const [first = 'variable', ...rest] = only
      ? [only]
      : (REFERENCES.get(root) ?? (steps.length > 0 ? RESOURCE_REFERENCE : []));
    this.add({ anchor, start, end: start + root.length }, first);
    this.steps(steps, rest);
  }

  private steps(steps: readonly Step[], types: readonly TokenType[]): void {
    steps.forEach((step, index) => {
      if (step.kind !== 'attribute') return;
      this.add({ anchor: step.anchor, start: step.end - step.name.length, end: step.end }, types[index] ?? 'property');
    });
  }

  private add(span: Span, type: TokenType, ...modifiers: TokenModifier[]): void {
    this.tokens.push({ start: startOf(span), end: endOf(span), type, modifiers });
  }
}
