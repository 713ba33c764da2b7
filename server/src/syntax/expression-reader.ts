import { descend, grow, haltUnexpected, reportUnexpected } from './mistakes';
import { compact, invalidSince, NONE, readName, stringNode } from './nodes';
import type { Scanner, Token } from './scanner';
import { readForNames, readTemplate } from './template-reader';
import { readNumber, readTraversals } from './traversal-reader';
import type { BinaryOperator, Expression, Name } from './tree';

const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
];
const OPERATORS = new Map<Token, { operator: BinaryOperator; level: number }>(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, { operator, level }] as const)),
);

/** Reads one expression. After a mistake, which the scanner holds, it gives as much of the tree as there is. */
export function readExpression(scanner: Scanner): Expression {
  const siblings = scanner.height;
  scanner.height = 0;
  descend(scanner);
  let result = readBinary(scanner, 0);
  if (scanner.take('?')) result = readBranches(scanner, result);
  scanner.depth--;
  grow(scanner);
  scanner.height = Math.max(siblings, scanner.height);
  return result;
}

function readBranches(scanner: Scanner, condition: Expression): Expression {
  const { anchor, start } = condition;
  const whenTrue = readExpression(scanner);
  if (!scanner.take(':')) {
    reportUnexpected(scanner, 'Missing false expression in conditional', 'Add a colon and the other result.');
    return invalidSince(scanner, start, [condition, whenTrue]);
  }
  const whenFalse = readExpression(scanner);
  return { kind: 'conditional', anchor, start, end: whenFalse.end, condition, whenTrue, whenFalse };
}

function readBinary(scanner: Scanner, lowestLevel: number): Expression {
  let left = readOperand(scanner);
  for (let it = OPERATORS.get(scanner.token); it && it.level >= lowestLevel; it = OPERATORS.get(scanner.token)) {
    const leftHeight = scanner.height;
    scanner.height = 0;
    scanner.next();
    const right = readBinary(scanner, it.level + 1);
    scanner.height = Math.max(leftHeight, scanner.height);
    grow(scanner);
    const { anchor, start } = left;
    left = { kind: 'binary', anchor, start, end: right.end, operator: it.operator, left, right };
  }
  return left;
}

function readOperand(scanner: Scanner): Expression {
  const { token: operator, anchor, from: start } = scanner;
  if (operator !== '-' && operator !== '!') return readTraversals(scanner, readTerm(scanner), readExpression);
  scanner.next();
  descend(scanner);
  const operand = readOperand(scanner);
  scanner.depth--;
  grow(scanner);
  return { kind: 'unary', anchor, start, end: operand.end, operator, operand };
}

function readTerm(scanner: Scanner): Expression {
  switch (scanner.token) {
    case 'name':
      return readNamed(scanner);
    case 'number':
      return readNumber(scanner);
    case '"':
      return readTemplate(scanner, 'quoted', readExpression);
    case 'heredoc':
      return readTemplate(scanner, 'heredoc', readExpression);
    case '(':
    case '[':
    case '{':
      return readBracketed(scanner, undefined);
    default:
      reportUnexpected(scanner, scanner.at('end') ? 'Missing expression' : 'Invalid expression', 'Expected a value.');
      return invalidSince(scanner, scanner.to, NONE);
  }
}

function readNamed(scanner: Scanner): Expression {
  const { anchor, from: start, source: root } = scanner;
  const end = start + root.length;
  scanner.next();
  if (scanner.at('(') || scanner.at('::')) return readCall(scanner, start, root);
  if (root === 'true' || root === 'false' || root === 'null') {
    return { kind: 'keyword', anchor, start, end, value: root === 'null' ? null : root === 'true' };
  }
  return { kind: 'reference', anchor, start, end, root, steps: NONE };
}

function readCall(scanner: Scanner, start: number, first: string): Expression {
  let text = first;
  while (scanner.take('::')) {
    if (scanner.at('name')) text += `::${readName(scanner).text}`;
    else reportUnexpected(scanner, 'Missing function name', 'Expected a name after "::".');
  }
  if (scanner.at('(')) {
    return readBracketed(scanner, { anchor: scanner.anchor, start, end: scanner.to, text, quoted: false });
  }
  reportUnexpected(scanner, 'Missing open parenthesis', 'Expected "(" after the name of the function.');
  return invalidSince(scanner, start, NONE);
}

/** An open bracket, and what to restore when it closes. */
interface Opening {
  readonly start: number;
  readonly skippedNewlines: boolean;
}

function readBracketed(scanner: Scanner, callee: Name | undefined): Expression {
  const { token } = scanner;
  const opening = { start: scanner.from, skippedNewlines: scanner.skipsNewlines };
  scanner.skipsNewlines = true;
  scanner.next();
  if (callee) return readArguments(scanner, opening, callee);
  if (token === '(') return readParenthesised(scanner, opening);
  if (scanner.atWord('for')) return readFor(scanner, opening, token === '[' ? ']' : '}');
  return token === '[' ? readTuple(scanner, opening) : readObject(scanner, opening);
}

