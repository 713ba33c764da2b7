import { anyMember } from '../../../../values/access';
import { fail, type Failure } from '../../../../values/failure';
import { hasOpenLength } from '../../../../values/refinements';
import { concatenate } from '../../../../values/text';
import { DYNAMIC, listOf, STRING } from '../../../../values/type';
import {
  containsPending,
  isAbsent,
  isSequence,
  listValue,
  NOT_NULL,
  opaqueOf,
  stringOf,
  typeKindOf,
  type Value,
} from '../../../../values/value';
import type { CallContext, FunctionDefinition, Parameter } from '../../definition';
import { absentResult } from '../absent';
import { stringParameter, textAt } from '../arguments';
import { MAX_STRING_LENGTH, tooLong } from '../limits';
import { parseFormat } from './parse';
import { applyVerb } from './verbs';

const STRINGS = listOf(STRING);

function render(text: string, values: readonly Value[]): Value | Failure {
  const format = parseFormat(text);
  if (format.kind === 'failure') return format;
  const pieces: Value[] = [];
  let length = 0;
  for (const part of format.parts) {
    let piece: string | Value | Failure;
    if (typeof part === 'string') {
      piece = part;
    } else {
      const value = values[part.argument];
      piece = value
        ? applyVerb(part, value)
        : fail(`there is no value for ${part.text}: the format takes ${format.arity}`);
    }
    if (typeof piece !== 'string' && piece.kind === 'failure') return piece;
    if (typeof piece === 'string' && (length += piece.length) > MAX_STRING_LENGTH) return tooLong();
    pieces.push(typeof piece === 'string' ? stringOf(piece) : piece);
  }
  if (values.length > format.arity) return fail('the format has no verb for this value', format.arity + 1);
  return concatenate(pieces);
}

/** With an unknown value Terraform checks nothing, and knows only what stands before the first `%`. */
function format(args: readonly Value[], { call }: CallContext): Value | Failure {
  const text = textAt(args, 0);
  const values = args.slice(1);
  if (!values.some(containsPending)) return render(text, values);
  const start = text.slice(0, Math.max(text.indexOf('%'), 0));
  return concatenate([stringOf(start), absentResult(STRING, 'format', args, call)]);
}

const renderElement = (text: string, values: readonly Value[]): Value | Failure =>
  values.some(containsPending) ? absentResult(STRING, 'format', values) : render(text, values);

/** A sequence, or what may be one, whose elements we cannot count and put in order. */
function isUncounted(value: Value): boolean {
  return isAbsent(value) ? ['list', 'set', 'tuple', 'dynamic'].includes(typeKindOf(value)) : hasOpenLength(value);
}

/** Over opaque lists the length is opaque, and only the elements can be unknown. */
function uncountedList(args: readonly Value[]): Value {
  const uncounted = args.filter(isUncounted);
  if (uncounted.some((value) => value.kind !== 'opaque' && containsPending(value))) {
    return absentResult(STRINGS, 'formatlist', args);
  }
  if (!args.some(containsPending)) return opaqueOf(STRINGS, 'formatlist', args, { refinements: NOT_NULL });
  const members = args.map((value) => (value.kind === 'opaque' && isUncounted(value) ? anyMember(value).value : value));
  return opaqueOf(STRINGS, 'formatlist', args, {
    refinements: NOT_NULL,
    element: absentResult(STRING, 'format', members),
    condition: uncounted.find((value) => value.kind === 'opaque')?.condition,
  });
}

function formatList(args: readonly Value[]): Value | Failure {
  const text = textAt(args, 0);
  const values = args.slice(1);
  let count: number | undefined;
  for (const [index, value] of values.entries()) {
    if (!isSequence(value) || isUncounted(value)) continue;
    count ??= value.items.length;
    if (value.items.length !== count) {
      return fail(`this list has ${value.items.length} elements, but an earlier one has ${count}`, index + 1);
    }
  }
  if (values.some(isUncounted)) return uncountedList(args);

  const items: Value[] = [];
  let length = 0;
  for (let i = 0; i < (count ?? 1); i++) {
    const item = renderElement(
      text,
      values.map((value) => (isSequence(value) ? (value.items[i] ?? value) : value)),
    );
    if (item.kind === 'failure') return values.length > 0 ? { ...item, argument: undefined } : item;
    if (item.kind === 'string' && (length += item.value.length) > MAX_STRING_LENGTH) return tooLong();
    items.push(item);
  }
  return listValue(STRING, items);
}

const VALUES: Parameter = {
  name: 'values',
  type: DYNAMIC,
  allowNull: true,
  allowUnknown: true,
  allowDynamic: true,
  allowOpaque: true,
};

export const formatFunctions: readonly FunctionDefinition[] = [
  {
    name: 'format',
    description: 'Fills the verbs of a format, such as %s and %03d, with values.',
    parameters: [stringParameter('format')],
    variadic: VALUES,
    returns: STRING,
    notNull: true,
    call: format,
  },
  {
    name: 'formatlist',
    description: 'Fills a format once for each element of the lists among the values.',
    parameters: [stringParameter('format')],
    variadic: VALUES,
    returns: STRINGS,
    notNull: true,
    call: formatList,
  },
];
