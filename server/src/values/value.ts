import type { Span } from '../syntax/span';
import { keyOf } from './identity';
import type {
  BoolValue,
  Cause,
  MappingValue,
  MaybeValue,
  NullValue,
  NumberValue,
  OpaqueValue,
  Part,
  Refinements,
  SequenceValue,
  StringValue,
  Summary,
  UnknownValue,
  Value,
} from './model';
import {
  HOLDS_HIDDEN_TYPE,
  HOLDS_MAYBE,
  HOLDS_OPAQUE,
  HOLDS_UNKNOWN,
  MARKS,
  containsUnknown,
  deepMarks,
  depthOf,
  flagsOf,
  isMapping,
  isSequence,
  sizeOf,
} from './model';
import type { Num } from './number';
import { fromFloat } from './number';
import { sortSetMembers } from './ordering';
import type { Type } from './type';
import { DYNAMIC, hasDynamic, listOf, mapOf, setOf } from './type';

export * from './model';
export { sortedEntries } from './ordering';

export const UNREFINED: Refinements = {};
export const NOT_NULL: Refinements = { notNull: true };
const NONE: readonly never[] = [];

export const nullOf = (type: Type): NullValue => ({ kind: 'null', marks: 0, type });
export const NULL = nullOf(DYNAMIC);

/** Nothing below U+0300 changes under normalisation. */
const MAY_COMPOSE = /[\u0300-\uffff]/;

export const normalizeString = (text: string): string => (MAY_COMPOSE.test(text) ? text.normalize('NFC') : text);
export const stringOf = (text: string): StringValue => ({ kind: 'string', marks: 0, value: normalizeString(text) });

export const numberOf = (n: Num): NumberValue => ({
  kind: 'number',
  marks: 0,
  value: typeof n === 'number' ? fromFloat(n) : n,
});

export const TRUE: BoolValue = { kind: 'bool', marks: 0, value: true };
export const FALSE: BoolValue = { kind: 'bool', marks: 0, value: false };
export const boolOf = (value: boolean): BoolValue => (value ? TRUE : FALSE);

function summarize(members: Iterable<Value>): Summary {
  let holds = 0;
  let size = 1;
  let depth = 0;
  for (const member of members) {
    holds |= flagsOf(member);
    size += sizeOf(member);
    depth = Math.max(depth, depthOf(member));
  }
  return { holds, size, depth: depth + 1 };
}

function sequence(kind: SequenceValue['kind'], items: readonly Value[], cachedType?: Type): SequenceValue {
  const { holds, size, depth } = summarize(items);
  return { kind, marks: 0, items, cachedType, holds, size, depth };
}

function mapping(kind: MappingValue['kind'], entries: ReadonlyMap<string, Value>, cachedType?: Type): MappingValue {
  const { holds, size, depth } = summarize(entries.values());
  return { kind, marks: 0, entries, cachedType, holds, size, depth };
}

export const tupleValue = (items: readonly Value[]): SequenceValue => sequence('tuple', items);

export const listValue = (elementType: Type, items: readonly Value[]): SequenceValue =>
  sequence('list', items, listOf(elementType));

/** Drops duplicates, sorts, and moves the members' marks to the set. Members that are not known may yet be equal. */
export function setValue(elementType: Type, items: readonly Value[]): SequenceValue {
  const seen = new Set<string>();
  const members: Value[] = [];
  let marks = 0;
  for (const item of items) {
    marks |= deepMarks(item);
    const comparable = items.length > 1 && (flagsOf(item) & (HOLDS_UNKNOWN | HOLDS_MAYBE)) === 0;
    if (!comparable || seen.size < seen.add(keyOf(item)).size) members.push(withoutMarksDeep(item));
  }
  return withMarks(sequence('set', members.length > 1 ? sortSetMembers(members) : members, setOf(elementType)), marks);
}

export const mapValue = (elementType: Type, entries: ReadonlyMap<string, Value>): MappingValue =>
  mapping('map', entries, mapOf(elementType));

/** Pass the type if it is at hand, so that all objects of it share one and compare quickly. */
export const objectValue = (entries: ReadonlyMap<string, Value>, type?: Type): MappingValue =>
  mapping('object', entries, type);

export const unknownOf = (type: Type, causes: readonly Cause[], refinements = UNREFINED): UnknownValue => ({
  kind: 'unknown',
  marks: 0,
  type,
  causes,
  refinements,
});

export const maybeOf = (
  type: Type,
  causes: readonly Cause[] = NONE,
  condition?: Span,
  refinements = UNREFINED,
): MaybeValue => ({ kind: 'maybe', marks: 0, type, causes, condition, refinements });

/** What an expression gives after an error, so that nothing downstream is reported. */
export const UNDECIDED = maybeOf(DYNAMIC);

export interface OpaqueOptions {
  readonly refinements?: Refinements;
  readonly entries?: ReadonlyMap<string, Value>;
  readonly element?: Value;
  readonly parts?: readonly Part[];
  readonly condition?: Span;
}

