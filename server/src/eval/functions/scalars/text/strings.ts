import { standIn } from '../../../../values/causes';
import { fail, type Failure } from '../../../../values/failure';
import { graphemes } from '../../../../values/graphemes';
import { concatenate } from '../../../../values/text';
import { BOOL, listOf, STRING } from '../../../../values/type';
import {
  boolOf,
  containsPending,
  FALSE,
  isSequence,
  listValue,
  NOT_NULL,
  stringOf,
  TRUE,
  type Value,
} from '../../../../values/value';
import type { CallContext, FunctionDefinition } from '../../definition';
import { absentResult, prefixOf } from '../absent';
import {
  integerAt,
  numberParameter,
  stringFunction,
  stringParameter,
  stringResult,
  textAt,
  valueAt,
} from '../arguments';
import { MAX_DOCUMENT_VALUES, MAX_STRING_LENGTH, tooLong, tooMany } from '../limits';
import { lowerCase, titleCase, upperCase } from './letter-case';

function trim(text: string, isCut: (character: string) => boolean): string {
  const characters = [...text];
  const start = characters.findIndex((character) => !isCut(character));
  return start < 0
    ? ''
    : characters.slice(start, characters.findLastIndex((character) => !isCut(character)) + 1).join('');
}

function chomp(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n' || text[end - 1] === '\r') end--;
  return text.slice(0, end);
}

function indent(args: readonly Value[]): Value | Failure {
  const spaces = integerAt(args, 0);
  if (typeof spaces !== 'number') return spaces;
  if (spaces < 0) return fail('the number of spaces cannot be negative', 0);
  const lines = textAt(args, 1).split('\n');
  if (spaces * lines.length > MAX_STRING_LENGTH) return tooLong();
  return stringResult(lines.join(`\n${' '.repeat(spaces)}`));
}

function substring(args: readonly Value[]): Value | Failure {
  const offset = integerAt(args, 1);
  if (typeof offset !== 'number') return offset;
  const length = integerAt(args, 2);
  if (typeof length !== 'number') return length;
  if (offset >= 0 && length === 0) return stringOf('');
  const text = valueAt(args, 0);
  if (text.kind !== 'string') return absentResult(STRING, 'substr', args);
  // After a negative offset, Terraform takes a length of zero to mean all the rest.
  const rest = graphemes(text.value).slice(offset);
  return stringOf((length > 0 ? rest.slice(0, length) : rest).join(''));
}

function startsWith(args: readonly Value[]): Value {
  const text = valueAt(args, 0);
  const start = prefixOf(text);
  const prefix = textAt(args, 1);
  if (start.startsWith(prefix)) return TRUE;
  if (text.kind === 'string') return FALSE;
  // Of an unknown string Terraform says no only if it has seen as many bytes as were asked for.
  const differs =
    text.kind === 'opaque' ? !prefix.startsWith(start) : Buffer.byteLength(start) >= Buffer.byteLength(prefix);
  return differs ? FALSE : absentResult(BOOL, 'startswith', args);
}

function join(args: readonly Value[], { call }: CallContext): Value | Failure {
  const separator = valueAt(args, 0);
  const lists = args.slice(1);
  if (lists.length === 0) return fail('at least one list is required');
  if (!lists.every(isSequence) || lists.some(containsPending)) {
    return absentResult(STRING, 'join', args, call);
  }
  const parts: Value[] = [];
  let length = 0;
  for (const [position, list] of lists.entries()) {
    for (const [index, item] of list.items.entries()) {
      if (item.kind === 'null') return fail(`element ${index} is null, which cannot be joined`, position + 1);
      if (parts.length > 0) parts.push(separator);
      parts.push(item);
      length += prefixOf(separator).length + prefixOf(item).length;
    }
  }
  return length > MAX_STRING_LENGTH ? tooLong() : concatenate(parts);
}

