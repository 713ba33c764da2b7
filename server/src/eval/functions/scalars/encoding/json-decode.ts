import { fail, type Failure } from '../../../../values/failure';
import { parseNumber } from '../../../../values/number';
import { sameType } from '../../../../values/type';
import {
  FALSE,
  NULL,
  numberOf,
  objectValue,
  stringOf,
  TRUE,
  tupleValue,
  typeOf,
  type Value,
} from '../../../../values/value';
import { MAX_DOCUMENT_VALUES, MAX_DOCUMENT_DEPTH, tooDeep, tooMany } from '../limits';

const KEYWORDS = new Map<string, Value>([
  ['true', TRUE],
  ['false', FALSE],
  ['null', NULL],
]);

/** The part of the text that is one JSON value. Terraform ignores all from a surplus closing bracket onwards. */
function validPart(text: string): string | Failure {
  try {
    JSON.parse(text);
    return text;
  } catch (error) {
    // The engine's own message quotes the text, and differs between versions.
    const [, afterValue, digits] = /(after JSON )?at position (\d+)/.exec(String(error)) ?? [];
    if (digits === undefined) return fail('the text is not valid JSON');
    const before = text.slice(0, Number(digits));
    if (afterValue && /[\]}]/.test(text.charAt(before.length))) return before;
    return fail(`the text is not valid JSON (line ${before.split('\n').length})`);
  }
}

/** The brackets, strings, numbers and keywords of valid JSON. */
function* tokensOf(text: string): Generator<string> {
  const start = /[[\]{}"]|[\w.+-]+/g;
  const quoteOrEscape = /"|\\./g;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    if (match[0] === '"') {
      quoteOrEscape.lastIndex = start.lastIndex;
      while (quoteOrEscape.exec(text)?.[0].startsWith('\\'));
      start.lastIndex = quoteOrEscape.lastIndex;
    }
    yield text.slice(match.index, start.lastIndex);
  }
}

function scalarOf(token: string): Value {
  if (token.startsWith('"')) {
    const escaped = token.includes('\\');
    return stringOf(escaped ? (JSON.parse(token) as string).replace(/\p{Surrogate}/gu, '\ufffd') : token.slice(1, -1));
  }
  return KEYWORDS.get(token) ?? numberOf(parseNumber(token) ?? Number(token));
}

/** A property may be repeated only with a value of the same type; the last one counts. */
function objectOf(namesAndValues: readonly Value[]): Value | Failure {
  const entries = new Map<string, Value>();
  for (let i = 0; i < namesAndValues.length; i += 2) {
    const [name, value] = [namesAndValues[i], namesAndValues[i + 1]];
    if (name?.kind !== 'string' || !value) throw new Error('JSON that was found valid has a malformed property');
    const earlier = entries.get(name.value);
    if (earlier && !sameType(typeOf(earlier), typeOf(value))) return fail(`the property "${name.value}" is repeated`);
    entries.set(name.value, value);
  }
  return objectValue(entries);
}

/** JSON.parse judges the syntax, but would round large numbers and hide repeated properties. */
export function decodeJson(text: string): Value | Failure {
  const valid = validPart(text);
  if (typeof valid !== 'string') return valid;
  const enclosing: Value[][] = [];
  let members: Value[] = [];
  let count = 0;
  for (const token of tokensOf(valid)) {
    if (token === '[' || token === '{') {
      if (enclosing.push(members) > MAX_DOCUMENT_DEPTH) return tooDeep();
      members = [];
      continue;
    }
    if (++count > MAX_DOCUMENT_VALUES) return tooMany();
    const value = token === ']' ? tupleValue(members) : token === '}' ? objectOf(members) : scalarOf(token);
    if (value.kind === 'failure') return value;
    if (token === ']' || token === '}') members = enclosing.pop() ?? [];
    members.push(value);
  }
  return members[0] ?? NULL;
}
