import { rewrittenTokens } from './format-rewrites';
import { bracketChange, isSpaced } from './format-spacing';
import type { FormatToken } from './format-tokens';
import { parseFile } from './parse';

const INDENT = 2;

/** The cells of a line. Equals signs and comments line up with those of the neighbouring lines. */
interface Line {
  readonly lead: readonly FormatToken[];
  /** From the equals sign on, if the value ends on this line. */
  readonly assignment: readonly FormatToken[];
  readonly comment: FormatToken | undefined;
}

/** The text as `terraform fmt` writes it, or undefined if it has a syntax error. Line ends stay as they are. */
export function formatText(text: string): string | undefined {
  const file = parseFile('', text);
  if (file.errors.length > 0) return undefined;
  const tokens = rewrittenTokens(file);
  const lines = linesOfTokens(tokens);
  indent(lines);
  for (const { lead, assignment } of lines) {
    space(lead);
    space(assignment);
  }
  align(
    lines,
    (line) => line.assignment[0],
    (line) => widthOf(line.lead),
  );
  align(
    lines,
    (line) => line.comment,
    (line) => widthOf(line.lead) + widthOf(line.assignment),
  );
  return tokens.map((token) => ' '.repeat(token.spacesBefore) + token.text).join('') + trailingSpace(text, tokens);
}

/** Terraform keeps blanks that no line end follows. */
function trailingSpace(text: string, tokens: readonly FormatToken[]): string {
  const last = tokens.at(-1);
  if (last?.kind === 'comment' && last.start + last.text.length === text.length) return '';
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return ' '.repeat(text.length - end);
}

function linesOfTokens(tokens: readonly FormatToken[]): Line[] {
  const lines: Line[] = [];
  let start = 0;
  tokens.forEach(({ kind, text }, index) => {
    if (kind === 'newline' || (kind === 'comment' && text.endsWith('\n')) || index === tokens.length - 1) {
      lines.push(splitIntoCells(tokens.slice(start, index + 1)));
      start = index + 1;
    }
  });
  return lines;
}

const netBrackets = (tokens: readonly FormatToken[]): number =>
  tokens.reduce((sum, token) => sum + bracketChange(token), 0);

function splitIntoCells(tokens: FormatToken[]): Line {
  const comment = tokens.length > 1 && tokens.at(-1)?.kind === 'comment' ? tokens.pop() : undefined;
  const equals = tokens.findIndex((token, index) => index > 0 && token.kind === '=');
  const assignment = equals > 0 && netBrackets(tokens.slice(equals)) === 0 ? tokens.splice(equals) : [];
  return { lead: tokens, assignment, comment };
}

/** A line that leaves brackets open indents the next ones by one level, however many brackets they are. */
function indent(lines: readonly Line[]): void {
  const levels: number[] = [];
  for (const { lead } of lines) {
    const [first] = lead;
    if (!first || first.kind === 'newline') continue;
    const heredoc = lead.findIndex((token) => token.kind === 'heredoc');
    const net = netBrackets(heredoc < 0 ? lead : lead.slice(0, heredoc));
    for (let closed = -net; closed > 0 && levels.length > 0;) {
      const open = levels.pop() ?? 0;
      if (open > closed) levels.push(open - closed);
      closed -= open;
    }
    first.spacesBefore = INDENT * levels.length;
    if (net > 0) levels.push(net);
  }
}

function space(cell: readonly FormatToken[]): void {
  let previous: FormatToken | undefined;
  let left: FormatToken | undefined;
  for (const token of cell) {
    if (left) token.spacesBefore = isSpaced(previous, left, token) ? 1 : 0;
    previous = left;
    left = token;
  }
}

/** Puts a token in one column throughout each run of lines that have it. */
function align(
  lines: readonly Line[],
  tokenOf: (line: Line) => FormatToken | undefined,
  widthBefore: (line: Line) => number,
): void {
  let run: { token: FormatToken; width: number }[] = [];
  for (const line of [...lines, undefined]) {
    const token = line && tokenOf(line);
    if (token) run.push({ token, width: widthBefore(line) });
    else if (run.length > 0) {
      const widest = run.reduce((most, { width }) => Math.max(most, width), 0);
      for (const member of run) member.token.spacesBefore = widest - member.width + 1;
      run = [];
    }
  }
}

let segmenter: Intl.Segmenter | undefined;

/** Terraform counts a column for each grapheme, however wide it is drawn. */
function widthOf(cell: readonly FormatToken[]): number {
  return cell.reduce((width, { text, spacesBefore }) => width + spacesBefore + graphemeCount(text), 0);
}

function graphemeCount(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ index }) => index).length;
}
