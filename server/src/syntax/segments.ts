import { BodyBuilder, BodyReader, UNCLOSED_BLOCK } from './body-reader';
import { MAX_SYNTAX_ERRORS } from './mistakes';
import { compact, NONE } from './nodes';
import { endOfLine, indentationAt } from './recovery';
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

function read(text: string, anchor: Anchor, byLayout: boolean): Segment {
  const { offset } = anchor;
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
    if (reader.unclosed && !byLayout && reader.errors.length < MAX_SYNTAX_ERRORS) {
      return rereadByLayout(text, anchor, reader.errors);
    }
    end = scanner.at('newline') ? scanner.end : scanner.start;
  }
  const { errors, damaged } = reader;
  const endsCleanly = errors.length === 0 && scanner.at('newline');
  return {
    anchor,
    length: end - offset,
    reach: (endsCleanly ? end : endOfLine(text, Math.max(scanner.reach, scanner.end)) + 1) - offset,
    indentation: errors.length > 0 ? indentationAt(text, offset) : undefined,
    item,
    damaged,
    errors: errors.length > 0 ? errors : NONE,
    comments: compact(scanner.comments),
  };
}

/** An unclosed block runs to the end of the file. This gives the blocks after it back. */
function rereadByLayout(text: string, anchor: Anchor, [first]: readonly SyntaxProblem[]): Segment {
  const segment = read(text, anchor, true);
  const [guess, ...others] = segment.errors;
  const explained = guess?.summary === UNCLOSED_BLOCK && first?.summary !== UNCLOSED_BLOCK;
  const errors = explained && first && first.span.start < segment.length ? [first, ...others] : segment.errors;
  return { ...segment, errors, reach: Infinity };
}

/** `known` may give a segment, read earlier, that is still right for an offset. It is asked in ascending order. */
export function readSegments(path: string, text: string, known?: (offset: number) => Segment | undefined): Segment[] {
  const segments: Segment[] = [];
  for (let offset = startOfContent(text), errors = 0; offset < text.length && errors < MAX_SYNTAX_ERRORS;) {
    const segment = known?.(offset) ?? read(text, { file: path, offset, retired: false }, false);
    segments.push(segment);
    offset += segment.length;
    errors += segment.errors.length;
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
  const last = errors.at(-1);
  if (last && segments.reduce((count, segment) => count + segment.errors.length, 0) >= MAX_SYNTAX_ERRORS) {
    const detail = `Plansight stops reading a file after ${MAX_SYNTAX_ERRORS} syntax errors.`;
    errors.push({ span: last.span, summary: 'Too many syntax errors', detail });
    builder.damaged = true;
  }
  return { path, text, format: 'native', body: builder.build(), errors, comments };
}
