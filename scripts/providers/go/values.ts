/** What the interpreter computes with. `null` is the zero of every type: nil, false, 0 and "". */
import type { Declaration, GoFile } from './packages';
import type { Node } from './syntax';

export type Value = Primitive | Struct | GoMap | Slice | Tuple | Closure | Native | External | Probe | GoType | Unknown;
export type Primitive = string | number | boolean | null;

export interface Unknown {
  readonly kind: 'unknown';
}
export const UNKNOWN: Unknown = { kind: 'unknown' };

/** Something that can be written to. A write is in doubt if a condition that we cannot decide began after its birth. */
export interface Mutable {
  readonly born: number;
}

/** A pointer to a struct is another `Struct` with the same `fields`. */
export interface Struct extends Mutable {
  readonly kind: 'struct';
  readonly type: Value;
  readonly pointer: boolean;
  readonly fields: Map<string, Value>;
}

/** A key in `fields`: code that we cannot see may have filled in the fields that are absent. */
export const ANY_FIELD = '*';

export interface GoMap extends Mutable {
  readonly kind: 'map';
  readonly entries: Map<Primitive, Value>;
  /** It may have more entries. */
  partial: boolean;
}

export interface Slice {
  readonly kind: 'slice';
  readonly items: Value[];
  /** It may have more items. */
  readonly partial: boolean;
}

export interface Tuple {
  readonly kind: 'tuple';
  readonly items: readonly Value[];
}

export interface Closure {
  readonly kind: 'closure';
  /** With its package's path. A function literal has none. */
  readonly name?: string;
  readonly syntax: () => Node;
  readonly scope: Scope;
  readonly receiver?: Value;
  readonly typeArguments?: readonly Value[];
}

/** A function that we implement ourselves. */
export interface Native {
  readonly kind: 'native';
  readonly run: (args: readonly Value[]) => Value;
}

/** A name in a package that we do not read, or a call of one, kept as written: `schema.TypeString`, `path.Root("a")`. */
export interface External {
  readonly kind: 'external';
  /** With its package's path, unless it is a member of `owner`. */
  readonly name: string;
  readonly owner?: External;
  readonly typeArguments?: readonly Value[];
  readonly args?: readonly Value[];
}

/** A stand-in for an object of the SDK, which reports what the provider's code does to it. */
export interface Probe {
  readonly kind: 'probe';
  /** The selectors applied so far, such as `Plan.SetAttribute`. */
  readonly path: string;
  readonly observer: Observer;
}

export interface Observer {
  called(path: string, args: readonly Value[]): Value;
  assigned(path: string, value: Value): void;
  /** It was handed to code that we cannot see. */
  escaped(path: string): void;
}

export type GoType =
  | { readonly kind: 'named-type'; readonly declaration: Declaration; readonly typeArguments?: readonly Value[] }
  | { readonly kind: 'pointer-type' | 'map-type' | 'slice-type' | 'array-type'; readonly element: Value }
  | { readonly kind: 'struct-type' | 'interface-type'; readonly syntax: Node; readonly scope: Scope }
  | { readonly kind: 'basic-type'; readonly name: string };

export interface Scope extends Mutable {
  readonly file: GoFile;
  readonly parent: Scope | undefined;
  readonly variables: Map<string, Value>;
}

type Composite = Exclude<Value, Primitive>;

export function is<Kind extends Composite['kind']>(
  value: Value | undefined,
  kind: Kind,
): value is Composite & { kind: Kind } {
  return typeof value === 'object' && value?.kind === kind;
}

export function isPrimitive(value: Value | undefined): value is Primitive {
  return value === null || (typeof value !== 'object' && value !== undefined);
}

export const slice = (items: Value[], partial = false): Slice => ({ kind: 'slice', items, partial });
export const tuple = (...items: Value[]): Tuple => ({ kind: 'tuple', items });
export const native = (run: Native['run']): Native => ({ kind: 'native', run });
export const external = (name: string, args?: readonly Value[]): External => ({ kind: 'external', name, args });

export function probe(observer: Partial<Observer>): Probe {
  const ignore = () => undefined;
  return {
    kind: 'probe',
    path: '',
    observer: { called: () => UNKNOWN, assigned: ignore, escaped: ignore, ...observer },
  };
}

/** Undefined if we cannot tell. */
export function truth(value: Value): boolean | undefined {
  return isPrimitive(value) ? Boolean(value) : undefined;
}

export function field(struct: Value | undefined, name: string): Value {
  if (!is(struct, 'struct')) return struct === null ? null : UNKNOWN;
  const value = struct.fields.get(name);
  return value === undefined ? (struct.fields.get(ANY_FIELD) ?? null) : value;
}

/** The items of a slice, with an unknown one at the end if there may be more. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  if (is(value, 'slice')) return value.partial ? [...value.items, UNKNOWN] : value.items;
  return value === null ? [] : [UNKNOWN];
}

/** The first of a call's results. */
export function first(value: Value): Value {
  return is(value, 'tuple') ? (value.items[0] ?? null) : value;
}

/** The qualified name of a type, an external symbol, or a struct's type; empty for anything else. */
export function nameOf(value: Value | undefined): string {
  if (is(value, 'struct')) return nameOf(value.type);
  if (is(value, 'named-type')) return value.declaration.name;
  return is(value, 'external') || is(value, 'basic-type') ? value.name : '';
}
