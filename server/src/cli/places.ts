import { posix, sep } from 'node:path';
import { LineIndex } from '../syntax/lines';
import { endOf, fileOf, type Span, startOf } from '../syntax/span';
import { isBelow } from '../workspace/file-system';
import type { Workspace } from '../workspace/workspace';
import type { Project } from './project';

/** Both start at 1, and columns count UTF-16 units. */
export interface Point {
  readonly line: number;
  readonly column: number;
}

export interface Place {
  readonly file: string;
  readonly range: { readonly start: Point; readonly end: Point };
}

/** Turns paths and offsets into what the user knows them by. */
export class Places {
  private readonly texts = new Map<string, { readonly text: string; readonly lines: LineIndex }>();

  private readonly workspace: Workspace;
  private readonly directory: string;

  /** `prefix` is the way to the project's folder from where the reader stands. */
  constructor(
    project: Project,
    private readonly prefix = '.',
  ) {
    this.workspace = project.workspace;
    this.directory = project.directory;
  }

  /** A file in a linked folder goes by the link. */
  name(path: string): string {
    const links = [...this.workspace.index.links].reverse();
    const linked = links.reduce((at, [real, link]) => (isBelow(at, real) ? link + at.slice(real.length) : at), path);
    return posix.join(this.prefix, posix.relative(this.directory, linked));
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

  /** `file:line:column`, which terminals and editors can follow. */
  text(span: Span): string {
    const { file, range } = this.of(span);
    return `${file}:${range.start.line}:${range.start.column}`;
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

/** For a reader at the terminal, who finds files from where the command ran. */
export const placesAsTyped = (project: Project, folder: string): Places =>
  new Places(project, folder.replaceAll(sep, '/'));
