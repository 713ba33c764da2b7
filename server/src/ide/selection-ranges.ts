import { endOf, type OffsetRange, rangeOf, type Span, spanBetween, startOf, touches } from '../syntax/span';
import type { Expression, SourceFile } from '../syntax/tree';
import { pathAt } from '../syntax/walk';

/**
 * What "expand selection" goes through at an offset, from the innermost range to the whole file. `concrete`, from
 * `Document.concreteRangesAt`, adds what only tree-sitter has a node for, such as `${ }` or a call's arguments.
 */
export function selectionRangesAt(
  file: SourceFile,
  offset: number,
  concrete: readonly OffsetRange[] = [],
): OffsetRange[] {
  const { blocks, attribute, expressions } = pathAt(file, offset);
  const spans: Span[] = [
    ...blocks.flatMap((block) => [block, block.braces, block.type, ...block.labels]),
    ...(attribute ? [attribute, attribute.name] : []),
    ...expressions.flatMap((expression) => [expression, ...piecesOf(expression, offset)]),
    ...file.comments,
  ];
  const own = spans.filter((span) => touches(span, offset)).flatMap((span) => withContent(file.text, span));
  const chain: OffsetRange[] = [{ start: 0, end: file.text.length }];
  // Our own ranges come first, so that they win where the two trees group things differently.
  for (const range of [...own, ...concrete]) {
    const holdsOffset = range.start <= offset && offset <= range.end && range.start < range.end;
    if (holdsOffset && chain.every((other) => holds(other, range) !== holds(range, other))) chain.push(range);
  }
  return chain.sort((a, b) => a.end - a.start - (b.end - b.start));
}

const holds = (outer: OffsetRange, inner: OffsetRange): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** A quoted text is selected without its quotes first. */
function withContent(text: string, span: Span): OffsetRange[] {
  const { start, end } = rangeOf(span);
  const quotable =
    'quoted' in span ||
    ('kind' in span && (span.kind === 'string' || span.kind === 'template' || span.kind === 'wrapped'));
  const quoted = quotable && text[start] === '"' && text[end - 1] === '"';
  return quoted
    ? [
        { start, end },
        { start: start + 1, end: end - 1 },
      ]
    : [{ start, end }];
}

/** The parts of an expression that are no expressions themselves. */
function piecesOf(expression: Expression, offset: number): Span[] {
  switch (expression.kind) {
    case 'reference':
    case 'traversal': {
      const prefixes = expression.steps.map((step) => spanBetween(expression, step));
      const step = expression.steps.find((it) => startOf(it) < offset && offset <= endOf(it));
      if (step) return [step.kind === 'key' ? step.key : { ...step, start: step.end - step.name.length }, ...prefixes];
      if (expression.kind === 'traversal') return prefixes;
      return [{ ...expression, end: expression.start + expression.root.length }, ...prefixes];
    }
    case 'call':
      return [expression.name];
    case 'for':
      return expression.keyName ? [expression.keyName, expression.valueName] : [expression.valueName];
    case 'object':
      return expression.items.map(({ key, value }) => spanBetween(key, value));
    default:
      return [];
  }
}