function split(args: readonly Value[]): Value | Failure {
  const separator = textAt(args, 0);
  const text = valueAt(args, 1);
  if (text.kind !== 'string') {
    return standIn(listOf(STRING), 'split', args, undefined, separator ? { notNull: true, minLength: 1 } : NOT_NULL);
  }
  const pieces = separator ? text.value.split(separator) : [...text.value];
  return pieces.length > MAX_DOCUMENT_VALUES ? tooMany() : listValue(STRING, pieces.map(stringOf));
}

export const stringFunctions: readonly FunctionDefinition[] = [
  stringFunction('upper', ['string'], 'Turns every letter into its capital.', upperCase),
  stringFunction('lower', ['string'], 'Turns every capital into its small letter.', lowerCase),
  stringFunction('title', ['string'], 'Starts every word with a capital.', titleCase),
  stringFunction('strrev', ['string'], 'Spells a string backwards.', (text) => graphemes(text).reverse().join('')),
  stringFunction('chomp', ['string'], 'Drops the line breaks that end a string.', chomp),
  stringFunction('trimspace', ['string'], 'Drops white space from both ends of a string.', (text) =>
    trim(text, (character) => /\p{White_Space}/u.test(character)),
  ),
  stringFunction(
    'trim',
    ['string', 'characters'],
    'Drops any of some characters from both ends of a string.',
    (text, cut) => {
      const characters = new Set(cut);
      return trim(text, (character) => characters.has(character));
    },
  ),
  stringFunction(
    'trimprefix',
    ['string', 'prefix'],
    'Drops a prefix once, if the string starts with it.',
    (text, prefix) => (text.startsWith(prefix) ? text.slice(prefix.length) : text),
  ),
  stringFunction(
    'trimsuffix',
    ['string', 'suffix'],
    'Drops a suffix once, if the string ends with it.',
    (text, suffix) => (text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text),
  ),
  {
    name: 'indent',
    description: 'Puts spaces before every line but the first.',
    parameters: [numberParameter('spaces'), stringParameter('string')],
    returns: STRING,
    notNull: true,
    call: indent,
  },
  {
    name: 'substr',
    description:
      'Takes some characters of a string; a negative offset counts from the end, and a length of -1 takes the rest.',
    parameters: [
      { name: 'string', type: STRING, allowOpaque: true },
      numberParameter('offset'),
      numberParameter('length'),
    ],
    returns: STRING,
    notNull: true,
    call: substring,
  },
  {
    name: 'startswith',
    description: 'Tells whether a string starts with a prefix.',
    parameters: [{ name: 'string', type: STRING, allowUnknown: true, allowOpaque: true }, stringParameter('prefix')],
    returns: BOOL,
    notNull: true,
    call: startsWith,
  },
  {
    name: 'endswith',
    description: 'Tells whether a string ends with a suffix.',
    parameters: [stringParameter('string'), stringParameter('suffix')],
    returns: BOOL,
    notNull: true,
    call: (args) => boolOf(textAt(args, 0).endsWith(textAt(args, 1))),
  },
  {
    name: 'strcontains',
    description: 'Tells whether one string occurs in another.',
    parameters: [stringParameter('string'), stringParameter('substring')],
    returns: BOOL,
    call: (args) => boolOf(textAt(args, 0).includes(textAt(args, 1))),
  },
  {
    name: 'join',
    description: 'Makes one string of the strings in lists, with a separator between them.',
    parameters: [{ name: 'separator', type: STRING, allowOpaque: true }],
    variadic: { name: 'lists', type: listOf(STRING), allowOpaque: true },
    returns: STRING,
    notNull: true,
    call: join,
  },
  {
    name: 'split',
    description: 'Cuts a string into a list at every separator.',
    parameters: [stringParameter('separator'), { name: 'string', type: STRING, allowOpaque: true }],
    returns: listOf(STRING),
    notNull: true,
    call: split,
  },
];
