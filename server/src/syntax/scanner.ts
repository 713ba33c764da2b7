import type { Anchor, Span } from './span';
import type { BinaryOperator, Comment, SyntaxProblem } from './tree';

export type Token =
  | BinaryOperator
  | ('(' | ')' | '[' | ']' | '{' | '}' | '~}' | '"' | '.' | ',' | '=' | '!' | '?' | ':' | '::' | '...' | '=>')
  | ('name' | 'number' | 'heredoc' | 'newline' | 'stray' | 'end');

const [TAB, LF, CR, SPACE, HASH, STAR, DOT, SLASH] = [9, 10, 13, 32, 35, 42, 46, 47];

const SINGLES: readonly Token[] = [...'()[]{}".,=!?:<>+-*/%'] as Token[];
const LONGER: readonly Token[] = ['==', '=>', '!=', '<=', '>=', '&&', '||', '::', '...', '~}'];
const SINGLE_BY_CODE = Array.from({ length: 128 }, (_, code) => SINGLES.find((it) => it.charCodeAt(0) === code));
const LONGER_BY_CODE = Array.from({ length: 128 }, (_, code) => LONGER.filter((it) => it.charCodeAt(0) === code));

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

let unicodeName: RegExp | undefined;

/** Where the identifier at `start` ends, which is `start` if there is none. */
export function endOfName(text: string, start: number): number {
  let end = start;
  let code = text.charCodeAt(end);
  if (isLetter(code)) {
    do code = text.charCodeAt(++end);
    while (isLetter(code) || isDigit(code) || code === 45);
  }
  if (!(code > 127)) return end;
  unicodeName ??= new RegExp('[\\p{ID_Start}_](?:(?![\\u200c\\u200d])[\\p{ID_Continue}-])*', 'uy');
  unicodeName.lastIndex = start;
  return unicodeName.test(text) ? unicodeName.lastIndex : start;
}

/** HCL takes any run of digits, dots and exponents as one token, and judges it afterwards. */
function endOfNumber(text: string, start: number): number {
  let end = start;
  for (let at = start; ;) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) end = ++at;
    else if (code === DOT) at++;
    else if (code === 101 || code === 69) {
      at += text[at + 1] === '+' || text[at + 1] === '-' ? 2 : 1;
      if (!isDigit(text.charCodeAt(at))) return end;
    } else return end;
  }
}

/** Where the first line of the heredoc that opens at `start` begins, or -1 if none opens there. */
function endOfHeredocOpener(text: string, start: number): number {
  const marker = start + (text[start + 2] === '-' ? 3 : 2);
  const end = endOfName(text, marker);
  if (end === marker) return -1;
  const lineFeed = text.charCodeAt(end) === CR ? end + 1 : end;
  return text.charCodeAt(lineFeed) === LF ? lineFeed + 1 : -1;
}

/**
 * A cursor over HCL's tokens, with what has been found along the way. It never looks past the current token, so the
 * template reader can take over after a quote. Its own offsets are absolute; the spans it makes are relative.
 */
export class Scanner {
  token: Token = 'end';
  start = 0;
  end = 0;
  previousEnd = 0;
  /** Inside brackets, line ends mean nothing. */
  skipsNewlines = false;
  /** The text is read as if it ended here. */
  limit: number;
  /** The furthest offset at which reading turned back. */
  reach = 0;
  /** The first mistake in the argument or header that is being read. Later ones are mostly its echoes. */
  problem: SyntaxProblem | undefined = undefined;
  /** After a mistake that leaves no way on, every token is `end`, so that the readers return what they have. */
  halted = false;
  /** How many readers are waiting for the current one. */
  depth = 0;
  /** The height of the tallest finished expression at this depth. */
  height = 0;
  /** How many expressions have been finished. */
  expressions = 0;
  readonly comments: Comment[] = [];
  /** No comment from here on is closed, which spares each of them a search to the end. */
  private unclosedComment = Infinity;

  constructor(
    readonly text: string,
    public anchor: Anchor,
  ) {
    this.limit = text.length;
  }