export function opaqueOf(
  type: Type,
  operation: string,
  inputs: readonly Value[] = NONE,
  options?: OpaqueOptions,
): OpaqueValue {
  const { refinements = UNREFINED, entries, element, parts, condition } = options ?? NO_OPTIONS;
  let holds = HOLDS_OPAQUE | (entries || element || parts || hasDynamic(type) ? HOLDS_HIDDEN_TYPE : 0);
  let size = 1;
  let depth = 0;
  if (entries || element || parts) {
    const members = parts ?? summedParts(entries, element);
    const uncertain = members.filter((part) => part.presence !== 'certain');
    const oneIsUnknown =
      refinements.notNull &&
      (refinements.minLength ?? 0) > members.length - uncertain.length &&
      uncertain.every((part) => containsUnknown(part.value));
    for (const { value, presence } of members) {
      const there = presence === 'certain' ? refinements.notNull !== false : oneIsUnknown;
      holds |= there ? flagsOf(value) : weakened(flagsOf(value));
      size += sizeOf(value);
      depth = Math.max(depth, depthOf(value) + 1);
    }
    if (element && uncertain.length > 1) size += sizeOf(element);
  }
  const term = { operation, inputs, hash: undefined };
  return { kind: 'opaque', marks: 0, type, term, refinements, entries, element, parts, condition, holds, size, depth };
}

const NO_OPTIONS: OpaqueOptions = {};

function summedParts(entries?: ReadonlyMap<string, Value>, element?: Value): Omit<Part, 'key'>[] {
  const parts = [...(entries?.values() ?? [])].map((value): Omit<Part, 'key'> => ({ value, presence: 'certain' }));
  return element ? [...parts, { value: element, presence: 'repeated' }] : parts;
}

/** Whether anything is known of an opaque value's members beyond their types. */
export const hasMembers = (value: OpaqueValue): boolean => Boolean(value.entries ?? value.element ?? value.parts);

/** Notes that Terraform may have converted a known collection to a type that we cannot see. */
export const withHiddenType = (value: Value): Value =>
  'holds' in value && !(value.holds & HOLDS_HIDDEN_TYPE) ? { ...value, holds: value.holds | HOLDS_HIDDEN_TYPE } : value;

/** A member that may not be there makes its collection unknown only maybe. */
const weakened = (flags: number): number => (flags & HOLDS_UNKNOWN ? (flags & ~HOLDS_UNKNOWN) | HOLDS_MAYBE : flags);

/** The same opaque value, of which something else is known. */
const reshaped = (value: OpaqueValue, type: Type, options: OpaqueOptions): OpaqueValue => ({
  ...opaqueOf(type, '', NONE, options),
  marks: value.marks,
  term: value.term,
});

/** Adds marks to the top level. */
export const withMarks = <V extends Value>(value: V, marks: number): V =>
  (value.marks | marks) === value.marks ? value : { ...value, marks: value.marks | marks };

/** Takes marks, by default all, off the top level. */
export const withoutMarks = <V extends Value>(value: V, marks = MARKS): V =>
  (value.marks & marks) === 0 ? value : { ...value, marks: value.marks & ~marks };

export function withoutMarksDeep(value: Value): Value {
  if (deepMarks(value) === 0) return value;
  return withoutMarks('holds' in value && value.holds & MARKS ? mapMembers(value, withoutMarksDeep) : value);
}

export function mapEntries<A, B>(
  entries: ReadonlyMap<string, A>,
  change: (member: A, key: string) => B,
): Map<string, B> {
  const changed = new Map<string, B>();
  for (const [key, member] of entries) changed.set(key, change(member, key));
  return changed;
}

/** Replaces each direct member with one of the same type. The key of an opaque collection's `element` is `*`. */
export function mapMembers(value: Value, change: (member: Value, key: string | number) => Value): Value {
  if (value.kind === 'set' && value.cachedType?.kind === 'set') {
    return withMarks(setValue(value.cachedType.element, value.items.map(change)), value.marks);
  }
  if (isSequence(value)) return withMarks(sequence(value.kind, value.items.map(change), value.cachedType), value.marks);
  if (isMapping(value)) {
    return withMarks(mapping(value.kind, mapEntries(value.entries, change), value.cachedType), value.marks);
  }
  if (value.kind !== 'opaque' || !hasMembers(value)) return value;
  // `entries` and `element` mostly repeat the parts.
  const changed = new Map<Value, Value>();
  const once = (member: Value, key: string): Value => {
    const result = changed.get(member) ?? change(member, key);
    changed.set(member, result);
    return result;
  };
  return reshaped(value, value.type, {
    ...value,
    entries: value.entries && mapEntries(value.entries, once),
    element: value.element && once(value.element, '*'),
    parts: value.parts?.map((part, i) => ({ ...part, value: once(part.value, `*${i}`) })),
  });
}
