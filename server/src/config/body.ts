import { type Span, spanBetween } from '../syntax/span';
import type { Attribute, Block, Body, Expression } from '../syntax/tree';

export const attributeNamed = (body: Body | undefined, name: string): Attribute | undefined =>
  body?.attributes.find((attribute) => attribute.name.text === name);

export const valueNamed = (body: Body | undefined, name: string): Expression | undefined =>
  attributeNamed(body, name)?.value;

export const blockOfType = (body: Body | undefined, type: string): Block | undefined =>
  body?.blocks.find((block) => block.type.text === type);

export const blocksOfType = (body: Body | undefined, type: string): Block[] =>
  body?.blocks.filter((block) => block.type.text === type) ?? [];

/** A block's type and labels. In JSON they are keys far apart, so there it is the innermost. */
export function headerOf(block: Block): Span {
  const last = block.labels.at(-1) ?? block.type;
  return block.body.json ? last : spanBetween(block.type, last);
}

/** The text of a string that needs no evaluation. */
export function literalString(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'wrapped') return literalString(expression.inner);
  return expression?.kind === 'string' ? expression.value : undefined;
}

/** `true` or `false`, also in the forms of a string that Terraform converts. */
export function literalBool(expression: Expression | undefined): boolean | undefined {
  if (expression?.kind === 'wrapped') return literalBool(expression.inner);
  if (expression?.kind === 'keyword') return expression.value ?? undefined;
  const text = literalString(expression);
  if (text === 'true' || text === '1') return true;
  return text === 'false' || text === '0' ? false : undefined;
}
