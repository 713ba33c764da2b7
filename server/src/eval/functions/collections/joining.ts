import { pendingOn, possiblyPendingOn, standIn, undecidedOn } from '../../../values/causes';
import { conditionOf, fromParts } from '../../../values/choice';
import { convert } from '../../../values/convert';
import type { Failure } from '../../../values/failure';
import { fail, failAtLimit } from '../../../values/failure';
import { overlay } from '../../../values/overlay';
import { familyOfValue, mayBe, partsOf, spelledOut, within } from '../../../values/parts';
import { hasOpenLength, isNeverNull, refinementsOf } from '../../../values/refinements';
import type { Span } from '../../../syntax/span';
import type { Type } from '../../../values/type';
import { DYNAMIC, hasDynamic, objectOf, sameType, tupleOf } from '../../../values/type';
import { unify } from '../../../values/unify';
import type { Part, Presence, Value } from '../../../values/value';
import {
  NULL,
  containsPending,
  containsUnknown,
  hasHiddenType,
  hasMembers,
  isPending,
  isSequence,
  listValue,
  mapValue,
  objectValue,
  sizeOf,
  tupleValue,
  typeKindOf,
  typeOf,
  withHiddenType,
  withMarks,
} from '../../../values/value';
import { MAX_VALUE_SIZE } from '../../limits';
import type { CallContext, FunctionDefinition } from '../definition';
import {
  MAPPINGS,
  ORDERED,
  SEQUENCES,
  anything,
  awaiting,
  elementTypeIn,
  entriesOf,
  itemsOf,
  marked,
  marksOf,
  originOf,
  requireKind,
} from './arguments';

/** The type that all arguments have, if they are maps or objects of one. */
function oneType(args: readonly Value[]): Type | undefined {
  const [first] = args.map(typeOf);
  return first && args.every((value) => sameType(typeOf(value), first)) ? first : undefined;
}

function mergedType(args: readonly Value[]): Type {
  const attributes = new Map<string, Type>();
  for (const value of args) {
    const type = typeOf(value);
    if (value.kind === 'maybe' && type.kind === 'object') return DYNAMIC;
    if (type.kind === 'dynamic' || value.kind === 'opaque' || (isPending(value) && type.kind === 'map')) {
      return oneType(args) ?? DYNAMIC;
    }
    if (isPending(value) && type.kind === 'object') for (const [name, t] of type.attributes) attributes.set(name, t);
    for (const [name, member] of entriesOf(value)) attributes.set(name, typeOf(member));
  }
  return oneType(args) ?? objectOf(attributes);
}

function merge(args: readonly Value[], context: CallContext): Value | Failure {
  // Terraform stops checking at an argument of no type, and then takes whatever has no elements.
  const untyped = args.findIndex((value) => typeKindOf(value) === 'dynamic');
  for (const [i, value] of args.entries()) {
    const excused =
      untyped >= 0 &&
      i > untyped &&
      (args.some(isPending) || value.kind === 'null' || refinementsOf(value).maxLength === 0);
    const failure = excused ? undefined : requireKind(value, MAPPINGS, i);
    if (failure) return failure;
  }
  const pending = awaiting(args, () => mergedType(args));
  if (pending) return pending;
  const present = args.filter((value) => value.kind !== 'null').map((v) => (isNeverNull(v) ? spelledOut(v) : v));
  const nullType = present.length === 0 && !args.some(hasHiddenType) ? oneType(args) : undefined;
  if (nullType?.kind === 'object' && nullType.attributes.size > 0) return fail('every argument is a null object');
  const marks = marksOf(present);
  if (present.some((value) => value.kind === 'opaque')) {
    const layers = present.map((source) => {
      const parts = partsOf(source, 'mapping');
      return { source, parts: isNeverNull(source) ? parts : parts.map((part) => within(part, 'possible')) };
    });
    const minLength = Math.max(...present.map((value) => (isNeverNull(value) && refinementsOf(value).minLength) || 0));
    return withMarks(overlay(layers, { ...originOf('merge', args, context), refinements: { minLength } }), marks);
  }
  const entries = new Map<string, Value>();
  for (const value of present) for (const [name, member] of entriesOf(value)) entries.set(name, member);
  const type = args.every((value) => typeKindOf(value) === 'map') ? oneType(args) : undefined;
  const result = type?.kind === 'map' ? mapValue(type.element, entries) : objectValue(entries);
  return withMarks(args.some(hasHiddenType) ? withHiddenType(result) : result, marks);
}

function concatenatedType(args: readonly Value[]): Type {
  const elements: Type[] = [];
  for (const value of args) {
    const type = typeOf(value);
    if (type.kind !== 'tuple' && !isSequence(value)) return DYNAMIC;
    for (const element of type.kind === 'tuple' ? type.elements : itemsOf(value).map(typeOf)) elements.push(element);
  }
  return tupleOf(elements);
}

