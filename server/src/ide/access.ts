import { keyOfStep, nameOfStep } from '../config/references';
import { endOf, startOf, touches } from '../syntax/span';
import type { Expression, ObjectExpression, Step } from '../syntax/tree';
import { childrenOf, expressionsAt } from '../syntax/walk';

/** Any element: by a computed key, or by a splat, which takes what is not a list for a list of one. */
export const ANY_KEY = Symbol('any key');
export const SPLAT = Symbol('splat');

export type PathStep = string | number | typeof ANY_KEY | typeof SPLAT;

/** An expression, and the way from its value to a part of it. */
export interface Access {
  readonly base: Expression;
  readonly path: readonly PathStep[];
}

export const pathOfSteps = (steps: readonly Step[]): PathStep[] =>
  steps.map((step) => nameOfStep(step) ?? keyOfStep(step) ?? ANY_KEY);

/** Takes a chain of indexes, attributes and splats apart. `item` is what the nearest splat around it ranges over. */
export function accessOf(expression: Expression, item?: Access): Access {
  const extend = (source: Expression, steps: readonly PathStep[]): Access => {
    const { base, path } = accessOf(source, item);
    return { base, path: [...path, ...steps] };
  };
  switch (expression.kind) {
    case 'traversal':
      return extend(expression.source, pathOfSteps(expression.steps));
    case 'index':
      return extend(expression.source, [ANY_KEY]);
    case 'splat':
      return accessOf(expression.each, extend(expression.source, [SPLAT]));
    default:
      return (expression.kind === 'splat-item' ? item : undefined) ?? { base: expression, path: [] };
  }
}

/** What the dot or the bracket at an offset looks into, whether or not a name follows yet. */
export function accessBefore(expression: Expression, offset: number, item?: Access): Access | undefined {
  if (!touches(expression, offset)) return undefined;
  if (expression.kind === 'reference' || expression.kind === 'traversal') {
    const count = expression.steps.findIndex((step) => startOf(step) === offset);
    const end = expression.steps[count]?.start;
    if (end !== undefined) return accessOf({ ...expression, steps: expression.steps.slice(0, count), end }, item);
  }
  for (const child of childrenOf(expression)) {
    const cutShort = expression.kind === 'invalid' && child.kind !== 'invalid' && endOf(child) === offset;
    if (cutShort) return accessOf(child, item);
    const isEach = expression.kind === 'splat' && child === expression.each;
    const source = isEach ? accessOf(expression.source, item) : undefined;
    const found = accessBefore(child, offset, source ? { ...source, path: [...source.path, SPLAT] } : item);
    if (found) return found;
  }
  return undefined;
}

/** The step whose text is at an offset. */
export function stepAt(expression: Expression, offset: number): Step | undefined {
  const inner = expressionsAt(expression, offset).at(-1);
  if (inner?.kind !== 'reference' && inner?.kind !== 'traversal') return undefined;
  return inner.steps.find((step) => startOf(step) < offset && offset <= endOf(step));
}

/** These give a value with the members of their arguments. */
export const MEMBER_KEEPING_FUNCTIONS: ReadonlySet<string> = new Set([
  ...['merge', 'concat', 'try', 'coalesce', 'coalescelist', 'distinct', 'reverse'],
  ...['tomap', 'tolist', 'toset', 'sensitive', 'nonsensitive'],
]);

/** Where an offset lies in a value that is written out. */
export interface ValuePosition {
  /** From the whole value to the part that holds the offset. */
  readonly path: readonly PathStep[];
  /** Set if that part is an object, and the offset is among its keys. */
  readonly object: ObjectExpression | undefined;
}

/** Undefined inside an expression whose parts are not parts of the value, such as most function calls. */
export function positionInValue(value: Expression, text: string, offset: number): ValuePosition | undefined {
  const path: PathStep[] = [];
  for (let at: Expression | undefined = value; at;) {
    const outer: Expression = at;
    const closed = /[\]})]/.test(text[endOf(outer) - 1] ?? '') && outer.kind !== 'invalid';
    if (offset <= startOf(outer) || (closed && offset >= endOf(outer))) break;
    at = childrenOf(outer).find((child) => touches(child, offset));
    if (outer.kind === 'object') {
      const item: ObjectExpression['items'][number] | undefined = outer.items.findLast(
        ({ key }) => endOf(key) < offset,
      );
      const gap = item ? text.slice(endOf(item.value), Math.max(offset, endOf(item.value))) : '';
      if (!item || /[,\n]/.test(gap)) return { path, object: outer };
      path.push(item.key.kind === 'string' ? item.key.value : ANY_KEY);
      at = item.value;
    } else if (outer.kind === 'tuple') path.push(outer.items.filter((item) => endOf(item) < offset).length);
    else if (outer.kind === 'for' && at === outer.value) path.push(ANY_KEY);
    else if (at && !passesValueOf(outer, at)) return undefined;
  }
  return { path, object: undefined };
}

const passesValueOf = (outer: Expression, inner: Expression): boolean =>
  outer.kind === 'invalid' ||
  outer.kind === 'wrapped' ||
  (outer.kind === 'conditional' && inner !== outer.condition) ||
  (outer.kind === 'call' && MEMBER_KEEPING_FUNCTIONS.has(outer.name.text));
