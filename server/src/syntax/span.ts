/**
 * Where a top-level block or argument starts in its file. Positions inside it are relative to this, so an edit
 * elsewhere moves one number and keeps the block's tree, and everything that was computed from that tree.
 */
export interface Anchor {
  /** An absolute path with `/` separators. */
  readonly file: string;
  offset: number;
  /** Set once the block has been edited or removed: spans on this anchor no longer point at anything. */
  retired: boolean;
}

/** A stretch of text in UTF-16 units, relative to its anchor. The end is exclusive. */
export interface Span {
  readonly anchor: Anchor;
  readonly start: number;
  readonly end: number;
}

/** A stretch of text between two absolute offsets. The end is exclusive. */
export interface OffsetRange {
  readonly start: number;
  readonly end: number;
}

/** Replaces the text between two absolute offsets. An edit at 0 to a file that does not exist creates it. */
export interface TextEdit {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const startOf = (span: Span): number => span.anchor.offset + span.start;
export const endOf = (span: Span): number => span.anchor.offset + span.end;
export const fileOf = (span: Span): string => span.anchor.file;
export const rangeOf = (span: Span): OffsetRange => ({ start: startOf(span), end: endOf(span) });

/** True also at the very end, where a cursor stands after typing. */
export const touches = (span: Span, offset: number): boolean => startOf(span) <= offset && offset <= endOf(span);

export const encloses = (outer: Span, inner: Span): boolean =>
  fileOf(outer) === fileOf(inner) && startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

/** From the start of one span to the end of another in the same top-level block. */
export const spanBetween = (first: Span, last: Span): Span => ({
  anchor: first.anchor,
  start: first.start,
  end: last.end,
});

/** A span at absolute offsets, which does not follow edits. */
export const fixedSpan = (file: string, start: number, end: number): Span => ({
  anchor: { file, offset: 0, retired: false },
  start,
  end,
});

export const replaceSpan = (span: Span, text: string): TextEdit => ({
  file: fileOf(span),
  start: startOf(span),
  end: endOf(span),
  text,
});