/** Takes the closing bracket and says where the construct ends. One that is never closed runs to the end. */
function close(scanner: Scanner, opening: Opening, closer: Token, unclosedSummary: string): number {
  scanner.skipsNewlines = opening.skippedNewlines;
  if (scanner.take(closer)) return scanner.to;
  const start = scanner.anchor.offset + opening.start;
  scanner.report(unclosedSummary, `This is never closed with "${closer}".`, start, start + 1);
  scanner.previousEnd = scanner.start;
  return scanner.to;
}

/** Halts unless the closing bracket or the end comes next. */
function expectCloser(scanner: Scanner, closer: Token, summary: string, detail: string): void {
  if (!scanner.at(closer) && !scanner.at('end')) haltUnexpected(scanner, summary, detail);
}

function readParenthesised(scanner: Scanner, opening: Opening): Expression {
  const inner = readExpression(scanner);
  expectCloser(scanner, ')', 'Unbalanced parentheses', 'Expected ")".');
  const end = close(scanner, opening, ')', 'Unbalanced parentheses');
  return { kind: 'wrapped', anchor: scanner.anchor, start: opening.start, end, form: 'parentheses', inner };
}

function readList(scanner: Scanner, closer: Token): readonly Expression[] {
  const items: Expression[] = [];
  while (!scanner.at(closer)) {
    items.push(readExpression(scanner));
    if (!scanner.take(',')) break;
  }
  return compact(items);
}

function readArguments(scanner: Scanner, opening: Opening, name: Name): Expression {
  const args = readList(scanner, ')');
  const expandsLast = scanner.take('...');
  if (expandsLast) expectCloser(scanner, ')', 'Missing closing parenthesis', 'Only the last argument can take "...".');
  else expectCloser(scanner, ')', 'Missing argument separator', 'Expected a comma or ")".');
  const end = close(scanner, opening, ')', 'Unterminated function call');
  return { kind: 'call', anchor: scanner.anchor, start: name.start, end, name, args, expandsLast };
}

function readTuple(scanner: Scanner, opening: Opening): Expression {
  const items = readList(scanner, ']');
  expectCloser(scanner, ']', 'Missing item separator', 'Expected a comma or "]".');
  const end = close(scanner, opening, ']', 'Unterminated tuple constructor expression');
  return { kind: 'tuple', anchor: scanner.anchor, start: opening.start, end, items };
}

function readObject(scanner: Scanner, opening: Opening): Expression {
  const items: { key: Expression; value: Expression }[] = [];
  scanner.skipsNewlines = false;
  while (!scanner.at('}') && !scanner.at('end')) {
    if (scanner.take('newline')) continue;
    items.push({ key: asKey(readExpression(scanner)), value: readItemValue(scanner) });
    if (scanner.take(',') || scanner.take('newline')) continue;
    expectCloser(scanner, '}', 'Missing attribute separator', 'Expected a comma, a new line or "}".');
  }
  const end = close(scanner, opening, '}', 'Unterminated object constructor expression');
  return { kind: 'object', anchor: scanner.anchor, start: opening.start, end, items: compact(items) };
}

function asKey(key: Expression): Expression {
  if (key.kind === 'keyword') return stringNode(key, String(key.value), 'bare');
  return key.kind === 'reference' && key.steps.length === 0 ? stringNode(key, key.root, 'bare') : key;
}

function readItemValue(scanner: Scanner): Expression {
  if (scanner.take('=') || scanner.take(':')) return readExpression(scanner);
  if (!scanner.at('end')) {
    const summary =
      scanner.at('newline') || scanner.at(',') ? 'Missing attribute value' : 'Missing key/value separator';
    reportUnexpected(scanner, summary, 'Expected "=" and a value after the key.');
  }
  return invalidSince(scanner, scanner.to, NONE);
}

function readFor(scanner: Scanner, opening: Opening, closer: ']' | '}'): Expression {
  const summary = "Invalid 'for' expression";
  const { start } = opening;
  const names = readForNames(scanner, summary);
  if (!names) return invalidSince(scanner, start, NONE);
  const collection = readExpression(scanner);
  if (!scanner.take(':')) haltUnexpected(scanner, summary, 'Expected a colon after the collection.');
  const first = readExpression(scanner);
  const key = scanner.take('=>') ? first : undefined;
  const value = key ? readExpression(scanner) : first;
  const grouped = scanner.take('...');
  const filtered = scanner.atWord('if') && scanner.take('name');
  const condition = filtered ? readExpression(scanner) : undefined;
  expectCloser(scanner, closer, summary, `Expected "${closer}".`);
  const end = close(scanner, opening, closer, summary);
  const { anchor } = scanner;
  if (closer === ']' ? key || grouped : !key) {
    const detail = closer === ']' ? 'Only a "for" in braces takes "=>" or "...".' : 'Expected "key => value".';
    scanner.report(summary, detail, anchor.offset + first.start, anchor.offset + first.end);
  }
  const { keyName, valueName } = names;
  return { kind: 'for', anchor, start, end, keyName, valueName, collection, key, value, grouped, condition };
}
