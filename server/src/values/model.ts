import type { Span } from '../syntax/span';
import type { Num } from './number';
import type { CollectionType, Type } from './type';
import { BOOL, NUMBER, STRING, hasDynamic, objectOf, tupleOf } from './type';

/** Plain immutable data. Build values only through the constructors in `value.ts`. */
export type Value =
  | NullValue
  | StringValue
  | NumberValue
  | BoolValue
  | SequenceValue
  | MappingValue
  | OpaqueValue
  | UnknownValue
  | MaybeValue;

export const SENSITIVE = 1;
export const EPHEMERAL = 2;

interface Marked {
  /** {@link SENSITIVE} and {@link EPHEMERAL}, on this level only. */
  readonly marks: number;
}

/** What a constructor works out about a value's members, so that no query has to walk them. */
export interface Summary {
  /** The union of the members' {@link flagsOf}. */
  readonly holds: number;
  readonly size: number;
  readonly depth: number;
}

export interface NullValue extends Marked {
  readonly kind: 'null';
  readonly type: Type;
}

export interface StringValue extends Marked {
  readonly kind: 'string';
  readonly value: string;
}

export interface NumberValue extends Marked {
  readonly kind: 'number';
  readonly value: Num;
}

export interface BoolValue extends Marked {
  readonly kind: 'bool';
  readonly value: boolean;
}

export interface SequenceValue extends Marked, Summary {
  readonly kind: 'list' | 'set' | 'tuple';
  readonly items: readonly Value[];
  /** Read it with {@link typeOf}, which fills it in for a tuple. */
  cachedType: Type | undefined;
}

export interface MappingValue extends Marked, Summary {
  readonly kind: 'map' | 'object';
  /** In any order. */
  readonly entries: ReadonlyMap<string, Value>;
  /** Read it with {@link typeOf}, which fills it in for an object. */
  cachedType: Type | undefined;
}

/** Terraform has this value at plan time, and we do not. */
export interface OpaqueValue extends Marked, Summary {
  readonly kind: 'opaque';
  /** With `element` or `entries`, a list may stand for a tuple and a map for an object. */
  readonly type: Type;
  readonly term: Term;
  readonly refinements: Refinements;
  /** Members that are certainly there, unless the whole is null. */
  readonly entries: ReadonlyMap<string, Value> | undefined;
  /** Stands for any other member. */
  readonly element: Value | undefined;
  /** The members in more detail than `entries` and `element`, which then sum these up. */
  readonly parts: readonly Part[] | undefined;
  /** The expression that decides which members there are. */
  readonly condition: Span | undefined;
}

/** How often a part occurs: once, at most once, or any number of times. */
export type Presence = 'certain' | 'possible' | 'repeated';

/** Some members of an opaque collection. Positions are certain only up to the first part that is not. */
export interface Part {
  /** A known or opaque string in a map or an object. */
  readonly key: Value | undefined;
  /** In a repeated part, a pattern: each occurrence has opaque values of its own. */
  readonly value: Value;
  readonly presence: Presence;
}

/** `(known after apply)`. */
export interface UnknownValue extends Marked {
  readonly kind: 'unknown';
  readonly type: Type;
  readonly causes: readonly Cause[];
  readonly refinements: Refinements;
}

/** Opaque or unknown. No error may come of it. */
export interface MaybeValue extends Marked {
  readonly kind: 'maybe';
  readonly type: Type;
  readonly causes: readonly Cause[];
  /** The value is unknown for some outcome of this expression. Without it we only lack facts, and stay silent. */
  readonly condition: Span | undefined;
  /** These hold if it is unknown. They say nothing of the other case. */
  readonly refinements: Refinements;
}

/** A symbolic identity: the same operation on the same inputs is the same value. */
export interface Term {
  readonly operation: string;
  readonly inputs: readonly Value[];
  /** Filled in by `identityOf`. */
  hash?: string;
}

/** Why a value is unknown. The plan layer makes causes; values only carry them, and compare them by identity. */
export interface Cause {
  readonly kind: string;
}

export interface Bound {
  readonly value: Num;
  readonly inclusive: boolean;
}

