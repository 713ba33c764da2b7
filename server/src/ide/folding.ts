import { type OffsetRange, rangeOf, type Span } from '../syntax/span';
import type { Body, Expression, SourceFile } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';

/** The line of `start` stays in view, and the lines after it are hidden up to and including that of `end`. */
export interface Fold extends OffsetRange {
  readonly kind: 'code' | 'comment' | 'region';
}

const REGION_MARKER = /^(?:#|\/\/)\s*#?(end)?region\b/;

/** What can be folded in a file, in order, and at most one for each line. The editor folds JSON by itself. */
export function foldsOf(file: SourceFile): Fold[] {
  if (file.format === 'json') return [];
  const { text } = file;
  const folds = [...codeFolds(file), ...commentFolds(file)].sort((a, b) => a.start - b.start || b.end - a.end);
  let lineEnd = -1;
  return folds.filter(({ start, end }) => {
    if (start <= lineEnd) return false;
    const next = text.indexOf('\n', start);
    if (next < 0 || next >= end) return false;
    lineEnd = next;
    return true;
  });
}

function codeFolds({ text, body: root }: SourceFile): Fold[] {
  const folds: Fold[] = [];
  const add = (span: Span): void => {
    const { start, end } = rangeOf(span);
    const lastBreak = text.slice(start, end).lastIndexOf('\n');
    if (lastBreak < 0) return;
    // The line of the closing bracket or marker stays in view, since something else may open on it.
    folds.push({ kind: 'code', start, end: start + lastBreak - (text[start + lastBreak - 1] === '\r' ? 1 : 0) });
  };
  const visitExpression = (expression: Expression): void => {
    if (isBracketed(expression, text)) add(expression);
    childrenOf(expression).forEach(visitExpression);
  };
  const visitBody = (body: Body): void => {
    for (const { value } of body.attributes) visitExpression(value);
    for (const block of body.blocks) {
      add(block.braces);
      visitBody(block.body);
    }
  };
  visitBody(root);
  return folds;
}

function isBracketed(expression: Expression, text: string): boolean {
  const { start } = rangeOf(expression);
  switch (expression.kind) {
    case 'object':
    case 'tuple':
    case 'call':
    case 'for':
    case 'wrapped':
      return true;
    case 'string':
    case 'template':
      return text.startsWith('<<', start);
    case 'conditional':
      return text.startsWith('%{', start);
    default:
      return false;
  }
}

function commentFolds({ text, comments }: SourceFile): Fold[] {
  const folds: Fold[] = [];
  const regionStarts: number[] = [];
  let run: { kind: 'comment'; start: number; end: number } | undefined;
  for (const comment of comments) {
    const { start, end } = rangeOf(comment);
    const marker = REGION_MARKER.exec(comment.text);
    if (marker) {
      const regionStart = marker[1] ? regionStarts.pop() : undefined;
      if (regionStart !== undefined) folds.push({ kind: 'region', start: regionStart, end });
      if (!marker[1]) regionStarts.push(start);
    } else if (comment.text.startsWith('/*')) folds.push({ kind: 'comment', start, end });
    else if (run && /^\r?\n[ \t]*$/.test(text.slice(run.end, start))) run.end = end;
    else if (text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === '') {
      folds.push((run = { kind: 'comment', start, end }));
    }
  }
  return folds;
}
