import { printable } from '../../ide/plan/printable';
import type { LineIndex } from '../../syntax/lines';
import type { OffsetRange } from '../../syntax/span';
import { graphemes } from '../../values/graphemes';

const MAX_LINES = 4;
/** Of a long line, only this much is shown on each side of where the range starts. */
const REACH = 120;
const HIDDEN = '(sensitive value)';

/** What a terminal draws two cells wide. */
const WIDE = /^[\p{Emoji_Presentation}\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60]|\ufe0f/u;

export interface ExcerptLine {
  /** Starts at 1. */
  readonly number: number;
  readonly text: string;
  /** Carets under the part that is in the range. */
  readonly underline: string;
}

const widthOf = (text: string): number =>
  graphemes(text).reduce((width, grapheme) => width + (WIDE.test(grapheme) ? 2 : 1), 0);

/** The first few lines of a range, fit for a terminal, with the secrets in them replaced. */
export function excerptOf(
  { text, lines }: { readonly text: string; readonly lines: LineIndex },
  range: OffsetRange,
  secrets: readonly OffsetRange[],
): ExcerptLine[] {
  const first = lines.positionAt(range.start).line;
  const last = lines.positionAt(Math.max(range.start, range.end - 1)).line;
  const shown = (start: number, end: number): string =>
    printable(masked(text, { start, end }, secrets).replaceAll('\t', '  '));
  return Array.from({ length: Math.min(last - first + 1, MAX_LINES) }, (_, i) => {
    const [lineStart, lineEnd] = [lines.lineStart(first + i), lines.lineEnd(first + i)];
    const marked = i === 0 ? Math.min(range.start, lineEnd) : lineStart + text.slice(lineStart, lineEnd).search(/\S|$/);
    const [start, end] = [Math.max(lineStart, marked - REACH), Math.min(lineEnd, marked + REACH)];
    const around = secrets.find((secret) => secret.start <= marked && marked < secret.end);
    const lead = start > lineStart ? '…' : '';
    const from = lead.length + widthOf(shown(start, Math.max(start, around?.start ?? marked)));
    const to = lead.length + widthOf(shown(start, Math.min(end, range.end)));
    return {
      number: first + i + 1,
      text: `${lead}${shown(start, end)}${end < lineEnd ? '…' : ''}`,
      underline: ' '.repeat(from) + '^'.repeat(Math.max(to - from, i === 0 ? 1 : 0)),
    };
  });
}

function masked(text: string, { start, end }: OffsetRange, secrets: readonly OffsetRange[]): string {
  let result = '';
  let done = start;
  for (const secret of secrets) {
    if (secret.end <= done || secret.start >= end || done >= end) continue;
    result += text.slice(done, Math.max(done, secret.start)) + HIDDEN;
    done = secret.end;
  }
  return result + text.slice(done, Math.max(done, end));
}