  /** Unlike a comparison with `token`, this is not narrowed by the compiler across calls of `next`. */
  at(token: Token): boolean {
    return this.token === token;
  }

  atWord(word: string): boolean {
    return this.token === 'name' && this.end - this.start === word.length && this.text.startsWith(word, this.start);
  }

  get source(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Where the current token starts, relative to the anchor. */
  get from(): number {
    return this.start - this.anchor.offset;
  }

  /** Where the last token that was taken ends, relative to the anchor. */
  get to(): number {
    return this.previousEnd - this.anchor.offset;
  }

  span(start: number, end: number): Span {
    return { anchor: this.anchor, start: start - this.anchor.offset, end: end - this.anchor.offset };
  }

  take(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  /** Starts afresh at an offset, outside any brackets. */
  restart(offset: number): void {
    this.reach = Math.max(this.reach, this.end);
    this.problem = undefined;
    this.halted = this.skipsNewlines = false;
    this.end = offset;
    this.next();
  }

  /** Notes a mistake after which reading can go on. */
  report(summary: string, detail: string, start = this.start, end = this.end): void {
    this.problem ??= { span: this.span(start, Math.min(end, Math.max(start, this.limit))), summary, detail };
  }

  halt(summary: string, detail: string, start = this.start, end = this.end): void {
    this.report(summary, detail, start, end);
    if (this.halted) return;
    this.reach = Math.max(this.reach, this.end);
    this.halted = true;
    this.token = 'end';
    this.start = this.end = this.previousEnd;
  }

  next(): void {
    if (this.halted) return;
    const { text, limit } = this;
    let at = (this.previousEnd = this.end);
    while (at < limit) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) at++;
      else if (code === LF || (code === CR && text.charCodeAt(at + 1) === LF)) {
        const end = at + (code === LF ? 1 : 2);
        if (!this.skipsNewlines) return this.found('newline', at, end);
        at = end;
      } else if (code === HASH || code === SLASH) {
        const end = this.endOfComment(at);
        if (end === at) return this.found('/', at, at + 1);
        const { anchor } = this;
        this.comments.push({ anchor, start: at - anchor.offset, end: end - anchor.offset, text: text.slice(at, end) });
        at = end;
      } else return this.scan(code, at);
    }
    this.found('end', limit, limit);
  }

  private found(token: Token, start: number, end: number): void {
    this.token = token;
    this.start = start;
    this.end = end;
  }

  private scan(code: number, at: number): void {
    const { text } = this;
    if (isLetter(code) || code > 127) {
      const end = endOfName(text, at);
      if (end > at) return this.found('name', at, end);
      return this.found('stray', at, at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1));
    }
    if (isDigit(code)) return this.found('number', at, endOfNumber(text, at));
    if (code === 60 && text.charCodeAt(at + 1) === 60) {
      const end = endOfHeredocOpener(text, at);
      if (end >= 0) return this.found('heredoc', at, Math.min(end, this.limit));
    }
    for (const token of LONGER_BY_CODE[code] ?? LONGER) {
      if (text.charCodeAt(at + 1) === token.charCodeAt(1) && text.startsWith(token, at)) {
        return this.found(token, at, at + token.length);
      }
    }
    this.found(SINGLE_BY_CODE[code] ?? 'stray', at, at + 1);
  }

  private endOfComment(start: number): number {
    const { text } = this;
    const second = text.charCodeAt(start + 1);
    if (text.charCodeAt(start) === HASH || second === SLASH) {
      const lineFeed = text.indexOf('\n', start);
      if (lineFeed < 0) return this.limit;
      return Math.min(this.limit, text.charCodeAt(lineFeed - 1) === CR ? lineFeed - 1 : lineFeed);
    }
    if (second !== STAR) return start;
    const close = start < this.unclosedComment ? text.indexOf('*/', start + 2) : -1;
    if (close < 0) this.unclosedComment = Math.min(start, this.unclosedComment);
    if (close >= 0 && close + 2 <= this.limit) return close + 2;
    this.reach = text.length;
    return start;
  }
}
