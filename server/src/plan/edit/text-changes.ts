import { headerOf } from '../../config/body';
import { madeType } from '../../config/dynamic';
import type { Path } from '../../providers/planning/difference';
import type { Span } from '../../syntax/span';
import type { Block, Body, Expression, ObjectExpression, ReferenceExpression, Step } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';

/** A stretch of today's text that differs from the baseline's by more than layout and comments. */
export interface TextChange {
  /** For something that was taken out, what it was taken out of. */
  readonly span: Span;
  /** The names and positions of the members that it lies in. */
  readonly trail: Path;
  /** Set if one reference took the place of another. */
  readonly references?: readonly [before: ReferenceExpression, now: ReferenceExpression];
}

export function changesInExpression(before: Expression, now: Expression, trail: Path = []): TextChange[] {
  if (before === now) return [];
  if (before.kind === 'wrapped') return changesInExpression(before.inner, now, trail);
  if (now.kind === 'wrapped') return changesInExpression(before, now.inner, trail);
  if (before.kind === 'reference' && now.kind === 'reference')
    return ownText(before) === ownText(now) ? [] : [{ span: now, trail, references: [before, now] }];
  if (before.kind !== now.kind || ownText(before) !== ownText(now)) return [{ span: now, trail }];
  if (before.kind === 'object' && now.kind === 'object') return changesInObject(before, now, trail);
  const [olds, news] = [childrenOf(before), childrenOf(now)];
  if (olds.length !== news.length) return [{ span: firstAdded(olds, news) ?? now, trail }];
  return news.flatMap((child, i) =>
    changesInExpression(olds[i] ?? child, child, now.kind === 'tuple' ? [...trail, i] : trail),
  );
}

const isSameText = (before: Expression, now: Expression): boolean => changesInExpression(before, now).length === 0;

function firstAdded(olds: readonly Expression[], news: readonly Expression[]): Expression | undefined {
  const index = news.findIndex((item, i) => !olds[i] || !isSameText(olds[i], item));
  return news.length > olds.length ? news[index] : undefined;
}

/** What an expression says apart from its children. */
function ownText(expression: Expression): string {
  switch (expression.kind) {
    case 'string':
    case 'keyword':
      return String(expression.value);
    case 'number':
      return expression.text;
    case 'reference':
      return expression.root + stepsText(expression.steps);
    case 'traversal':
      return stepsText(expression.steps);
    case 'call':
      return `${expression.name.text} ${expression.expandsLast}`;
    case 'unary':
    case 'binary':
      return expression.operator;
    case 'for':
      return `${expression.keyName?.text} ${expression.valueName.text} ${!expression.key} ${expression.grouped}`;
    default:
      return '';
  }
}

const stepsText = (steps: readonly Step[]): string =>
  JSON.stringify(steps.map((step) => (step.kind === 'attribute' ? step.name : ownText(step.key))));

/** Items are matched by key; those whose keys are computed, by position among themselves. */
function changesInObject(before: ObjectExpression, now: ObjectExpression, trail: Path): TextChange[] {
  const byKey = ({ items }: ObjectExpression) => {
    let computed = 0;
    return new Map(items.map((item) => [item.key.kind === 'string' ? item.key.value : computed++, item]));
  };
  const [olds, news] = [byKey(before), byKey(now)];
  const changed = [...news].flatMap(([name, { key, value }]) => {
    const old = olds.get(name);
    const inner = typeof name === 'string' ? [...trail, name] : trail;
    if (!old) return [{ span: key, trail: inner }];
    return [...changesInExpression(old.key, key, trail), ...changesInExpression(old.value, value, inner)];
  });
  const removed = [...olds.keys()].filter((name) => !news.has(name));
  return [...changed, ...removed.map((name) => ({ span: now, trail: [...trail, name] }))];
}

/** `header` is that of the block around today's body. */
export function changesInBody(before: Body, now: Body, header: Span, trail: Path = []): TextChange[] {
  const olds = new Map(before.attributes.map(({ name, value }) => [name.text, value]));
  const changes = now.attributes.flatMap((attribute) => {
    const name = attribute.name.text;
    const old = olds.get(name);
    olds.delete(name);
    return old
      ? changesInExpression(old, attribute.value, [...trail, name])
      : [{ span: attribute, trail: [...trail, name] }];
  });
  changes.push(...[...olds.keys()].map((name) => ({ span: header, trail: [...trail, name] })));
  for (const type of new Set([...now.blocks, ...before.blocks].map(madeType))) {
    const ofType = ({ blocks }: Body): Block[] => blocks.filter((block) => madeType(block) === type);
    changes.push(...changesInBlocks(ofType(before), ofType(now), header, [...trail, type]));
  }
  return changes;
}

function changesInBlocks(olds: readonly Block[], news: readonly Block[], header: Span, trail: Path): TextChange[] {
  const changesAt = (block: Block, i: number): TextChange[] => {
    const old = olds[i];
    const inner = [...trail, i];
    return old
      ? changesInBody(old.body, block.body, headerOf(block), inner)
      : [{ span: headerOf(block), trail: inner }];
  };
  if (olds.length === news.length) return news.flatMap(changesAt);
  const added = olds.length < news.length ? news.find((block, i) => changesAt(block, i).length > 0) : undefined;
  return [{ span: added ? headerOf(added) : header, trail }];
}

/** Of several changes, the one that lies in the most members of a path into the value. */
export function nearestChange(changes: readonly TextChange[], path: Path): TextChange | undefined {
  const shared = ({ trail }: TextChange): number => trail.filter((step) => path.includes(step)).length;
  return changes.reduce<TextChange | undefined>(
    (best, next) => (best && shared(best) >= shared(next) ? best : next),
    undefined,
  );
}
