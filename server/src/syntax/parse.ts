import { readExpression } from './expression-reader';
import { haltUnexpected } from './mistakes';
import { invalidNode, NONE } from './nodes';
import { Scanner } from './scanner';
import { assembleFile, readSegments, startOfContent } from './segments';
import { readTemplate } from './template-reader';
import type { Expression, SourceFile, SyntaxProblem } from './tree';

export { MAX_EXPRESSION_HEIGHT, MAX_NESTING, MAX_SYNTAX_ERRORS } from './mistakes';

export interface ParsedExpression {
  /** Of the kind `invalid` if there are errors. */
  readonly expression: Expression;
  readonly errors: readonly SyntaxProblem[];
}

/** Reads a file in HCL's native syntax. Whatever the text is, the result is a tree. */
export function parseFile(path: string, text: string): SourceFile {
  return assembleFile(path, text, readSegments(path, text));
}

/** Reads a whole text as a template, as `templatefile` does. */
export function parseTemplate(path: string, text: string): ParsedExpression {
  const scanner = new Scanner(text, { file: path, offset: 0, retired: false });
  scanner.start = scanner.end = startOfContent(text);
  return resultOf(scanner, readTemplate(scanner, 'bare', readExpression));
}

/** Reads a whole text as one expression, in which line ends mean nothing. */
export function parseExpression(path: string, text: string): ParsedExpression {
  const scanner = new Scanner(text, { file: path, offset: 0, retired: false });
  scanner.skipsNewlines = true;
  scanner.end = startOfContent(text);
  scanner.next();
  const expression = readExpression(scanner);
  if (!scanner.at('end')) haltUnexpected(scanner, 'Extra characters after expression', 'Expected nothing more.');
  return resultOf(scanner, expression);
}

function resultOf({ problem }: Scanner, expression: Expression): ParsedExpression {
  if (!problem) return { expression, errors: NONE };
  const invalid = expression.kind === 'invalid' ? expression : invalidNode(expression, [expression]);
  return { expression: invalid, errors: [problem] };
}
