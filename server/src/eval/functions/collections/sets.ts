import { pendingOn, standIn } from '../../../values/causes';
import { fromParts } from '../../../values/choice';
import { convert } from '../../../values/convert';
import type { Failure } from '../../../values/failure';
import { fail, failAtLimit } from '../../../values/failure';
import { keyOf } from '../../../values/identity';
import { hasHiddenMembers, memberTypeOf, partsOf, spelledOut, unordered, within } from '../../../values/parts';
import { hasOpenLength, refine, refinementsOf } from '../../../values/refinements';
import { specialize } from '../../../values/specialize';
import type { CollectionType, Type } from '../../../values/type';
import { DYNAMIC, STRING, listOf, setOf, tupleOf } from '../../../values/type';
import { unify } from '../../../values/unify';
import type { Part, Presence, Value } from '../../../values/value';
import {
  NULL,
  containsPending,
  hasHiddenType,
  isPending,
  isSequence,
  isWhollyKnown,
  listValue,
  numberOf,
  setValue,
  sizeOf,
  tupleValue,
  typeKindOf,
  typeOf,
  withMarks,
} from '../../../values/value';
import type { CallContext, FunctionDefinition, Parameter } from '../definition';
import {
  SEQUENCES,
  awaiting,
  elementTypeIn,
  inAnyState,
  itemsOf,
  marked,
  marksOf,
  originOf,
  requireKind,
} from './arguments';

/** The most elements, over all its tuples, that `setproduct` gives. */
export const MAX_PRODUCT_SIZE = 500_000;

/** Terraform bounds the length of an unknown product only below these. */
const MAX_REFINED_FACTOR = 1024;
const MAX_REFINED_PRODUCT = 2048;

function elementTypeOfSets(sets: readonly Value[]): Type | undefined {
  const types = sets
    .filter((set) => !isSequence(set) || set.items.length > 0 || memberTypeOf(typeOf(set)).kind !== 'dynamic')
    .map((set) => memberTypeOf(typeOf(set)));
  if (sets.some(hasHiddenType)) return types.some((type) => type.kind === 'string') ? STRING : DYNAMIC;
  return types.length > 0 ? unify(types) : DYNAMIC;
}

type SetOperation = (sets: readonly Value[], element: Type, context: CallContext) => Value | Failure;

/** Converts the sets to one type, and hands them on unless one is unknown. */
const onSets =
  (operation: SetOperation) =>
  (args: readonly Value[], context: CallContext): Value | Failure => {
    const element = elementTypeOfSets(args);
    if (!element) return fail('the sets have no element type in common');
    const sets: Value[] = [];
    for (const [i, given] of args.some(isPending) ? [] : args.entries()) {
      const set = convert(given, setOf(element));
      if (set.kind === 'failure') return fail(set.message, i);
      sets.push(set);
    }
    return awaiting([...args, ...sets], () => setOf(element)) ?? operation(sets, element, context);
  };

const union: SetOperation = (sets, element, context) => {
  if (sets.every(isSequence)) {
    const members = sets.flatMap(itemsOf);
    return setValue(elementTypeIn(members, element), members);
  }
  const parts = sets.flatMap((set) =>
    partsOf(set, 'sequence').map((part) => (isWhollyKnown(part.value) ? part : within(part, 'possible'))),
  );
  const seen = new Set<string>();
  const certainFirst = unordered(parts).reverse();
  const distinct = certainFirst.filter(({ value }) => !isWhollyKnown(value) || seen.size < seen.add(keyOf(value)).size);
  return fromParts('set', distinct, originOf('setunion', sets, context));
};

const filtered =
  (name: string, keeps: (found: boolean) => boolean): SetOperation =>
  (sets, element, { call }) => {
    if (!sets.every(isWhollyKnown)) return standIn(setOf(element), name, sets, call);
    const [first = NULL, ...others] = sets;
    const keys = others.map((set) => new Set(itemsOf(set).map(keyOf)));
    return setValue(
      element,
      itemsOf(first).filter((item) => keys.every((set) => keeps(set.has(keyOf(item))))),
    );
  };

function productType(args: readonly Value[]): CollectionType | Failure {
  const elements: Type[] = [];
  for (const [i, value] of args.entries()) {
    const type = typeOf(value);
    const failure = requireKind(value, SEQUENCES, i);
    if (failure) return failure;
    const members = type.kind === 'tuple' && !hasHiddenType(value) ? type.elements : [];
    const element = members.length > 0 ? unify(members) : memberTypeOf(type);
    if (!element) return fail('its elements have no type in common', i);
    elements.push(element);
  }
  return (args.some((value) => typeKindOf(value) === 'set') ? setOf : listOf)(tupleOf(elements));
}

