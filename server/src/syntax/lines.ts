import type { SourceFile } from './tree';

/** Both start at 0, and characters are UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Converts between offsets and positions. As in an editor, a line ends with LF, CRLF or CR. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  /** A line past the last starts at the end of the text. */
  lineStart(line: number): number {
    return this.starts[Math.max(0, line)] ?? this.text.length;
  }

  /** Where the line's text ends, before its line end. */
  lineEnd(line: number): number {
    const next = this.starts[Math.max(0, line) + 1];
    if (next === undefined) return this.text.length;
    return next - (next >= 2 && this.text.startsWith('\r\n', next - 2) ? 2 : 1);
  }

  positionAt(offset: number): Position {
    const target = Math.max(0, Math.min(offset, this.text.length));
    let line = 0;
    for (let last = this.starts.length - 1; line < last;) {
      const middle = (line + last + 1) >> 1;
      if (this.lineStart(middle) <= target) line = middle;
      else last = middle - 1;
    }
    return { line, character: target - this.lineStart(line) };
  }

  /** A position past the end of its line is taken to be at that end. */
  offsetAt({ line, character }: Position): number {
    return Math.min(this.lineStart(line) + Math.max(0, character), this.lineEnd(line));
  }
}

const indexes = new WeakMap<SourceFile, LineIndex>();

export function linesOf(file: SourceFile): LineIndex {
  let index = indexes.get(file);
  if (!index) indexes.set(file, (index = new LineIndex(file.text)));
  return index;
}
