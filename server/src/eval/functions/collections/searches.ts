import { pendingOn, possiblyPendingOn, standIn } from '../../../values/causes';
import { choose, conditionOf } from '../../../values/choice';
import { convert } from '../../../values/convert';
import { equals } from '../../../values/equality';
import type { Failure } from '../../../values/failure';
import { fail } from '../../../values/failure';
import { keyOf } from '../../../values/identity';
import { roundsOf } from '../../../values/members';
import { hasHiddenMembers, memberTypeOf, spelledOut } from '../../../values/parts';
import { BOOL, DYNAMIC, NUMBER, listOf } from '../../../values/type';
import { unify } from '../../../values/unify';
import type { Value } from '../../../values/value';
import {
  FALSE,
  NOT_NULL,
  NULL,
  TRUE,
  boolOf,
  containsPending,
  isAbsent,
  isPending,
  isSequence,
  listValue,
  numberOf,
  opaqueOf,
  typeOf,
} from '../../../values/value';
import type { CallContext, FunctionDefinition } from '../definition';
import { ORDERED, SEQUENCES, awaiting, inAnyState, itemsOf, requireKind } from './arguments';

interface Search {
  readonly name: string;
  /** Whether a member ends the search: a bool in any state. */
  hits(member: Value): Value;
  /** Terraform gives up at an unknown answer, instead of looking for a later hit. */
  readonly stopsAtUnknown?: boolean;
}

/** Whether some member of a known or opaque sequence is a hit. */
function search(args: readonly Value[], { name, hits, stopsAtUnknown }: Search, { call }: CallContext): Value {
  const list = spelledOut(args[0] ?? NULL);
  const condition = conditionOf([list], call);
  const open: Value[] = [];
  const answers = hasHiddenMembers(list)
    ? roundsOf(list, 'sequence', name).map(({ value, presence }) =>
        presence === 'certain' ? hits(value) : choose([hits(value), FALSE], { selector: list, condition }),
      )
    : undefined;
  let hit = false;
  for (const member of answers ?? itemsOf(list)) {
    const answer = answers ? member : hits(member);
    if (isAbsent(answer)) open.push(answer);
    hit = answer.kind === 'bool' && answer.value;
    if (hit || (stopsAtUnknown && answer.kind === 'unknown')) break;
  }
  const pending = open.filter(isPending);
  if (hit && !(stopsAtUnknown && pending.length > 0)) return TRUE;
  if (open.length === 0) return FALSE;
  if (pending.length === 0) return opaqueOf(BOOL, name, args, { refinements: NOT_NULL });
  // An answer that we cannot see may be a hit, and then the unknown ones do not matter.
  const alone = open.length === 1 || open.every((answer) => answer.kind === 'unknown');
  return alone ? pendingOn(BOOL, pending) : possiblyPendingOn(BOOL, pending, condition);
}

function contains(args: readonly Value[], context: CallContext): Value | Failure {
  const [list = NULL, wanted = NULL] = args;
  const hits = (member: Value): Value => equals(wanted, member, context.call);
  return (
    awaiting(args, () => BOOL) ?? requireKind(list, SEQUENCES, 0) ?? search(args, { name: 'contains', hits }, context)
  );
}

const anyTrue = (args: readonly Value[], context: CallContext): Value =>
  search(args, { name: 'anytrue', hits: (member) => (member.kind === 'null' ? FALSE : member) }, context);

function allTrue(args: readonly Value[], context: CallContext): Value {
  const hits = (member: Value): Value => (isAbsent(member) ? member : boolOf(member.kind !== 'bool' || !member.value));
  const anyFalse = search(args, { name: 'alltrue', hits, stopsAtUnknown: true }, context);
  return anyFalse.kind === 'bool' ? boolOf(!anyFalse.value) : anyFalse;
}

function index(args: readonly Value[], { call }: CallContext): Value | Failure {
  const [given = NULL, wanted = NULL] = args;
  const early = awaiting(args, () => NUMBER) ?? requireKind(given, ORDERED, 0);
  if (early) return early;
  const list = spelledOut(given);
  if (!isSequence(list)) return standIn(NUMBER, 'index', args, call);
  const open: Value[] = [];
  for (const [i, item] of list.items.entries()) {
    const equal = equals(item, wanted, call);
    if (isAbsent(equal)) open.push(equal);
    if (equal.kind === 'bool' && equal.value && open.length === 0) return numberOf(i);
    if (equal.kind === 'unknown' || (equal.kind === 'bool' && equal.value)) break;
  }
  if (open.length === 0) return fail('the value is not in the list');
  const pending = open.filter(isPending);
  if (pending.length === 0) return opaqueOf(NUMBER, 'index', args);
  return open.length === 1 ? pendingOn(NUMBER, pending) : possiblyPendingOn(NUMBER, pending, call);
}

function matchKeys([values = NULL, keys = NULL, wanted = NULL]: readonly Value[]): Value | Failure {
  if (itemsOf(values).length !== itemsOf(keys).length) return fail('there must be as many keys as values');
  const type = unify([typeOf(keys), typeOf(wanted)]) ?? DYNAMIC;
  const [names, searched] = [convert(keys, type), convert(wanted, type)];
  if (names.kind === 'failure' || searched.kind === 'failure')
    return fail('the keys and the search set differ in type');
  const element = memberTypeOf(typeOf(values));
  if (itemsOf(searched).length === 0) return listValue(element, []);
  if (containsPending(values) || containsPending(names)) return pendingOn(typeOf(values), [values, names]);
  // Terraform gives an empty list as soon as it cannot tell whether a key matches.
  const firstUnknown = itemsOf(searched).findIndex(containsPending);
  const sought = new Set(
    itemsOf(searched)
      .slice(0, firstUnknown < 0 ? undefined : firstUnknown)
      .map(keyOf),
  );
  const matches = itemsOf(names).map((name) => sought.has(keyOf(name)));
  if (firstUnknown >= 0 && matches.includes(false)) return listValue(element, []);
  return listValue(
    element,
    itemsOf(values).filter((_, i) => matches[i]),
  );
}

const ANY_LIST = listOf(DYNAMIC);

export const searchFunctions: readonly FunctionDefinition[] = [
  {
    name: 'contains',
    description: 'Tells whether a list, set or tuple has an element equal to a value.',
    parameters: [inAnyState('list'), inAnyState('value')],
    returns: BOOL,
    notNull: true,
    call: contains,
  },
  {
    name: 'index',
    description: 'Gives the index of the first element of a list that equals a value.',
    parameters: [inAnyState('list'), inAnyState('value')],
    returns: NUMBER,
    notNull: true,
    call: index,
  },
  {
    name: 'alltrue',
    description: 'Tells whether every element of a list is true.',
    parameters: [{ name: 'list', type: listOf(BOOL), allowOpaque: true }],
    returns: BOOL,
    notNull: true,
    call: allTrue,
  },
  {
    name: 'anytrue',
    description: 'Tells whether some element of a list is true.',
    parameters: [{ name: 'list', type: listOf(BOOL), allowOpaque: true }],
    returns: BOOL,
    notNull: true,
    call: anyTrue,
  },
  {
    name: 'matchkeys',
    description: 'Keeps the values whose keys, at the same index of a second list, are among those sought.',
    parameters: ['values', 'keys', 'searchset'].map((name) => ({ name, type: ANY_LIST })),
    returns: ([values = NULL, keys = NULL, wanted = NULL]) =>
      unify([typeOf(keys), typeOf(wanted)]) ? typeOf(values) : fail('the keys and the search set differ in type'),
    notNull: true,
    call: matchKeys,
  },
];
