import { descend, grow, haltUnexpected, reportUnexpected } from './mistakes';
import { invalidSince } from './nodes';
import type { Scanner } from './scanner';
import type { Expression, NumberLiteral, Step } from './tree';

export type ExpressionReader = (scanner: Scanner) => Expression;

const NUMBER = /^\d+(?:\.\d*)?(?:[eE]([+-]?\d+))?$/;
/** Terraform's numbers keep their exponent in 32 bits. */
const MAX_EXPONENT = 2 ** 31 - 1;

export function readNumber(scanner: Scanner): NumberLiteral {
  const { anchor, from: start, source: text } = scanner;
  const match = NUMBER.exec(text);
  if (!match || Math.abs(Number(match[1] ?? 0)) > MAX_EXPONENT) {
    scanner.report('Invalid number literal', 'This is not a number that Terraform can read.');
  }
  scanner.next();
  return { kind: 'number', anchor, start, end: start + text.length, text };
}

/** Reads the attributes, indexes and splats that follow a term. */
export function readTraversals(scanner: Scanner, term: Expression, readKey: ExpressionReader): Expression {
  let source = term;
  let steps: Step[] | undefined;
  while (scanner.at('.') || scanner.at('[')) {
    const start = scanner.from;
    let result: Step | Wrapper;
    if (scanner.take('[')) result = readBrackets(scanner, start, readKey);
    else {
      scanner.next();
      result = scanner.at('*') ? readAttributeSplat(scanner, start) : readDotted(scanner, start);
    }
    if (typeof result === 'function') {
      source = result(withSteps(source, steps));
      if (steps) grow(scanner);
      grow(scanner);
      steps = undefined;
    } else (steps ??= []).push(result);
  }
  return withSteps(source, steps);
}

/** Something other than a static step: it makes a new node around what came before. */
type Wrapper = (source: Expression) => Expression;

function withSteps(source: Expression, steps: readonly Step[] | undefined): Expression {
  const last = steps?.at(-1);
  if (!steps || !last) return source;
  const { anchor, start } = source;
  return source.kind === 'reference'
    ? { kind: 'reference', anchor, start, end: last.end, root: source.root, steps: steps.slice() }
    : { kind: 'traversal', anchor, start, end: last.end, source, steps: steps.slice() };
}

const cutShort =
  (scanner: Scanner): Wrapper =>
  (source) =>
    invalidSince(scanner, source.start, [source]);

function readDotted(scanner: Scanner, start: number): Step | Wrapper {
  const { anchor } = scanner;
  if (scanner.at('name')) {
    const name = scanner.source;
    scanner.next();
    return { kind: 'attribute', anchor, start, end: scanner.to, name };
  }
  if (scanner.at('number')) {
    if (scanner.source.includes('.')) scanner.report('Invalid legacy index syntax', 'Write these indexes in brackets.');
    const key = readNumber(scanner);
    return { kind: 'key', anchor, start, end: key.end, key };
  }
  if (scanner.at('*')) scanner.halt('Nested splat expression not allowed', 'Write both splats as [*].');
  else reportUnexpected(scanner, 'Invalid attribute name', 'Expected a name after the dot.');
  return cutShort(scanner);
}

/** The old `.*` takes only the dotted steps after it; an index applies to its whole result. */
function readAttributeSplat(scanner: Scanner, start: number): Wrapper {
  const { anchor } = scanner;
  scanner.next();
  const item: Expression = { kind: 'splat-item', anchor, start, end: scanner.to };
  const steps: Step[] = [];
  let unfinished: Wrapper | undefined;
  while (!unfinished && scanner.at('.')) {
    const dot = scanner.from;
    scanner.next();
    const step = readDotted(scanner, dot);
    if (typeof step === 'function') unfinished = step;
    else steps.push(step);
  }
  const each = withSteps(item, steps);
  return (source) => {
    const splat: Expression = {
      kind: 'splat',
      anchor,
      start: source.start,
      end: each.end,
      form: 'attribute',
      source,
      each,
    };
    return unfinished ? unfinished(splat) : splat;
  };
}

function readBrackets(scanner: Scanner, start: number, readKey: ExpressionReader): Step | Wrapper {
  if (scanner.take('*')) return readFullSplat(scanner, start, readKey);
  const { anchor, skipsNewlines } = scanner;
  scanner.skipsNewlines = true;
  if (scanner.at('newline')) {
    const { previousEnd } = scanner;
    scanner.next();
    scanner.previousEnd = previousEnd;
  }
  const key = readKey(scanner);
  scanner.skipsNewlines = skipsNewlines;
  if (!scanner.take(']')) haltUnexpected(scanner, 'Missing close bracket on index', 'Expected "]".');
  const end = Math.max(scanner.to, key.end);
  if (key.kind === 'string' || key.kind === 'number' || key.kind === 'keyword') {
    return { kind: 'key', anchor, start, end, key };
  }
  return (source) => ({ kind: 'index', anchor, start: source.start, end, source, key });
}

function readFullSplat(scanner: Scanner, start: number, readKey: ExpressionReader): Wrapper {
  const { anchor } = scanner;
  if (!scanner.take(']')) haltUnexpected(scanner, 'Missing close bracket on splat index', 'Expected "]" after "[*".');
  descend(scanner);
  const each = readTraversals(scanner, { kind: 'splat-item', anchor, start, end: scanner.to }, readKey);
  scanner.depth--;
  return (source) => ({ kind: 'splat', anchor, start: source.start, end: each.end, form: 'full', source, each });
}
