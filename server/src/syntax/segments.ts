import { BodyBuilder, BodyReader } from './body-reader';
import { compact, NONE } from './nodes';
import { indentationAt } from './recovery';
import { Scanner } from './scanner';
import type { Anchor } from './span';
import type { Attribute, Block, Comment, SourceFile, SyntaxProblem } from './tree';

/**
 * A top-level item with its line end, or the blank lines and comments between two. Segments tile a file, and each is
 * read with no knowledge of those before it, which is what lets an edit keep the others.
 */
export interface Segment {
  readonly anchor: Anchor;
  readonly length: number;
  /** How much text, from the anchor on, had a say in the result. */
  readonly reach: number;
  /** The indentation of its first line, if a mistake made that matter. */
  readonly indentation: number | undefined;
  readonly item: Attribute | Block | undefined;
  readonly damaged: boolean;
  readonly errors: readonly SyntaxProblem[];
  readonly comments: readonly Comment[];
}

export const startOfContent = (text: string): number => (text.charCodeAt(0) === 0xfeff ? 1 : 0);

export function readSegment(path: string, text: string, offset: number): Segment {
  return read(path, text, offset, false);
}

function read(path: string, text: string, offset: number, byLayout: boolean): Segment {
  const anchor = { file: path, offset, retired: false };
  const scanner = new Scanner(text, anchor);
  const reader = new BodyReader(scanner, byLayout);
  scanner.restart(offset);
  let item: Attribute | Block | undefined;
  let end: number;
  if (scanner.start > offset || scanner.at('newline')) {
    while (scanner.at('newline')) scanner.next();
    end = scanner.start;
  } else {
    item = reader.readItem();
    if (reader.unclosed && !byLayout) return { ...read(path, text, offset, true), reach: Infinity };
    end = scanner.at('newline') ? scanner.end : scanner.start;
  }
  const { errors, damaged } = reader;
  return {
    anchor,
    length: end - offset,
    reach: Math.max(scanner.reach, scanner.end) - offset,
    indentation: errors.length > 0 ? indentationAt(text, offset) : undefined,
    item,
    damaged,
    errors: errors.length > 0 ? errors : NONE,
    comments: compact(scanner.comments),
  };
}

export function readSegments(path: string, text: string): Segment[] {
  const segments: Segment[] = [];
  for (let offset = startOfContent(text); offset < text.length;) {
    const segment = readSegment(path, text, offset);
    segments.push(segment);
    offset += segment.length;
  }
  return segments;
}

export function assembleFile(path: string, text: string, segments: readonly Segment[]): SourceFile {
  const errors: SyntaxProblem[] = [];
  const comments: Comment[] = [];
  const builder = new BodyBuilder(errors);
  for (const segment of segments) {
    builder.add(segment.item);
    builder.damaged ||= segment.damaged;
    for (const error of segment.errors) errors.push(error);
    for (const comment of segment.comments) comments.push(comment);
  }
  return { path, text, format: 'native', body: builder.build(), errors, comments };
}
