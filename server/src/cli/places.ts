import { posix } from 'node:path';
import { LineIndex } from '../syntax/lines';
import { endOf, fileOf, type Span, startOf } from '../syntax/span';
import { isBelow } from '../workspace/file-system';
import type { Workspace } from '../workspace/workspace';

/** Both start at 1, and columns count UTF-16 units. */
export interface Point {
  readonly line: number;
  readonly column: number;
}

export interface Place {
  /** Relative to the folder that the user named. */
  readonly file: string;
  readonly range: { readonly start: Point; readonly end: Point };
}

/** Turns paths and offsets into what the user knows them by. */
export class Places {
  private readonly texts = new Map<string, { readonly text: string; readonly lines: LineIndex }>();

  constructor(
    private readonly workspace: Workspace,
    readonly directory: string,
  ) {}

  /** A file in a linked folder goes by the link. */
  name(path: string): string {
    const links = [...this.workspace.index.links].reverse();
    const linked = links.reduce((at, [real, link]) => (isBelow(at, real) ? link + at.slice(real.length) : at), path);
    return posix.relative(this.directory, linked);
  }

  of(span: Span): Place {
    return this.between(fileOf(span), startOf(span), endOf(span));
  }

  between(path: string, start: number, end: number): Place {
    const { lines } = this.source(path);
    const point = (offset: number): Point => {
      const { line, character } = lines.positionAt(offset);
      return { line: line + 1, column: character + 1 };
    };
    return { file: this.name(path), range: { start: point(start), end: point(end) } };
  }

  readonly locate = (span: Span): { file: string; line: number } => {
    const { file, range } = this.of(span);
    return { file, line: range.start.line };
  };

  /** Empty for a file that a fix has yet to create. */
  source(path: string): { readonly text: string; readonly lines: LineIndex } {
    let source = this.texts.get(path);
    if (!source) {
      const text = this.workspace.sources.file(path)?.text ?? '';
      this.texts.set(path, (source = { text, lines: new LineIndex(text) }));
    }
    return source;
  }
}