/** What is certain about a value that we do not have. All but `notNull` hold only if it is not null. */
export interface Refinements {
  /** Explicitly false where we have seen an outcome that is null. */
  readonly notNull?: boolean;
  readonly prefix?: string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly min?: Bound;
  readonly max?: Bound;
  /** Of an unknown: Terraform has refined it further, from values that are opaque to us. */
  readonly incomplete?: boolean;
}

export const MARKS = SENSITIVE | EPHEMERAL;
export const HOLDS_UNKNOWN = 4;
export const HOLDS_MAYBE = 8;
export const HOLDS_OPAQUE = 16;
/** Terraform knows more about the type of some part than we do. */
export const HOLDS_HIDDEN_TYPE = 32;

/** The marks and states found anywhere in a value. */
export function flagsOf(value: Value): number {
  switch (value.kind) {
    case 'null':
    case 'string':
    case 'number':
    case 'bool':
      return value.marks;
    case 'unknown':
      return value.marks | HOLDS_UNKNOWN;
    case 'maybe':
      return value.marks | HOLDS_MAYBE | (hasDynamic(value.type) ? HOLDS_HIDDEN_TYPE : 0);
    default:
      return value.marks | value.holds;
  }
}

export const isWhollyKnown = (value: Value): boolean =>
  (flagsOf(value) & (HOLDS_UNKNOWN | HOLDS_MAYBE | HOLDS_OPAQUE)) === 0;

/** Some part is certainly unknown. An unknown `element` of a collection that may be empty counts as maybe. */
export const containsUnknown = (value: Value): boolean => (flagsOf(value) & HOLDS_UNKNOWN) !== 0;
export const containsMaybe = (value: Value): boolean => (flagsOf(value) & HOLDS_MAYBE) !== 0;
export const containsOpaque = (value: Value): boolean => (flagsOf(value) & HOLDS_OPAQUE) !== 0;
export const hasHiddenType = (value: Value): boolean => (flagsOf(value) & HOLDS_HIDDEN_TYPE) !== 0;
export const deepMarks = (value: Value): number => flagsOf(value) & MARKS;

export const isSequence = (value: Value): value is SequenceValue =>
  value.kind === 'tuple' || value.kind === 'list' || value.kind === 'set';

export const isMapping = (value: Value): value is MappingValue => value.kind === 'object' || value.kind === 'map';

/** We do not have even the top level of this value. */
export const isAbsent = (value: Value): value is OpaqueValue | UnknownValue | MaybeValue =>
  value.kind === 'opaque' || value.kind === 'unknown' || value.kind === 'maybe';

/** Unknown, or maybe unknown, at the top level. */
export const isPending = (value: Value): value is UnknownValue | MaybeValue =>
  value.kind === 'unknown' || value.kind === 'maybe';

export const containsPending = (value: Value): boolean => (flagsOf(value) & (HOLDS_UNKNOWN | HOLDS_MAYBE)) !== 0;

/** The kind of the value's type, without working out the rest of it. */
export const typeKindOf = (value: Value): Type['kind'] => ('type' in value ? value.type.kind : value.kind);

/** How many parts the value has when written out. Eight characters of a string count as one. */
export function sizeOf(value: Value): number {
  if (value.kind === 'string') return 1 + (value.value.length >> 3);
  return 'size' in value ? value.size : 1;
}

export const depthOf = (value: Value): number => ('depth' in value ? value.depth : 0);

export function typeOf(value: Value): Type {
  switch (value.kind) {
    case 'string':
      return STRING;
    case 'number':
      return NUMBER;
    case 'bool':
      return BOOL;
    case 'list':
    case 'set':
    case 'tuple':
      return (value.cachedType ??= tupleOf(value.items.map(typeOf)));
    case 'map':
    case 'object':
      return (value.cachedType ??= attributeTypes(value.entries));
    default:
      return value.type;
  }
}

function attributeTypes(entries: ReadonlyMap<string, Value>): Type {
  const attributes = new Map<string, Type>();
  for (const [name, member] of entries) attributes.set(name, typeOf(member));
  return objectOf(attributes);
}

/** For a value that is known to be a list, a set or a map. */
export const elementTypeOf = (collection: Value): Type => (typeOf(collection) as CollectionType).element;
