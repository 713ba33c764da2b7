import { readExpression } from './expression-reader';
import { descend, haltUnexpected, MAX_SYNTAX_ERRORS } from './mistakes';
import { compact, invalidNode, NONE, readName } from './nodes';
import { endOfLine, extentOfBrokenItem, indentationAt, itemBegunBy } from './recovery';
import type { Scanner } from './scanner';
import { endOf, startOf } from './span';
import { decodeLiteral, endOfLiteral, opensSequence } from './template-text';
import type { Attribute, Block, Body, Expression, Name, SyntaxProblem } from './tree';

const DEFINITION_REQUIRED = 'Argument or block definition required';
export const UNCLOSED_BLOCK = 'Unclosed configuration block';
const EMPTY_BODY: Body = { attributes: NONE, blocks: NONE, damaged: false, json: false };
const LOST_BODY: Body = { attributes: NONE, blocks: NONE, damaged: true, json: false };

/** Collects the items of one body. Of two arguments with one name, the first counts. */
export class BodyBuilder {
  damaged = false;
  private readonly attributes = new Map<string, Attribute>();
  private readonly blocks: Block[] = [];

  constructor(private readonly errors: SyntaxProblem[]) {}

  add(item: Attribute | Block | undefined): void {
    if (!item) return;
    if ('type' in item) this.blocks.push(item);
    else if (!this.attributes.has(item.name.text)) this.attributes.set(item.name.text, item);
    else {
      const detail = `The argument "${item.name.text}" is already set above.`;
      this.errors.push({ span: item.name, summary: 'Attribute redefined', detail });
    }
  }

  build(): Body {
    const attributes = this.attributes.size === 0 ? NONE : [...this.attributes.values()];
    return { attributes, blocks: compact(this.blocks), damaged: this.damaged, json: false };
  }
}

/** Reads one top-level argument or block, and keeps each mistake inside the item that has it. */
export class BodyReader {
  readonly errors: SyntaxProblem[] = [];
  /** Whether the body that is being read may have lost something. */
  damaged = false;
  /** Whether some block had no closing brace. */
  unclosed = false;

  /** `byLayout` is for a second try at an unclosed block, in which indentation says where things were meant to end. */
  constructor(
    private readonly scanner: Scanner,
    private readonly byLayout: boolean,
  ) {}

  /** Leaves the scanner at the line end after the item, or at the next item after an unclosed block. */
  readItem(): Attribute | Block | undefined {
    const { scanner } = this;
    const { start } = scanner;
    if (scanner.at('name')) {
      const name = readName(scanner);
      if (scanner.at('=')) return this.readAttribute(name);
      if (scanner.at('{') || scanner.at('"') || scanner.at('name')) return this.readBlock(name);
      scanner.halt(
        DEFINITION_REQUIRED,
        'Follow this name with "=" and a value, or with a block.',
        start,
        scanner.previousEnd,
      );
    } else if (scanner.at('"')) haltUnexpected(scanner, 'Invalid argument name', 'Write the name without quotes.');
    else haltUnexpected(scanner, DEFINITION_REQUIRED, 'Expected the name of an argument or a block.');
    this.skipBrokenItem(start);
    return undefined;
  }

  private endOfBrokenItem(start: number): number {
    const { end, reach } = extentOfBrokenItem(this.scanner.text, start);
    this.scanner.reach = Math.max(this.scanner.reach, reach);
    return end;
  }

  private skipBrokenItem(start: number): void {
    this.damaged = true;
    this.resumeAt(Math.max(this.endOfBrokenItem(start), this.scanner.previousEnd));
  }

  private resumeAt(offset: number): void {
    const { scanner } = this;
    if (scanner.problem) this.errors.push(scanner.problem);
    this.forgetCommentsFrom(offset);
    scanner.restart(this.errors.length < MAX_SYNTAX_ERRORS ? offset : scanner.text.length);
  }

