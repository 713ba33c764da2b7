import { NONE } from './nodes';
import { type Span, startOf, touches } from './span';
import type { Attribute, Block, Expression, SourceFile } from './tree';

/** The expressions directly inside one, in the order of the text. The literal keys of steps are not among them. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'string':
    case 'number':
    case 'keyword':
    case 'reference':
    case 'splat-item':
      return NONE;
    case 'template':
    case 'invalid':
      return expression.parts;
    case 'template-for':
      return [expression.loop];
    case 'wrapped':
      return [expression.inner];
    case 'traversal':
      return [expression.source];
    case 'index':
      return [expression.source, expression.key];
    case 'splat':
      return [expression.source, expression.each];
    case 'call':
      return expression.args;
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'for':
      return [expression.collection, expression.key, expression.value, expression.condition].filter((it) => !!it);
    case 'tuple':
      return expression.items;
    case 'object':
      return expression.items.flatMap(({ key, value }) => [key, value]);
  }
}

/** Where two spans meet at the offset, the one that starts there. */
function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const touching = spans.filter((span) => touches(span, offset));
  return touching.find((span) => startOf(span) === offset && span.end > span.start) ?? touching[0];
}

/** The expressions around an offset, from the outermost to the innermost. */
export function expressionsAt(expression: Expression, offset: number): Expression[] {
  const found: Expression[] = [];
  for (let it = spanAt([expression], offset); it; it = spanAt(childrenOf(it), offset)) found.push(it);
  return found;
}

export interface SyntaxPath {
  /** Outermost first. An offset in a block's header counts as in the block. */
  readonly blocks: readonly Block[];
  readonly attribute: Attribute | undefined;
  /** Outermost first. */
  readonly expressions: readonly Expression[];
}

export function pathAt(file: SourceFile, offset: number): SyntaxPath {
  const blocks: Block[] = [];
  let { body } = file;
  for (let block = spanAt(body.blocks, offset); block; block = spanAt(body.blocks, offset)) {
    blocks.push(block);
    body = block.body;
  }
  const attribute = spanAt(body.attributes, offset);
  return { blocks, attribute, expressions: attribute ? expressionsAt(attribute.value, offset) : NONE };
}

/** The expression inside any parentheses. */
export function unwrap(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'wrapped' && inner.form === 'parentheses') inner = inner.inner;
  return inner;
}
