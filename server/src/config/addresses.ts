import type { Span } from '../syntax/span';
import type { Expression, ReferenceExpression, Step, StringLiteral } from '../syntax/tree';
import type { InstanceKey } from './declarations';

const NAME = String.raw`[\p{ID_Start}_][\p{ID_Continue}-]*`;
const ROOT = new RegExp(`^${NAME}`, 'u');
const STEP = new RegExp(String.raw`\.(${NAME})|\[\s*(?:(\d+)|"([^"\\]*)")\s*\]`, 'uy');

/** A name with static steps. A string that spells one counts: so do Terraform 0.11, JSON and bare object keys. */
export function asTraversal(expression: Expression): ReferenceExpression | undefined {
  if (expression.kind === 'reference') return expression;
  return expression.kind === 'string' ? parseTraversal(expression) : undefined;
}

function parseTraversal({ anchor, start, end, value, form }: StringLiteral): ReferenceExpression | undefined {
  const root = ROOT.exec(value)?.[0];
  if (root === undefined) return undefined;
  const base = form === 'bare' ? start : start + 1;
  const steps: Step[] = [];
  for (let at = root.length; at < value.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const match = STEP.exec(value);
    if (!match) return undefined;
    const [, name, number, key = ''] = match;
    const span: Span = { anchor, start: base + at, end: base + STEP.lastIndex };
    if (name !== undefined) steps.push({ ...span, kind: 'attribute', name });
    else if (number !== undefined) steps.push({ ...span, kind: 'key', key: { ...span, kind: 'number', text: number } });
    else steps.push({ ...span, kind: 'key', key: { ...span, kind: 'string', value: key, form: 'quoted' } });
  }
  return { kind: 'reference', anchor, start: base, end: form === 'bare' ? end : end - 1, root, steps };
}

/** An address whose keys may be expressions, such as `module.a[each.key].aws_vpc.main`. */
export interface OpenAddress {
  readonly head: ReferenceExpression;
  /** After the root: a static step, or the expression of a key. */
  readonly parts: readonly (Step | { readonly kind: 'computed'; readonly key: Expression })[];
}

export function asOpenAddress(expression: Expression): OpenAddress | undefined {
  if (expression.kind === 'reference') return { head: expression, parts: expression.steps };
  if (expression.kind !== 'index' && expression.kind !== 'traversal') return undefined;
  const source = asOpenAddress(expression.source);
  const more = expression.kind === 'index' ? [{ kind: 'computed', key: expression.key } as const] : expression.steps;
  return source && { head: source.head, parts: [...source.parts, ...more] };
}

export const keyText = (key: InstanceKey | undefined): string => (key === undefined ? '' : `[${JSON.stringify(key)}]`);

function stepText(step: OpenAddress['parts'][number]): string {
  if (step.kind === 'computed') return '[*]';
  if (step.kind === 'attribute') return `.${step.name}`;
  return step.key.kind === 'number' ? `[${step.key.text}]` : `[${JSON.stringify(step.key.value)}]`;
}

/** A root and its steps as they are usually written. */
export const addressText = (root: string, parts: OpenAddress['parts']): string => root + parts.map(stepText).join('');

/** The span of a reference's root and its first steps. */
export function spanOfSteps(expression: ReferenceExpression, count: number): Span {
  const { anchor, start, root, steps } = expression;
  return { anchor, start, end: steps[Math.min(count, steps.length) - 1]?.end ?? start + root.length };
}
