import { pendingOn, standIn } from '../../../values/causes';
import { choose, conditionOf, fromParts } from '../../../values/choice';
import type { Failure } from '../../../values/failure';
import { fail } from '../../../values/failure';
import { graphemeCount } from '../../../values/graphemes';
import { findMember, pickAny } from '../../../values/members';
import { fixedPrefix, memberTypeOf, partsOf, spelledOut, within } from '../../../values/parts';
import { hasOpenLength, inclusive, refine, refinementsOf } from '../../../values/refinements';
import type { Type } from '../../../values/type';
import { BOOL, DYNAMIC, NUMBER, tupleOf } from '../../../values/type';
import type { Refinements, Value } from '../../../values/value';
import {
  NOT_NULL,
  NULL,
  containsPending,
  hasHiddenType,
  isAbsent,
  isPending,
  isSequence,
  listValue,
  nullOf,
  numberOf,
  opaqueOf,
  tupleValue,
  typeKindOf,
  typeOf,
  withMarks,
} from '../../../values/value';
import type { CallContext, FunctionDefinition } from '../definition';
import {
  MAPPINGS,
  NOT_WHOLE,
  ORDERED,
  SEQUENCES,
  awaiting,
  inAnyState,
  marked,
  originOf,
  requireKind,
  wholeNumber,
} from './arguments';

/** The number of members, where the value or its type tells it. */
function fixedLength(value: Value): number | undefined {
  if (!isAbsent(value)) return hasOpenLength(value) ? undefined : refinementsOf(value).minLength;
  if (value.kind === 'opaque' && value.element) return undefined;
  return value.type.kind === 'tuple'
    ? value.type.elements.length
    : value.type.kind === 'object'
      ? value.type.attributes.size
      : undefined;
}

function lengthRange(value: Value): Refinements {
  const { prefix = '', minLength = 0, maxLength, incomplete } = refinementsOf(value);
  if (hasOpenLength(value)) return { notNull: true, min: inclusive(1), max: inclusive(value.items.length) };
  const kind = typeKindOf(value);
  if (kind === 'dynamic' && value.kind !== 'opaque') return NOT_NULL;
  const min = inclusive(kind === 'string' ? graphemeCount(prefix) : minLength);
  return { notNull: true, min, max: maxLength === undefined ? undefined : inclusive(maxLength), incomplete };
}

function length([value = NULL]: readonly Value[], { call }: CallContext): Value | Failure {
  const failure = requireKind(value, ['string', ...SEQUENCES, ...MAPPINGS], 0);
  if (failure) return failure;
  const count = value.kind === 'string' ? graphemeCount(value.value) : fixedLength(value);
  if (count !== undefined) return withMarks(numberOf(count), value.marks);
  const range = lengthRange(value);
  if (value.kind !== 'opaque') return withMarks(standIn(NUMBER, 'length', [value], call, range), value.marks);
  // A set with members that are not known has no known length, but Terraform knows that it is not empty.
  const pending = value.type.kind === 'set' && containsPending(value);
  const result = pending ? pendingOn(NUMBER, [value], call) : opaqueOf(NUMBER, 'length', [value]);
  return withMarks(refine(result, pending ? { notNull: true, min: inclusive(1) } : range), value.marks);
}

function element(args: readonly Value[], { call }: CallContext): Value | Failure {
  const [given = NULL, index = NULL] = args;
  const failure = requireKind(given, ORDERED, 0);
  if (failure) return failure;
  const list = spelledOut(given);
  const kind = typeKindOf(list);
  const whole = wholeNumber(index);
  const count = fixedLength(list);
  if (index.kind === 'number' && (kind === 'tuple' || !isPending(list))) {
    if (whole === undefined) return fail(NOT_WHOLE, 1);
    if (count === 0) return fail('the list is empty');
  }
  const position =
    whole !== undefined && count ? Number(((whole % BigInt(count)) + BigInt(count)) % BigInt(count)) : undefined;
  const pending = awaiting(args, () => {
    const type = typeOf(list);
    return (type.kind === 'tuple' ? type.elements[position ?? -1] : undefined) ?? memberTypeOf(type);
  });
  if (pending) return pending;
  // An index below the least length does not wrap around.
  const direct =
    position ??
    (whole !== undefined && whole >= 0 && whole < Math.max(refinementsOf(list).minLength ?? 0, 1)
      ? Number(whole)
      : undefined);
  const found =
    direct === undefined
      ? pickAny(list, 'sequence', opaqueOf(NUMBER, 'wrapped', [index]), call)
      : findMember(list, numberOf(direct), call)?.value;
  return withMarks(found ?? opaqueOf(DYNAMIC, 'element', args), list.marks);
}