function concat(given: readonly Value[], context: CallContext): Value | Failure {
  if (given.length === 0) return fail('it needs at least one argument');
  const visible = !given.some((value) => hasHiddenType(value) && hasDynamic(typeOf(value)));
  const list = visible && given.every((value) => typeKindOf(value) === 'list') ? unify(given.map(typeOf)) : undefined;
  for (const [i, value] of given.entries()) {
    const failure = requireKind(value, ORDERED, i);
    if (failure) return failure;
    if (value.kind === 'unknown' && value.type.kind === 'list') break;
  }
  const pending = awaiting(given, () => list ?? concatenatedType(given));
  if (pending) return pending;
  if (given.reduce((size, value) => size + sizeOf(value), 0) > MAX_VALUE_SIZE) {
    return failAtLimit(`its value has more than ${MAX_VALUE_SIZE} parts`);
  }
  const args: Value[] = [];
  for (const [i, value] of given.entries()) {
    // An opaque list that stands for a tuple would leave the elements as they are.
    const converted = list && !given.some(hasHiddenType) ? convert(value, list) : value;
    if (converted.kind === 'failure') return fail(converted.message, i);
    args.push(spelledOut(converted));
  }
  if (args.every(isSequence)) {
    const items = args.flatMap(itemsOf);
    const result = list?.kind === 'list' ? listValue(elementTypeIn(items, list.element), items) : tupleValue(items);
    return withMarks(args.some(hasHiddenType) ? withHiddenType(result) : result, marksOf(args));
  }
  const minLength = args.reduce((sum, value) => sum + (refinementsOf(value).minLength ?? 0), 0);
  const parts = args.flatMap((value) => partsOf(value, 'sequence'));
  return withMarks(
    fromParts('list', parts, { ...originOf('concat', args, context), refinements: { minLength } }),
    marksOf(args),
  );
}

/** What flattening has found so far. */
interface Flattening {
  readonly parts: Part[];
  readonly pending: Value[];
  marks: number;
}

function flattenInto(found: Flattening, sequence: Value, outer: Presence, outerCondition: Span | undefined): void {
  found.marks |= sequence.marks;
  const wait = (value: Value, presence: Presence, condition: Span | undefined): void =>
    void found.pending.push(
      presence === 'certain' ? pendingOn(DYNAMIC, [value], condition) : possiblyPendingOn(DYNAMIC, [value], condition),
    );
  const condition = outer === 'certain' ? conditionOf([sequence], outerCondition) : outerCondition;
  const openSet = hasOpenLength(sequence) || (sequence.kind === 'opaque' && sequence.type.kind === 'set');
  if (openSet && containsPending(sequence)) return wait(sequence, outer, condition);
  for (const part of partsOf(sequence, 'sequence')) {
    const { value, presence } = within(part, outer);
    // Terraform takes a marked unknown of no type for a single element.
    const single =
      value.kind === 'null' ||
      !mayBe(value, 'sequence') ||
      (value.kind === 'unknown' && value.marks !== 0 && value.type.kind === 'dynamic');
    if (single) found.parts.push({ key: undefined, value, presence });
    else if (isPending(value)) {
      found.marks |= value.marks;
      wait(value, presence, condition);
    } else if (value.kind === 'opaque' && value.refinements.notNull === false) {
      const either = within({ key: undefined, value: NULL, presence }, 'possible');
      found.parts.push(either);
      flattenInto(found, value, either.presence, conditionOf([value], condition));
    } else if (value.kind === 'opaque' && value.type.kind === 'dynamic' && !hasMembers(value)) {
      found.marks |= value.marks;
      found.parts.push({ key: undefined, value, presence: 'repeated' });
    } else flattenInto(found, value, presence, condition);
  }
}

function flatten(args: readonly Value[], context: CallContext): Value | Failure {
  const [list = NULL] = args;
  const pending = awaiting(args, () => DYNAMIC);
  if (pending) return pending;
  // Terraform checks the type only of a value that is wholly known.
  const unchecked = familyOfValue(list) === 'mapping' && containsPending(list);
  if (unchecked && !containsUnknown(list)) return undecidedOn(DYNAMIC, args);
  const failure = unchecked ? undefined : requireKind(list, SEQUENCES, 0);
  if (failure) return failure;
  if (familyOfValue(list) === 'dynamic') return withMarks(standIn(DYNAMIC, 'flatten', args), list.marks);
  const found: Flattening = { parts: [], pending: [], marks: 0 };
  flattenInto(found, list, 'certain', context.call);
  const { parts, marks } = found;
  if (found.pending.length > 0) return withMarks(pendingOn(DYNAMIC, found.pending), marks);
  if (parts.every((part) => part.presence === 'certain'))
    return withMarks(tupleValue(parts.map((part) => part.value)), marks);
  return withMarks(fromParts('list', parts, originOf('flatten', args, context)), marks);
}

export const joiningFunctions: readonly FunctionDefinition[] = [
  {
    name: 'merge',
    description: 'Combines maps or objects into one. Where keys collide, the later argument wins.',
    parameters: [],
    variadic: anything('maps'),
    returns: DYNAMIC,
    notNull: true,
    joins: 'mapping',
    call: merge,
  },
  {
    name: 'concat',
    description: 'Joins lists or tuples end to end.',
    parameters: [],
    variadic: marked('lists'),
    returns: DYNAMIC,
    notNull: true,
    joins: 'sequence',
    call: concat,
  },
  {
    name: 'flatten',
    description: 'Replaces every list, set or tuple inside a list with its elements, at any depth.',
    parameters: [marked('list')],
    returns: DYNAMIC,
    notNull: true,
    call: flatten,
  },
];
