import { Scanner, type Token } from './scanner';
import { startOfContent } from './segments';
import { endOfLiteral, endOfMarkerLine, markerOf, opensSequence } from './template-text';

/** `"` opens a string and `close` ends a string or heredoc; `${` and `$}` stand for either kind of sequence. */
export type FormatKind = Token | 'comment' | 'literal' | 'close' | '${' | '$}';

export interface FormatToken {
  readonly kind: FormatKind;
  /** A line comment includes its line end. */
  readonly text: string;
  /** Its offset in the source, or -1 for one that the formatter made. */
  readonly start: number;
  spacesBefore: number;
}

export const makeToken = (kind: FormatKind, text: string = kind, start = -1): FormatToken => ({
  kind,
  text,
  start,
  spacesBefore: 0,
});

/** Every token of a text that has no syntax error, without the spaces between them. */
export function tokensOf(text: string): FormatToken[] {
  const scanner = new Scanner(text, { file: '', offset: 0, retired: false });
  const tokens: FormatToken[] = [];
  scanner.end = startOfContent(text);
  addCode(scanner, tokens);
  return tokens;
}

/** Adds tokens up to the end of the text, or of the template sequence that they are in. */
function addCode(scanner: Scanner, tokens: FormatToken[]): void {
  for (let braces = 0; ;) {
    scanner.next();
    const { token } = scanner;
    const endsInComment = addComments(scanner, tokens);
    if (token === 'end') return;
    if (token === '{') braces++;
    else if ((token === '}' || token === '~}') && --braces < 0) {
      tokens.push(makeToken('$}', token, scanner.start));
      return;
    }
    if (!endsInComment) tokens.push(makeToken(token, scanner.source, scanner.start));
    if (token === '"' || token === 'heredoc') addTemplate(scanner, tokens);
  }
}

/** Adds the comments before the current token, and says whether the last of them took that token as its line end. */
function addComments(scanner: Scanner, tokens: FormatToken[]): boolean {
  let endsLine = false;
  for (const { text, start } of scanner.comments.splice(0)) {
    endsLine = !text.startsWith('/*');
    tokens.push(makeToken('comment', endsLine ? text + scanner.source : text, start));
  }
  return endsLine;
}

function addTemplate(scanner: Scanner, tokens: FormatToken[]): void {
  const { text } = scanner;
  const marker = scanner.at('heredoc') ? markerOf(scanner.source) : undefined;
  const add = (kind: FormatKind, end: number): void => {
    tokens.push(makeToken(kind, text.slice(scanner.end, end), scanner.end));
    scanner.end = end;
  };
  for (let at = scanner.end; at < text.length; at = scanner.end) {
    if (marker === undefined && text[at] === '"') return add('close', at + 1);
    const end = marker !== undefined && text[at - 1] === '\n' ? endOfMarkerLine(text, at, marker) : -1;
    if (end >= 0) return add('close', end);
    if (opensSequence(text, at)) {
      add('${', at + (text[at + 2] === '~' ? 3 : 2));
      addCode(scanner, tokens);
    } else add('literal', endOfLiteral(text, at, text.length, marker === undefined ? 'quoted' : 'heredoc'));
  }
}
