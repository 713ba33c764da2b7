import type { Node, ParseError } from 'jsonc-parser';
import { MAX_NESTING } from './mistakes';
import type { Anchor, Span } from './span';
import type { SyntaxProblem } from './tree';

/** A JSON file while it is being read. All of its spans share one anchor, at its start. */
export interface JsonSource {
  readonly text: string;
  readonly anchor: Anchor;
  readonly errors: SyntaxProblem[];
  /** It is not valid JSON, so any of its bodies may have lost something. */
  readonly damaged: boolean;
}

export interface Property {
  readonly name: string;
  readonly key: Node;
  readonly value: Node;
}

type Wording = readonly [summary: string, detail: string];

const BAD_STRING = 'Invalid JSON string';
const BAD_NUMBER: Wording = ['Invalid JSON number', 'This is not a number as JSON writes it.'];
const BAD_START: Wording = ['Invalid start of value', 'Expected a JSON value.'];
const COMMENT: Wording = ['Invalid start of value', 'JSON has no comments. In a block, use a property named "//".'];

const WORDINGS: Readonly<Record<string, Wording>> = {
  InvalidNumberFormat: BAD_NUMBER,
  UnexpectedEndOfNumber: BAD_NUMBER,
  PropertyNameExpected: ['Invalid object property name', 'Expected a name in double quotes.'],
  ValueExpected: ['Missing JSON value', 'Expected a value.'],
  ColonExpected: ['Missing property value colon', 'Expected a colon after the name.'],
  // Terraform's own spelling, which is what people search for.
  CommaExpected: ['Missing attribute seperator comma', 'Expected a comma before this.'],
  CloseBraceExpected: ['Unclosed object', 'Expected "}".'],
  CloseBracketExpected: ['Unclosed object', 'Expected "]".'],
  EndOfFileExpected: ['Extraneous data after value', 'Expected the file to end here.'],
  InvalidCommentToken: COMMENT,
  UnexpectedEndOfComment: COMMENT,
  UnexpectedEndOfString: [BAD_STRING, 'Close this string on its own line.'],
  InvalidUnicode: [BAD_STRING, 'Write \\u with four hexadecimal digits.'],
  InvalidEscapeCharacter: [BAD_STRING, 'This string has an escape that JSON does not know.'],
  InvalidCharacter: [BAD_STRING, 'Write control characters as escapes.'],
};

export const spanOfNode = ({ anchor }: JsonSource, node: Node): Span => ({
  anchor,
  start: node.offset,
  end: node.offset + node.length,
});

/** The properties of an object that have a value, in order and with repeats. */
export function propertiesOf(object: Node): Property[] {
  return (object.children ?? []).flatMap(({ children: [key, value] = [] }) =>
    key && value ? [{ name: String(key.value), key, value }] : [],
  );
}

/** Reads strict JSON as far as it goes. Only the first mistake is reported, since the others mostly follow from it. */
export function readJson(path: string, text: string): { source: JsonSource; root: Node | undefined } {
  const jsonc = require('jsonc-parser') as typeof import('jsonc-parser');
  const anchor = { file: path, offset: 0, retired: false };
  const broken = (start: number, end: number, [summary, detail]: Wording): JsonSource => {
    return { text, anchor, errors: [{ span: { anchor, start, end }, summary, detail }], damaged: true };
  };

  const tooDeep = offsetOfExcessNesting(text);
  if (tooDeep !== undefined) {
    const detail = `Plansight reads at most ${MAX_NESTING} levels of nesting.`;
    return { source: broken(tooDeep, tooDeep + 1, ['Nesting too deep', detail]), root: undefined };
  }
  const errors: ParseError[] = [];
  const root = jsonc.parseTree(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return { source: { text, anchor, errors: [], damaged: false }, root };

  const before = text.slice(0, first.offset).trimEnd();
  const closer = text[first.offset];
  if (before.endsWith(',') && (closer === '}' || closer === ']')) {
    const summary = `Trailing comma in ${closer === '}' ? 'object' : 'array'}`;
    return { source: broken(before.length - 1, before.length, [summary, 'JSON allows no comma here.']), root };
  }
  const wording: Wording =
    closer === '\ufeff'
      ? [BAD_START[0], 'Terraform reads no JSON that has a byte-order mark. Save the file without it.']
      : (WORDINGS[jsonc.printParseErrorCode(first.error)] ?? BAD_START);
  return { source: broken(first.offset, first.offset + first.length, wording), root };
}

/** The library recurses for each level. It skips a closing bracket of the wrong kind, and so must this count. */
export function offsetOfExcessNesting(text: string): number | undefined {
  const scanner = (require('jsonc-parser') as typeof import('jsonc-parser')).createScanner(text, true);
  const closers: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const character = text[scanner.getTokenOffset()];
    if (character === '{' || character === '[') closers.push(character === '{' ? '}' : ']');
    else if (character === closers.at(-1)) closers.pop();
    if (closers.length > MAX_NESTING) return scanner.getTokenOffset();
  }
  return undefined;
}