function pendingProduct(args: readonly Value[], type: Type, pending: readonly Value[], context: CallContext): Value {
  const result = pendingOn(type, pending, context.call);
  const lengths = args.map((value) => {
    const own = typeOf(value);
    return (own.kind === 'tuple' ? own.elements.length : refinementsOf(value).maxLength) ?? Infinity;
  });
  let maxLength = 1;
  for (const length of lengths) {
    maxLength *= length;
    if (length > MAX_REFINED_FACTOR || maxLength > MAX_REFINED_PRODUCT) return result;
  }
  return refine(result, { minLength: Math.min(maxLength, 1), maxLength });
}

function setProduct(given: readonly Value[], context: CallContext): Value | Failure {
  if (given.length < 2) return fail('it needs at least two arguments');
  const args = given.map(spelledOut);
  const type = productType(args);
  if (type.kind === 'failure') return type;
  const marks = marksOf(args);
  const pending = args.filter(
    (value) =>
      isPending(value) ||
      (containsPending(value) && (hasOpenLength(value) || (value.kind === 'opaque' && value.type.kind === 'set'))),
  );
  if (pending.length > 0) return withMarks(pendingProduct(args, type, pending, context), marks);
  const factors = args.map((value) => partsOf(value, 'sequence'));
  const count = factors.reduce((product, parts) => product * parts.length, 1);
  const width = args.reduce((sum, value, i) => sum + sizeOf(value) / (factors[i]?.length || 1), 0);
  if (count * (type.kind === 'set' ? width : args.length) > MAX_PRODUCT_SIZE) {
    return failAtLimit(`the product has more than ${MAX_PRODUCT_SIZE} elements`);
  }
  let rows: { items: Value[]; presence: Presence }[] = count > 0 ? [{ items: [], presence: 'certain' }] : [];
  for (const [i, parts] of factors.entries()) {
    const wanted = (type.element.kind === 'tuple' ? type.element.elements[i] : undefined) ?? DYNAMIC;
    const column: Part[] = [];
    for (const part of count > 0 ? parts : []) {
      // The same collection may be a factor twice, and its members then vary independently.
      const value = convert(part.presence === 'repeated' ? specialize(part.value, numberOf(i)) : part.value, wanted);
      if (value.kind === 'failure') return fail(value.message, i);
      column.push({ ...part, value });
    }
    rows = rows.flatMap(({ items, presence }) =>
      column.map((part) => ({ items: [...items, part.value], presence: within(part, presence).presence })),
    );
  }
  if (args.some(hasHiddenMembers)) {
    const parts = rows.map(({ items, presence }) => ({ key: undefined, value: tupleValue(items), presence }));
    return withMarks(fromParts(type.kind, unordered(parts), originOf('setproduct', args, context)), marks);
  }
  const tuples = rows.map(({ items }) => tupleValue(items));
  const element = elementTypeIn(tuples, type.element);
  if (element.kind === 'dynamic' && !args.some(hasHiddenType)) return fail('the elements have no type in common');
  return withMarks((type.kind === 'set' ? setValue : listValue)(element, tuples), marks);
}

const aSet = (name: string): Parameter => ({ ...inAnyState(name, setOf(DYNAMIC)), allowDynamic: true });

export const setFunctions: readonly FunctionDefinition[] = [
  {
    name: 'setunion',
    description: 'Gives the elements that are in any of the sets.',
    parameters: [aSet('first_set')],
    variadic: aSet('other_sets'),
    returns: setOf(DYNAMIC),
    notNull: true,
    call: onSets(union),
  },
  {
    name: 'setintersection',
    description: 'Gives the elements that are in all of the sets.',
    parameters: [aSet('first_set')],
    variadic: aSet('other_sets'),
    returns: setOf(DYNAMIC),
    notNull: true,
    call: onSets(filtered('setintersection', (found) => found)),
  },
  {
    name: 'setsubtract',
    description: 'Gives the elements of one set that are not in another.',
    parameters: [aSet('a'), aSet('b')],
    returns: setOf(DYNAMIC),
    notNull: true,
    call: onSets(filtered('setsubtract', (found) => !found)),
  },
  {
    name: 'setproduct',
    description: 'Gives every combination of one element from each of the lists or sets.',
    parameters: [],
    variadic: marked('sets'),
    returns: DYNAMIC,
    notNull: true,
    call: setProduct,
  },
];