function one([given = NULL]: readonly Value[], { call }: CallContext): Value | Failure {
  const list = spelledOut(given);
  const type = typeOf(list);
  const count = fixedLength(list);
  const failure = requireKind(list, SEQUENCES, 0);
  if (failure) return failure;
  if ((count ?? 0) > 1) return fail('it has more than one element', 0);
  const member: Type = (type.kind === 'tuple' ? type.elements[0] : undefined) ?? memberTypeOf(type);
  if (isPending(list)) return pendingOn(member, [list]);
  if (isSequence(list))
    return hasOpenLength(list) ? standIn(member, 'one', [list], call) : (list.items[0] ?? nullOf(member));
  const only =
    type.kind === 'set' ? pickAny(list, 'sequence', numberOf(0), call) : findMember(list, numberOf(0), call)?.value;
  if (!only || (refinementsOf(list).minLength ?? 0) > 0) return only ?? NULL;
  const selector = opaqueOf(BOOL, 'is empty', [list]);
  return choose([only, hasHiddenType(list) ? NULL : nullOf(member)], {
    selector,
    condition: conditionOf([list], call),
  });
}

function slice(args: readonly Value[], context: CallContext): Value | Failure {
  const [given = NULL, ...bounds] = args;
  const failure = requireKind(given, ORDERED, 0);
  if (failure) return failure;
  const list = spelledOut(given);
  const count = fixedLength(list) ?? Infinity;
  for (const [i, bound] of bounds.entries()) {
    const index = wholeNumber(bound);
    if (bound.kind !== 'number') continue;
    if (index === undefined) return fail(NOT_WHOLE, i + 1);
    if (index < 0 || index > count) return fail(index < 0 ? 'it is negative' : 'it is past the end of the list', i + 1);
  }
  const [start, end] = bounds.map((bound) => (bound.kind === 'number' ? Number(wholeNumber(bound)) : undefined));
  const known = start !== undefined && end !== undefined;
  if (known && start > end) return fail('it is greater than the end', 1);
  const pending = awaiting(args, () => {
    const type = typeOf(list);
    return type.kind !== 'tuple' ? type : known ? tupleOf(type.elements.slice(start, end)) : DYNAMIC;
  });
  if (pending) return pending;
  if (isSequence(list) && known) {
    const items = list.items.slice(start, end);
    return withMarks(
      list.kind === 'tuple' ? tupleValue(items) : listValue(memberTypeOf(typeOf(list)), items),
      list.marks,
    );
  }
  const all = partsOf(list, 'sequence');
  const fixed = known && end <= fixedPrefix(all);
  const parts = fixed ? all.slice(start, end) : all.map((part) => within(part, 'possible'));
  const refinements = known ? { minLength: end - start, maxLength: end - start } : undefined;
  return withMarks(fromParts('list', parts, { ...originOf('slice', args, context), refinements }), list.marks);
}

export const selectionFunctions: readonly FunctionDefinition[] = [
  {
    name: 'length',
    description: 'Counts the elements of a collection, or the characters of a string.',
    parameters: [{ ...marked('value'), allowDynamic: true }],
    returns: NUMBER,
    constantTime: true,
    call: length,
  },
  {
    name: 'element',
    description: 'Gives the element of a list at an index, which wraps around at either end.',
    parameters: [marked('list'), inAnyState('index', NUMBER)],
    returns: DYNAMIC,
    constantTime: true,
    call: element,
  },
  {
    name: 'one',
    description: 'Gives the only element of a list, set or tuple, or null if it has none.',
    parameters: [inAnyState('list')],
    returns: DYNAMIC,
    constantTime: true,
    call: one,
  },
  {
    name: 'slice',
    description: 'Gives the elements of a list from one index up to, but not including, another.',
    parameters: [marked('list'), inAnyState('start_index', NUMBER), inAnyState('end_index', NUMBER)],
    returns: DYNAMIC,
    notNull: true,
    call: slice,
  },
];
