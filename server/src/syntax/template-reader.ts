import { haltUnexpected } from './mistakes';
import { readName, stringNode } from './nodes';
import type { Scanner } from './scanner';
import { buildTemplate, type ForNames, type Piece, removeIndentation } from './template-builder';
import {
  decodeLiteral,
  endOfLiteral,
  endOfMarkerLine,
  leadingSpace,
  markerOf,
  opensSequence,
  type TemplateForm,
  trimTrailingSpace,
} from './template-text';
import type { ExpressionReader } from './traversal-reader';
import type { Expression } from './tree';

/** Reads the template that the current token opens. A bare one has no opener, and runs to the end of the text. */
export function readTemplate(scanner: Scanner, form: TemplateForm, readExpression: ExpressionReader): Expression {
  const { text, start, end: contentStart } = scanner;
  if (form === 'quoted') {
    const end = endOfLiteral(text, contentStart, scanner.limit, form);
    if (text[end] === '"' && end < scanner.limit) {
      const value = decodeLiteral(scanner, contentStart, end, form);
      scanner.end = end + 1;
      scanner.next();
      return stringNode(scanner.span(start, end + 1), value, form);
    }
  }
  const pieces = readPieces(scanner, form, readExpression);
  if (form === 'heredoc' && text[start + 2] === '-') removeIndentation(pieces);
  const template = buildTemplate(scanner, pieces, scanner.span(start, scanner.end), form);
  scanner.next();
  return template;
}

/** Leaves the scanner's `end` at the end of the template. */
function readPieces(scanner: Scanner, form: TemplateForm, readExpression: ExpressionReader): Piece[] {
  const { text, limit, start, end: contentStart } = scanner;
  const marker = form === 'heredoc' ? markerOf(scanner.source) : undefined;
  const pieces: Piece[] = [];
  let stripsNext = false;
  while (!scanner.halted) {
    const at = scanner.end;
    if (marker !== undefined && text[at - 1] === '\n') {
      const end = endOfMarkerLine(text, at, marker);
      if (end >= 0 && end <= limit) {
        scanner.end = end;
        break;
      }
    }
    if (at < limit && opensSequence(text, at)) {
      const previous = pieces.at(-1);
      if (text[at + 2] === '~' && previous?.kind === 'text') previous.value = trimTrailingSpace(previous.value);
      const piece = readSequence(scanner, form, readExpression);
      if (piece) pieces.push(piece);
      stripsNext = text[scanner.end - 2] === '~';
      continue;
    }
    const end = endOfLiteral(text, at, limit, form);
    if (end > at) {
      const value = decodeLiteral(scanner, at, end, form);
      pieces.push({ kind: 'text', start: at, end, value: stripsNext ? value.slice(leadingSpace(value)) : value });
      stripsNext = false;
      scanner.end = end;
    } else if (form === 'bare') break;
    else if (at < limit && text[at] === '"') {
      scanner.end++;
      break;
    } else haltUnclosed(scanner, start, contentStart, marker);
  }
  return pieces;
}

function haltUnclosed(scanner: Scanner, start: number, contentStart: number, marker: string | undefined): void {
  const { end } = scanner;
  scanner.previousEnd = end;
  if (marker === undefined) {
    const summary = end < scanner.text.length ? 'Invalid multi-line string' : 'Unterminated template string';
    scanner.halt(summary, 'Close this string on its own line. For several lines, use \\n or a heredoc.', start, end);
  } else if (end < scanner.limit) {
    scanner.halt('Invalid character', 'A carriage return must be followed by a line feed.', end, end + 1);
  } else {
    const openerEnd = start + scanner.text.slice(start, contentStart).trimEnd().length;
    const detail = `End this heredoc with a line that holds only ${marker}, and a line end after it.`;
    scanner.halt('Unterminated template string', detail, start, openerEnd);
  }
}

/** Reads `${ }` or `%{ }`, and stops with its closing brace as the current token. */
function readSequence(scanner: Scanner, form: TemplateForm, readExpression: ExpressionReader): Piece | undefined {
  const { text, end: start, skipsNewlines } = scanner;
  scanner.skipsNewlines = true;
  scanner.end += text[start + 2] === '~' ? 3 : 2;
  scanner.next();
  const piece: Piece | undefined =
    text[start] === '$'
      ? { kind: 'interpolation', start, end: start, expression: readExpression(scanner) }
      : readDirective(scanner, start, readExpression);
  scanner.skipsNewlines = skipsNewlines;
  if (!piece) return undefined;
  if (!scanner.at('}') && !scanner.at('~}')) {
    if (piece.kind !== 'interpolation') {
      haltUnexpected(scanner, `Extra characters in ${piece.kind} marker`, 'Expected "}".');
    } else if (scanner.at('end') || (scanner.at('"') && form === 'quoted')) {
      scanner.halt('Unclosed template interpolation sequence', 'This is never closed with "}".', start, start + 2);
    } else {
      const detail = 'Expected "}". To keep "${" as text, write "$${".';
      haltUnexpected(scanner, 'Extra characters after interpolation expression', detail);
    }
  }
  piece.end = scanner.end;
  return piece;
}

function readDirective(scanner: Scanner, start: number, readExpression: ExpressionReader): Piece | undefined {
  const kind = scanner.source;
  switch (kind) {
    case 'if':
      scanner.next();
      return { kind, start, end: start, expression: readExpression(scanner) };
    case 'for': {
      const names = readForNames(scanner, "Invalid 'for' directive");
      return names && { kind, start, end: start, names, expression: readExpression(scanner) };
    }
    case 'else':
    case 'endif':
    case 'endfor':
      scanner.next();
      return { kind, start, end: start };
    default: {
      const summary = scanner.at('name') ? 'Invalid template control keyword' : 'Invalid template directive';
      haltUnexpected(scanner, summary, 'Expected if, else, endif, for or endfor. To keep "%{" as text, write "%%{".');
      return undefined;
    }
  }
}

/** Reads `for key, value in`, or halts. */
export function readForNames(scanner: Scanner, summary: string): ForNames | undefined {
  scanner.next();
  const first = scanner.at('name') ? readName(scanner) : undefined;
  const keyName = first && scanner.take(',') ? first : undefined;
  const valueName = keyName ? (scanner.at('name') ? readName(scanner) : undefined) : first;
  if (valueName && scanner.atWord('in')) {
    scanner.next();
    return { keyName, valueName };
  }
  haltUnexpected(scanner, summary, 'Expected "for value in" or "for key, value in".');
  return undefined;
}