  private forgetCommentsFrom(offset: number): void {
    const { comments } = this.scanner;
    for (let last = comments.at(-1); last && endOf(last) > offset; last = comments.at(-1)) comments.pop();
  }

  private readValue(): Expression {
    const { scanner } = this;
    scanner.next();
    const value = readExpression(scanner);
    if (scanner.at(',')) haltUnexpected(scanner, 'Unexpected comma after argument', 'Arguments take no commas.');
    else if (!scanner.at('newline') && !scanner.at('end')) {
      haltUnexpected(scanner, 'Missing newline after argument', 'Expected the line to end after the value.');
    }
    return value;
  }

  private readAttribute(name: Name): Attribute {
    const { scanner } = this;
    const equals = scanner.start;
    const value = this.readValue();
    if (!scanner.problem && !this.tookBraceOfBlock(name, value)) return attributeNode(name, value);

    // Read it again, as far as it was meant to go, so that it takes nothing from the items after it.
    const first = scanner.problem;
    const firstEnd = scanner.previousEnd;
    const end = Math.max(this.endOfBrokenItem(startOf(name)), equals + 1);
    if (!first && end >= firstEnd) return attributeNode(name, value);
    this.forgetCommentsFrom(equals);
    scanner.limit = end;
    scanner.restart(equals);
    const partial = this.readValue();
    scanner.limit = scanner.text.length;
    scanner.problem = mistakeToShow(first, scanner.problem, end);
    this.damaged ||= scanner.text.slice(scanner.previousEnd, end).trim() !== '';
    this.resumeAt(end);
    const span = scanner.span(startOf(partial), Math.max(end, startOf(partial)));
    return attributeNode(name, invalidNode(span, partial.kind === 'invalid' ? partial.parts : [partial]));
  }

  private tookBraceOfBlock(name: Name, value: Expression): boolean {
    const { text, previousEnd } = this.scanner;
    if (!this.byLayout || value.kind === 'string' || text[previousEnd - 1] !== '}') return false;
    return indentationAt(text, previousEnd) < indentationAt(text, startOf(name));
  }

  private readBlock(type: Name): Block | undefined {
    const { scanner } = this;
    const { anchor, start } = type;
    const labels = readLabels(scanner);
    const open = scanner.from;
    if (!scanner.at('{')) {
      const detail = scanner.at('=') ? 'A block takes no "=".' : 'Expected a label, or "{" on the same line.';
      haltUnexpected(scanner, 'Invalid block definition', detail);
    }
    descend(scanner);
    const headerEnd = scanner.to;
    const headerIsWhole = !scanner.problem;
    const body = headerIsWhole ? this.readBody(type) : LOST_BODY;
    scanner.depth--;
    const end = headerIsWhole ? scanner.to : headerEnd;
    if (scanner.problem) this.skipBrokenItem(startOf(type));
    // Without its brace, a header may as well be an argument without its equals sign.
    if (!headerIsWhole && (scanner.depth > 0 || !labels[0]?.quoted)) return undefined;
    return { anchor, start, end, type, labels, braces: { anchor, start: Math.min(open, end), end }, body };
  }

  private readBody(type: Name): Body {
    const { scanner } = this;
    const open = scanner.start;
    scanner.next();
    let body = EMPTY_BODY;
    if (scanner.at('newline') || scanner.at('end')) {
      body = this.readLines(type);
      if (!scanner.at('}') || this.isOutside(type)) return this.giveOut(body, open);
    } else if (!scanner.at('}')) body = this.readSingleArgument();
    if (scanner.take('}') && !scanner.at('newline') && !scanner.at('end')) {
      haltUnexpected(scanner, 'Missing newline after block definition', 'Expected the line to end after "}".');
    }
    return body;
  }

