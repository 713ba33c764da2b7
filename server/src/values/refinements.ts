import { graphemes } from './graphemes';
import { compareNumbers, equalNumbers } from './number';
import { isCollectionType } from './type';
import type { Bound, Refinements, SequenceValue, UnknownValue, Value } from './value';
import {
  NOT_NULL,
  isAbsent,
  isWhollyKnown,
  listValue,
  mapValue,
  numberOf,
  setValue,
  unknownOf,
  withMarks,
} from './value';

const SEEN_NULL: Refinements = { notNull: false };

/** Members that are not known may turn out equal, so the set may have fewer than it lists. */
export const hasOpenLength = (value: Value): value is SequenceValue & { kind: 'set' } =>
  value.kind === 'set' && value.items.length > 1 && !isWhollyKnown(value);

/** What a value in any state has in the way of refinements. */
export function refinementsOf(value: Value): Refinements {
  switch (value.kind) {
    case 'null':
      return SEEN_NULL;
    case 'bool':
      return NOT_NULL;
    case 'string':
      return { notNull: true, prefix: value.value };
    case 'number':
      return { notNull: true, min: inclusive(value.value), max: inclusive(value.value) };
    case 'list':
    case 'set':
    case 'tuple':
      return hasOpenLength(value) ? NOT_NULL : ofLength(value.items.length);
    case 'map':
    case 'object':
      return ofLength(value.entries.size);
    default:
      return value.refinements;
  }
}

export const inclusive = (value: Bound['value']): Bound => ({ value, inclusive: true });
const ofLength = (length: number): Refinements => ({ notNull: true, minLength: length, maxLength: length });

export const isNeverNull = (value: Value): boolean =>
  isAbsent(value) ? value.kind !== 'maybe' && value.refinements.notNull === true : value.kind !== 'null';

/** Adds refinements to a value that we do not have. Where they leave only one possibility, that is the result. */
export function refine(value: Value, more: Refinements): Value {
  if (!isAbsent(value) || (more === NOT_NULL && value.refinements.notNull)) return value;
  // Terraform keeps no refinements on an unknown of no type.
  if (value.kind !== 'opaque' && value.type.kind === 'dynamic') return value;
  const refinements = { ...value.refinements, ...more };
  const { notNull, min, max } = refinements;
  if (notNull && value.kind !== 'maybe' && !refinements.incomplete) {
    const onlyNumber = min?.inclusive && max?.inclusive && equalNumbers(min.value, max.value);
    const only = onlyNumber ? numberOf(min.value) : value.kind === 'unknown' && onlyCollection(value, refinements);
    if (only) return withMarks(only, value.marks);
  }
  return { ...value, refinements };
}

function onlyCollection({ type, causes }: UnknownValue, { minLength = 0, maxLength }: Refinements): Value | undefined {
  if (minLength !== maxLength || !isCollectionType(type)) return undefined;
  if (type.kind === 'map') return minLength === 0 ? mapValue(type.element, new Map()) : undefined;
  const items = new Array<Value>(minLength).fill(unknownOf(type.element, causes));
  if (type.kind === 'list') return listValue(type.element, items);
  return minLength <= 1 ? setValue(type.element, items) : undefined;
}

/** What holds of a value that has either set of refinements. */
export function eitherRefinements(a: Refinements, b: Refinements): Refinements {
  if (a === b) return a;
  return {
    notNull: a.notNull === false || b.notNull === false ? false : a.notNull && b.notNull,
    prefix: a.prefix && b.prefix ? sharedPrefix(a.prefix, b.prefix) : undefined,
    minLength: Math.min(a.minLength ?? 0, b.minLength ?? 0),
    maxLength: a.maxLength === undefined || b.maxLength === undefined ? undefined : Math.max(a.maxLength, b.maxLength),
    min: outerBound(a.min, b.min, -1),
    max: outerBound(a.max, b.max, 1),
    incomplete: a.incomplete || b.incomplete,
  };
}

function sharedPrefix(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a === b ? a : safePrefix(a.slice(0, length));
}

function outerBound(a: Bound | undefined, b: Bound | undefined, direction: number): Bound | undefined {
  if (!a || !b) return undefined;
  const order = compareNumbers(a.value, b.value) * direction;
  return order > 0 || (order === 0 && a.inclusive) ? a : b;
}

/** Whether a value that is not null could have these refinements. */
export function admits(refinements: Refinements, value: Value): boolean {
  const { prefix = '', minLength = 0, maxLength = Infinity, min, max } = refinements;
  if (value.kind === 'string') return value.value.startsWith(prefix);
  if (value.kind === 'number') {
    const within = (bound: Bound | undefined, direction: number): boolean =>
      !bound || compareNumbers(bound.value, value.value) * direction >= (bound.inclusive ? 0 : 1);
    return within(min, -1) && within(max, 1);
  }
  if (hasOpenLength(value)) return value.items.length >= minLength && maxLength >= 1;
  const length = refinementsOf(value).minLength;
  return length === undefined || (minLength <= length && length <= maxLength);
}

const ENDS_A_CLUSTER = /^[-_:;/\\,.(){}[\]|?!~ \t@#$%^&*+"']$/;

/** The part of a text that stays the same whatever follows: a later character may combine with the last one. */
export function safePrefix(text: string): string {
  const last = graphemes(text.slice(-64)).at(-1) ?? '';
  return ENDS_A_CLUSTER.test(last) ? text : text.slice(0, text.length - last.length);
}
