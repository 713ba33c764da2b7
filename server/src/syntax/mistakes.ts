import type { Scanner } from './scanner';

/** How deep blocks, brackets, templates and conditionals may nest. */
export const MAX_NESTING = 256;
/** How tall an expression's tree may grow, as it does by one with each operator of a chain. */
export const MAX_EXPRESSION_HEIGHT = 1000;
/** Expressions and operations in one top-level block or argument. */
export const MAX_EXPRESSIONS = 1_000_000;
/** After so many errors the text is hardly HCL, and the rest of it is not read. */
export const MAX_SYNTAX_ERRORS = 100;

const STRAYS: readonly (readonly [characters: string, summary: string, detail: string])[] = [
  ['&', 'Unsupported operator', 'There are no bitwise operators. For "and", write &&.'],
  ['|', 'Unsupported operator', 'There are no bitwise operators. For "or", write ||.'],
  ['^~', 'Unsupported operator', 'There are no bitwise operators.'],
  ["'“”", 'Invalid character', 'Write strings in straight double quotes.'],
  ['`', 'Invalid character', 'Write strings in double quotes, or as a heredoc.'],
  ['\r', 'Invalid character', 'A carriage return alone ends no line. Save the file with LF or CRLF line ends.'],
  [';', 'Invalid character', 'Put arguments on lines of their own, and commas between items.'],
];

/** Notes that the current token does not belong here. A character that belongs nowhere is named as such instead. */
export function reportUnexpected(scanner: Scanner, summary: string, detail: string): void {
  if (scanner.at('stray')) {
    const stray = STRAYS.find(([characters]) => characters.includes(scanner.source));
    const code = (scanner.source.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    scanner.report(stray?.[1] ?? 'Invalid character', stray?.[2] ?? `The character U+${code} has no meaning here.`);
  } else if (scanner.at('/') && scanner.text[scanner.end] === '*') {
    scanner.report(summary, 'This comment is never closed with */.', scanner.start, scanner.end + 1);
  } else if (scanner.at('newline') || scanner.at('end')) {
    // A mark on a line end cannot be seen.
    scanner.report(summary, detail, Math.max(scanner.anchor.offset, scanner.previousEnd - 1), scanner.previousEnd);
  } else if (scanner.at('heredoc')) {
    scanner.report(summary, detail, scanner.start, scanner.start + scanner.source.trimEnd().length);
  } else scanner.report(summary, detail);
}

export function haltUnexpected(scanner: Scanner, summary: string, detail: string): void {
  reportUnexpected(scanner, summary, detail);
  scanner.halt(summary, detail);
}

/** Goes one level deeper, or halts at the limit. The caller comes back up with `depth--` either way. */
export function descend(scanner: Scanner): boolean {
  if (++scanner.depth <= MAX_NESTING) return true;
  scanner.halt('Nesting too deep', `Plansight reads at most ${MAX_NESTING} levels of nesting.`);
  return false;
}

/** Counts one more node above the expressions that were just read, or halts at the limit. */
export function grow(scanner: Scanner): void {
  if (++scanner.height > MAX_EXPRESSION_HEIGHT) {
    scanner.halt('Expression too long', `Plansight reads chains of at most ${MAX_EXPRESSION_HEIGHT} operations.`);
  } else if (++scanner.expressions > MAX_EXPRESSIONS) {
    scanner.halt('Too many expressions', `Plansight reads at most ${MAX_EXPRESSIONS} in one block.`);
  }
}