  private readLines(type: Name): Body {
    const { scanner, damaged: outerDamage } = this;
    const builder = new BodyBuilder(this.errors);
    this.damaged = false;
    for (;;) {
      const { previousEnd } = scanner;
      while (scanner.at('newline')) scanner.next();
      scanner.previousEnd = previousEnd;
      if (scanner.at('}') || scanner.at('end') || this.isOutside(type)) break;
      builder.add(this.readItem());
    }
    builder.damaged = this.damaged;
    this.damaged = outerDamage;
    return builder.build();
  }

  /** Whether the layout puts the current token after the end of the block. */
  private isOutside(type: Name): boolean {
    if (!this.byLayout) return false;
    const { scanner } = this;
    const own = indentationAt(scanner.text, startOf(type));
    const indentation = indentationAt(scanner.text, scanner.start);
    if (indentation !== own) return indentation < own;
    if (own > 0) return !scanner.at('}');
    const lineEnd = endOfLine(scanner.text, scanner.start);
    scanner.reach = Math.max(scanner.reach, lineEnd);
    return itemBegunBy(scanner.text.slice(scanner.start, lineEnd)) === 'block';
  }

  private giveOut(body: Body, open: number): Body {
    // An earlier mistake is the likely reason for the missing brace.
    if (this.errors.length === 0) {
      const span = this.scanner.span(open, open + 1);
      this.errors.push({ span, summary: UNCLOSED_BLOCK, detail: 'This is never closed with "}".' });
    }
    this.unclosed = this.damaged = true;
    return { ...body, damaged: true };
  }

  private readSingleArgument(): Body {
    const { scanner } = this;
    const name = scanner.at('name') ? readName(scanner) : undefined;
    if (!name || !scanner.take('=')) {
      const nested = name && (scanner.at('{') || scanner.at('"') || scanner.at('name'));
      const summary = nested ? 'Argument definition required' : DEFINITION_REQUIRED;
      haltUnexpected(scanner, summary, 'A block on one line holds one argument and nothing else.');
      return LOST_BODY;
    }
    let value = readExpression(scanner);
    if (!scanner.at('}')) {
      const summary = scanner.at('end') ? UNCLOSED_BLOCK : 'Invalid single-argument block definition';
      haltUnexpected(scanner, summary, 'Close the block after this one argument, or start a new line after "{".');
    }
    if (scanner.problem && value.kind !== 'invalid') value = invalidNode(value, [value]);
    return { attributes: [attributeNode(name, value)], blocks: NONE, damaged: scanner.halted, json: false };
  }
}

/** Terraform may notice a mistake only in a later item. Its heading stays, but the mark belongs before `end`. */
function mistakeToShow(
  noticed: SyntaxProblem | undefined,
  confined: SyntaxProblem | undefined,
  end: number,
): SyntaxProblem | undefined {
  if (!noticed || !confined) return noticed ?? confined;
  return startOf(noticed.span) < end ? noticed : { ...confined, summary: noticed.summary };
}

function attributeNode(name: Name, value: Expression): Attribute {
  return { anchor: name.anchor, start: name.start, end: value.end, name, value };
}

function readLabels(scanner: Scanner): readonly Name[] {
  const labels: Name[] = [];
  while (scanner.at('name') || scanner.at('"')) {
    const { anchor, text, start: quote, from: start } = scanner;
    const close = scanner.at('"') ? endOfLiteral(text, scanner.end, scanner.limit, 'quoted') : undefined;
    if (close === undefined) labels.push(readName(scanner));
    else if (text[close] === '"') {
      const label = decodeLiteral(scanner, scanner.end, close, 'quoted');
      scanner.end = close + 1;
      scanner.next();
      labels.push({ anchor, start, end: scanner.to, text: label, quoted: true });
    } else if (opensSequence(text, close)) {
      scanner.halt('Invalid string literal', 'A label cannot hold "${" or "%{".', close, close + 2);
    } else scanner.halt('Unterminated string literal', 'Close this label with a quote.', quote, close);
  }
  return compact(labels);
}
