import { pendingOn, standIn } from '../../../values/causes';
import { fromParts } from '../../../values/choice';
import { convert } from '../../../values/convert';
import type { Failure } from '../../../values/failure';
import { fail } from '../../../values/failure';
import { keyOf } from '../../../values/identity';
import type { Num } from '../../../values/number';
import { add, compareNumbers, equalNumbers, signOf } from '../../../values/number';
import { compareStrings } from '../../../values/ordering';
import { hasHiddenMembers, memberTypeOf, partsOf, spelledOut, unordered, within } from '../../../values/parts';
import { refine, refinementsOf } from '../../../values/refinements';
import { DYNAMIC, NUMBER, STRING, listOf, tupleOf } from '../../../values/type';
import type { Part, Value } from '../../../values/value';
import {
  NULL,
  containsPending,
  isPending,
  isSequence,
  isWhollyKnown,
  listValue,
  numberOf,
  opaqueOf,
  tupleValue,
  typeOf,
  withMarks,
} from '../../../values/value';
import type { CallContext, FunctionDefinition } from '../definition';
import {
  NOT_WHOLE,
  SEQUENCES,
  awaiting,
  inAnyState,
  itemsOf,
  marked,
  marksOf,
  originOf,
  requireKind,
  wholeNumber,
} from './arguments';

/** Terraform's own limit on `range`. */
const MAX_RANGE_LENGTH = 1024;

const STRINGS = listOf(STRING);

function compact([list = NULL]: readonly Value[]): Value {
  if (containsPending(list)) return pendingOn(STRINGS, [list]);
  return listValue(
    STRING,
    itemsOf(list).filter((item) => item.kind === 'string' && item.value !== ''),
  );
}

function distinct([list = NULL]: readonly Value[]): Value {
  if (containsPending(list)) return pendingOn(typeOf(list), [list]);
  const seen = new Set<string>();
  return listValue(
    memberTypeOf(typeOf(list)),
    itemsOf(list).filter(
      (item) => seen.size < seen.add(item.kind === 'number' && item.value === 0 ? 'zero' : keyOf(item)).size,
    ),
  );
}

function sort(args: readonly Value[], context: CallContext): Value | Failure {
  const [list = NULL] = args;
  const { minLength, maxLength, incomplete } = refinementsOf(list);
  if (isPending(list)) return refine(pendingOn(STRINGS, [list]), { minLength, maxLength, incomplete });
  if (!isWhollyKnown(list)) {
    // The length stays as it is, but any element may end up anywhere.
    const at = (i: number): Value => standIn(STRING, `sorted ${i}`, args, context.call);
    if (isSequence(list))
      return listValue(
        STRING,
        containsPending(list) ? new Array<Value>(list.items.length).fill(at(0)) : list.items.map((_, i) => at(i)),
      );
    const parts: Part[] = [{ key: undefined, value: at(0), presence: 'repeated' }];
    return fromParts('list', parts, { ...originOf('sort', args, context), refinements: { minLength, maxLength } });
  }
  const strings = itemsOf(list).filter((item) => item.kind === 'string');
  if (strings.length < itemsOf(list).length) return fail('an element is null');
  return listValue(
    STRING,
    strings.sort((a, b) => compareStrings(a.value, b.value)),
  );
}

function reverse([given = NULL]: readonly Value[], context: CallContext): Value | Failure {
  const list = spelledOut(given);
  const failure = requireKind(list, SEQUENCES, 0);
  if (failure) return failure;
  if (list.kind === 'tuple') return withMarks(tupleValue(list.items.toReversed()), list.marks);
  const type = typeOf(list);
  if (isPending(list))
    return pendingOn(type.kind === 'tuple' ? tupleOf(type.elements.toReversed()) : listOf(memberTypeOf(type)), [list]);
  if (!hasHiddenMembers(list)) return withMarks(listValue(memberTypeOf(type), itemsOf(list).toReversed()), list.marks);
  const { minLength, maxLength } = refinementsOf(list);
  const origin = { ...originOf('reverse', [list], context), refinements: { minLength, maxLength } };
  // Past the first uncertain part, the order of the parts says nothing.
  return withMarks(fromParts('list', unordered(partsOf(list, 'sequence').toReversed()), origin), list.marks);
}

