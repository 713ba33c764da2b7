import { fail, type Failure } from '../../../../values/failure';
import { DYNAMIC, listOf, objectOf, STRING, tupleOf, type Type } from '../../../../values/type';
import { listValue, nullOf, objectValue, stringOf, tupleValue, type Value } from '../../../../values/value';
import type { FunctionDefinition } from '../../definition';
import { stringFunction, stringParameter, textAt, valueAt } from '../arguments';
import { MAX_DOCUMENT_VALUES, MAX_STRING_LENGTH, tooLong, tooMany } from '../limits';
import { compilePattern, groupText, type Match, type Pattern } from './pattern';

/** A string without groups, a tuple of unnamed groups, or an object of named ones. */
function matchType(args: readonly Value[]): Type | Failure {
  const source = valueAt(args, 0);
  if (source.kind !== 'string') return DYNAMIC;
  const pattern = compilePattern(source.value);
  if (pattern.kind === 'failure') return { ...pattern, argument: 0 };
  const names = pattern.groupNames;
  if (names.length === 0) return STRING;
  if (names.every((name) => name === '')) return tupleOf(names.map(() => STRING));
  if (names.includes('')) return fail('either every group of the regular expression has a name, or none', 0);
  return objectOf(new Map(names.map((name) => [name, STRING])));
}

function matchValue({ groupNames }: Pattern, text: string, match: Match): Value {
  const group = (index: number): Value => {
    const found = groupText(text, match, index);
    return found === undefined ? nullOf(STRING) : stringOf(found);
  };
  if (groupNames.length === 0) return group(0);
  if (groupNames[0] === '') return tupleValue(groupNames.map((_, i) => group(i + 1)));
  return objectValue(new Map(groupNames.map((name, i) => [name, group(i + 1)])));
}

function firstMatch(args: readonly Value[]): Value | Failure {
  const pattern = compilePattern(textAt(args, 0));
  if (pattern.kind === 'failure') return pattern;
  const text = textAt(args, 1);
  const [match] = pattern.find(text, 1);
  return match ? matchValue(pattern, text, match) : fail('the pattern matches no part of the string');
}

function allMatches(args: readonly Value[]): Value | Failure {
  const pattern = compilePattern(textAt(args, 0));
  if (pattern.kind === 'failure') return pattern;
  const type = matchType(args);
  if (type.kind === 'failure') return type;
  const text = textAt(args, 1);
  const most = Math.floor(MAX_DOCUMENT_VALUES / (pattern.groupNames.length + 1));
  const matches = pattern.find(text, most + 1);
  if (matches.length > most) return tooMany();
  return listValue(
    type,
    matches.map((match) => matchValue(pattern, text, match)),
  );
}

/** The name takes every letter and digit that follows, so `$1a` is the group "1a", which is empty. */
const GROUP_REFERENCE = /\$(?:\$|\{([\p{L}\p{Nd}_]+)\}|([\p{L}\p{Nd}_]+))/gu;

/** Literal text, and the numbers of the groups that go between. */
function parseReplacement(replacement: string, { groupNames }: Pattern): (string | number)[] {
  const parts: (string | number)[] = [];
  let end = 0;
  for (const reference of replacement.matchAll(GROUP_REFERENCE)) {
    parts.push(replacement.slice(end, reference.index));
    end = reference.index + reference[0].length;
    const name = reference[1] ?? reference[2];
    if (name === undefined) parts.push('$');
    else if (/^(0|[1-9]\d*)$/.test(name)) parts.push(Number(name));
    else parts.push(...groupNames.flatMap((groupName, i) => (groupName === name ? [i + 1] : [])));
  }
  return [...parts, replacement.slice(end)];
}

function replaceMatches(text: string, source: string, replacement: string): string | Failure {
  const pattern = compilePattern(source);
  if (pattern.kind === 'failure') return pattern;
  const parts = parseReplacement(replacement, pattern);
  const most = Math.floor(MAX_DOCUMENT_VALUES / (pattern.groupNames.length + parts.length));
  const matches = pattern.find(text, most + 1);
  if (matches.length > most) return tooMany();
  let result = '';
  let end = 0;
  for (const match of matches) {
    result += text.slice(end, match[0]);
    end = match[1] ?? end;
    for (const part of parts) {
      result += typeof part === 'string' ? part : (groupText(text, match, part) ?? '');
      if (result.length > MAX_STRING_LENGTH) return tooLong();
    }
  }
  return result + text.slice(end);
}

function replace(text: string, search: string, replacement: string): string | Failure {
  if (search.length > 1 && search.startsWith('/') && search.endsWith('/')) {
    return replaceMatches(text, search.slice(1, -1), replacement);
  }
  const pieces = search ? text.split(search) : ['', ...text, ''];
  return (pieces.length - 1) * replacement.length > MAX_STRING_LENGTH ? tooLong() : pieces.join(replacement);
}

export const regexFunctions: readonly FunctionDefinition[] = [
  {
    name: 'regex',
    description: 'Gives the first match of a regular expression, or its groups, and fails if there is none.',
    parameters: [stringParameter('pattern'), stringParameter('string')],
    returns: matchType,
    notNull: true,
    call: firstMatch,
  },
  {
    name: 'regexall',
    description: 'Lists every match of a regular expression, or the groups of each.',
    parameters: [stringParameter('pattern'), stringParameter('string')],
    returns(args) {
      const type = matchType(args);
      return type.kind === 'failure' ? type : listOf(type);
    },
    notNull: true,
    call: allMatches,
  },
  stringFunction(
    'replace',
    ['string', 'search', 'replacement'],
    'Replaces every occurrence of a substring, or of a regular expression written between slashes.',
    replace,
  ),
];
