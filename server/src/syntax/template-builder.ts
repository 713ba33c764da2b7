import { descend } from './mistakes';
import { compact, stringNode } from './nodes';
import type { Scanner } from './scanner';
import type { Span } from './span';
import { leadingSpace, type TemplateForm } from './template-text';
import type { Expression, For, Name, Template } from './tree';

export interface ForNames {
  readonly keyName: Name | undefined;
  readonly valueName: Name;
}

/** A template before its directives are paired up. Offsets are absolute, and text comes a line at a time. */
export type Piece = { start: number; end: number } & (
  | { readonly kind: 'text'; value: string }
  | { readonly kind: 'interpolation'; readonly expression: Expression }
  | { readonly kind: 'if'; readonly expression: Expression }
  | { readonly kind: 'for'; readonly names: ForNames; readonly expression: Expression }
  | { readonly kind: 'else' | 'endif' | 'endfor' }
);

/** For `<<-`: removes the indentation that all lines share. Blank lines neither count nor change. */
export function removeIndentation(pieces: readonly Piece[]): void {
  const indented: (Piece & { kind: 'text' })[] = [];
  let shared = Infinity;
  let startsLine = true;
  for (const piece of pieces) {
    if (piece.kind !== 'text') {
      if (startsLine) return;
      continue;
    }
    const endsLine = piece.value.endsWith('\n');
    const spaces = leadingSpace(piece.value);
    if (startsLine && !(endsLine && spaces === piece.value.length)) {
      shared = Math.min(shared, spaces);
      indented.push(piece);
    }
    startsLine = endsLine;
  }
  for (const piece of indented) {
    piece.value = piece.value.slice(shared);
    piece.start += shared;
  }
}

interface Cursor {
  readonly scanner: Scanner;
  readonly pieces: readonly Piece[];
  /** The text of a template file counts as a heredoc's. */
  readonly form: 'quoted' | 'heredoc';
  index: number;
}

export function buildTemplate(scanner: Scanner, pieces: readonly Piece[], span: Span, form: TemplateForm): Expression {
  const { anchor, start, end } = span;
  const [first] = pieces;
  if (pieces.length === 1 && first?.kind === 'interpolation') {
    return { kind: 'wrapped', anchor, start, end, form: 'interpolation', inner: first.expression };
  }
  const cursor: Cursor = { scanner, pieces, form: form === 'quoted' ? form : 'heredoc', index: 0 };
  if (pieces.every((piece) => piece.kind === 'text')) return stringNode(span, takeText(cursor), cursor.form);
  const parts = buildParts(cursor);
  const unpaired = pieces[cursor.index];
  if (unpaired) reportUnpaired(scanner, unpaired);
  return { kind: 'template', anchor, start, end, parts };
}

function takeText(cursor: Cursor): string {
  const lines: string[] = [];
  for (let piece = cursor.pieces[cursor.index]; piece?.kind === 'text'; piece = cursor.pieces[++cursor.index]) {
    lines.push(piece.value);
  }
  return lines.join('');
}

const endOfTaken = (cursor: Cursor): number => cursor.pieces[cursor.index - 1]?.end ?? 0;

/** Builds parts up to the next directive that closes something. */
function buildParts(cursor: Cursor): readonly Expression[] {
  const parts: Expression[] = [];
  for (let piece = cursor.pieces[cursor.index]; piece; piece = cursor.pieces[cursor.index]) {
    if (piece.kind === 'text') {
      const value = takeText(cursor);
      parts.push(stringNode(cursor.scanner.span(piece.start, endOfTaken(cursor)), value, cursor.form));
    } else if (piece.kind === 'interpolation') {
      cursor.index++;
      parts.push(piece.expression);
    } else if (piece.kind === 'if' || piece.kind === 'for') {
      cursor.index++;
      parts.push(piece.kind === 'if' ? buildIf(cursor, piece) : buildFor(cursor, piece));
    } else break;
  }
  return compact(parts);
}

function buildBranch(cursor: Cursor): Template {
  const { scanner } = cursor;
  const from = endOfTaken(cursor);
  const fits = descend(scanner);
  const parts = fits ? buildParts(cursor) : [];
  scanner.depth--;
  const { anchor, start, end } = scanner.span(from, endOfTaken(cursor));
  if (!fits) cursor.index = cursor.pieces.length;
  return { kind: 'template', anchor, start, end, parts };
}

function buildIf(cursor: Cursor, opener: Piece & { kind: 'if' }): Expression {
  const whenTrue = buildBranch(cursor);
  if (cursor.pieces[cursor.index]?.kind === 'else') cursor.index++;
  const whenFalse = buildBranch(cursor);
  const { anchor, start, end } = takeCloser(cursor, opener, 'endif');
  return { kind: 'conditional', anchor, start, end, condition: opener.expression, whenTrue, whenFalse };
}

function buildFor(cursor: Cursor, opener: Piece & { kind: 'for' }): Expression {
  const value = buildBranch(cursor);
  const { anchor, start, end } = takeCloser(cursor, opener, 'endfor');
  const loop: For = {
    kind: 'for',
    anchor,
    start,
    end,
    keyName: opener.names.keyName,
    valueName: opener.names.valueName,
    collection: opener.expression,
    key: undefined,
    value,
    grouped: false,
    condition: undefined,
  };
  return { kind: 'template-for', anchor, start, end, loop };
}

/** Gives the span from the opening directive to the closing one. */
function takeCloser(cursor: Cursor, opener: Piece, closer: 'endif' | 'endfor'): Span {
  const { scanner } = cursor;
  const piece = cursor.pieces[cursor.index];
  if (piece?.kind === closer) cursor.index++;
  else if (piece) reportUnpaired(scanner, piece);
  else scanner.report('Unexpected end of template', `This has no %{ ${closer} }.`, opener.start, opener.end);
  return scanner.span(opener.start, endOfTaken(cursor));
}

function reportUnpaired(scanner: Scanner, { kind, start, end }: Piece): void {
  scanner.report(`Unexpected ${kind} directive`, 'This does not match the directive that is open here.', start, end);
}