function chunkList(args: readonly Value[], context: CallContext): Value | Failure {
  const [list = NULL, given = NULL] = args;
  const type = typeOf(list);
  const pending = awaiting(args, () => listOf(type));
  if (pending) return pending;
  const size = wholeNumber(given);
  if (given.kind === 'number' && (size === undefined || size < 0))
    return fail(`${NOT_WHOLE}, and not a negative one`, 1);
  if (size === undefined || !isSequence(list)) {
    const origin = originOf('chunklist', args, context);
    const members = partsOf(list, 'sequence').map((part) => within(part, 'possible'));
    const chunk = fromParts('list', members, {
      ...origin,
      inputs: [opaqueOf(DYNAMIC, 'chunk', args)],
      refinements: { minLength: 1 },
    });
    return withMarks(
      fromParts('list', [{ key: undefined, value: chunk, presence: 'repeated' }], origin),
      marksOf(args),
    );
  }
  const step = Number(size) || list.items.length;
  const chunks: Value[] = [];
  for (let i = 0; i < list.items.length; i += step)
    chunks.push(listValue(memberTypeOf(type), list.items.slice(i, i + step)));
  return withMarks(listValue(type, chunks), marksOf(args));
}

function range(args: readonly Value[]): Value | Failure {
  const numbers = args.flatMap((value) => (value.kind === 'number' ? [value.value] : []));
  if (numbers.length < 1 || numbers.length > 3) return fail('it takes one, two or three arguments');
  const [start = 0, end = 0, step = compareNumbers(end, start) < 0 ? -1 : 1] =
    numbers.length === 1 ? [0, ...numbers] : numbers;
  const direction = signOf(step) < 0 ? -1 : 1;
  if (compareNumbers(end, start) * direction < 0) return fail('the step leads away from it', 1);
  const items: Value[] = [];
  for (let n: Num | undefined = start; n !== undefined; n = add(n, step)) {
    if (compareNumbers(n, end) * direction > 0 || equalNumbers(n, end)) return listValue(NUMBER, items);
    if (items.length >= MAX_RANGE_LENGTH) break;
    items.push(numberOf(n));
  }
  return fail(`it would give more than ${MAX_RANGE_LENGTH} numbers`);
}

function sum([list = NULL]: readonly Value[]): Value | Failure {
  const failure = requireKind(list, SEQUENCES, 0);
  if (failure) return failure;
  if (itemsOf(list).length === 0) return fail('it is empty', 0);
  if (containsPending(list)) return pendingOn(NUMBER, [list]);
  let total: Num | undefined;
  for (const item of itemsOf(list)) {
    const number = convert(item, NUMBER);
    if (number.kind !== 'number') return fail('every element must be a number', 0);
    total = total === undefined ? number.value : add(total, number.value);
    if (total === undefined) break;
  }
  return total === undefined ? fail('infinities of opposite signs have no sum') : numberOf(total);
}

export const listFunctions: readonly FunctionDefinition[] = [
  {
    name: 'compact',
    description: 'Drops the empty and null strings from a list.',
    parameters: [{ name: 'list', type: STRINGS }],
    returns: STRINGS,
    notNull: true,
    call: compact,
  },
  {
    name: 'distinct',
    description: 'Drops the elements of a list that repeat an earlier one.',
    parameters: [{ name: 'list', type: listOf(DYNAMIC) }],
    returns: ([list = NULL]) => typeOf(list),
    notNull: true,
    call: distinct,
  },
  {
    name: 'sort',
    description: 'Puts a list of strings in lexical order.',
    parameters: [inAnyState('list', STRINGS)],
    returns: STRINGS,
    notNull: true,
    call: sort,
  },
  {
    name: 'reverse',
    description: 'Gives the elements of a list in the opposite order.',
    parameters: [marked('list')],
    returns: DYNAMIC,
    notNull: true,
    call: reverse,
  },
  {
    name: 'chunklist',
    description: 'Cuts a list into lists of at most some size.',
    parameters: [marked('list', listOf(DYNAMIC)), marked('size', NUMBER)],
    returns: listOf(listOf(DYNAMIC)),
    notNull: true,
    call: chunkList,
  },
  {
    name: 'range',
    description: 'Lists numbers up to a limit: range(limit), range(start, limit) or range(start, limit, step).',
    parameters: [],
    variadic: { name: 'numbers', type: NUMBER },
    returns: listOf(NUMBER),
    notNull: true,
    call: range,
  },
  {
    name: 'sum',
    description: 'Adds up the numbers in a list, set or tuple.',
    parameters: [{ name: 'list', type: DYNAMIC }],
    returns: NUMBER,
    notNull: true,
    call: sum,
  },
];
