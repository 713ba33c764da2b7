import type { Node } from 'jsonc-parser';
import { type JsonSource, propertiesOf, spanOfNode } from './json-tree';
import { invalidNode, NONE, stringNode } from './nodes';
import { parseExpression, parseTemplate } from './parse';
import type { Anchor, Span } from './span';
import type { Expression } from './tree';
import { childrenOf } from './walk';

/** What the strings of a JSON value hold. */
export type StringMeaning = 'template' | 'expression' | 'literal';

/** Inside an object, a member named in `expressionMembers` holds native expressions whatever its neighbours hold. */
export function expressionOfJson(
  source: JsonSource,
  node: Node,
  meaning: StringMeaning,
  expressionMembers?: ReadonlySet<string>,
): Expression {
  const { anchor, start, end } = spanOfNode(source, node);
  switch (node.type) {
    case 'string':
      return expressionOfString(source, node, meaning);
    case 'number': {
      const negative = source.text[start] === '-';
      const digits = negative ? start + 1 : start;
      const number: Expression = { kind: 'number', anchor, start: digits, end, text: source.text.slice(digits, end) };
      if (!/^\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(number.text)) return invalidNode({ anchor, start, end }, NONE);
      return negative ? { kind: 'unary', anchor, start, end, operator: '-', operand: number } : number;
    }
    case 'array': {
      const items = (node.children ?? []).map((item) => expressionOfJson(source, item, meaning));
      return { kind: 'tuple', anchor, start, end, items };
    }
    case 'object': {
      const items = propertiesOf(node).map(({ name, key, value }) => ({
        key: keyOf(source, key, meaning),
        // The object may turn out to be a provider's block, in which this is a comment and no mistake.
        value: expressionOfJson(
          name === '//' ? { ...source, errors: [] } : source,
          value,
          expressionMembers?.has(name) ? 'expression' : meaning,
        ),
      }));
      return { kind: 'object', anchor, start, end, items };
    }
    default:
      return { kind: 'keyword', anchor, start, end, value: node.type === 'null' ? null : node.value === true };
  }
}

function keyOf(source: JsonSource, node: Node, meaning: StringMeaning): Expression {
  const key = expressionOfString(source, node, meaning);
  return key.kind === 'reference' && key.steps.length === 0 ? stringNode(key, key.root, 'bare') : key;
}

function expressionOfString(source: JsonSource, node: Node, meaning: StringMeaning): Expression {
  const span = spanOfNode(source, node);
  const value = String(node.value);
  if (meaning === 'literal' || (meaning === 'template' && !/[$%]\{/.test(value)))
    return stringNode(span, value, 'quoted');

  const { expression, errors } = (meaning === 'template' ? parseTemplate : parseExpression)(source.anchor.file, value);
  const offsets = offsetsOfCharacters(source.text, span);
  const move = (inner: MovableSpan): void => {
    inner.anchor = span.anchor;
    inner.start = offsets[inner.start] ?? span.end;
    inner.end = offsets[inner.end] ?? span.end;
  };
  forEachSpan(expression, move);
  for (const error of source.damaged ? NONE : errors) {
    move(error.span);
    source.errors.push(error);
  }
  if (meaning === 'expression') return expression;
  if (expression.kind === 'string') return stringNode(span, expression.value, 'quoted');
  return { ...expression, start: span.start, end: span.end };
}

/** A span of a tree that nobody else has seen yet. */
interface MovableSpan {
  anchor: Anchor;
  start: number;
  end: number;
}

/** For each UTF-16 unit of a string's value, and for its end, where it is written in the file. */
function offsetsOfCharacters(text: string, { start, end }: Span): number[] {
  const offsets: number[] = [];
  for (let at = start + 1; at < end; at += text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2) offsets.push(at);
  return offsets;
}

function forEachSpan(expression: Expression, visit: (span: Span) => void): void {
  visit(expression);
  if (expression.kind === 'call') visit(expression.name);
  else if (expression.kind === 'for') {
    if (expression.keyName) visit(expression.keyName);
    visit(expression.valueName);
  } else if (expression.kind === 'reference' || expression.kind === 'traversal') {
    for (const step of expression.steps) {
      visit(step);
      if (step.kind === 'key') visit(step.key);
    }
  }
  for (const child of childrenOf(expression)) forEachSpan(child, visit);
}
