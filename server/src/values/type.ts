/** Terraform's types. `dynamic` is `any`: a type that is not decided yet. */
export type Type = PrimitiveType | CollectionType | TupleType | ObjectType;

export interface PrimitiveType {
  readonly kind: 'string' | 'number' | 'bool' | 'dynamic';
}

export interface CollectionType {
  readonly kind: 'list' | 'set' | 'map';
  readonly element: Type;
}

export interface TupleType {
  readonly kind: 'tuple';
  readonly elements: readonly Type[];
}

export interface ObjectType {
  readonly kind: 'object';
  readonly attributes: ReadonlyMap<string, Type>;
  /** Only in a type constraint: attributes that a converted value may leave out. */
  readonly optional?: ReadonlySet<string>;
}

export const STRING: Type = { kind: 'string' };
export const NUMBER: Type = { kind: 'number' };
export const BOOL: Type = { kind: 'bool' };
export const DYNAMIC: Type = { kind: 'dynamic' };

export const listOf = (element: Type): CollectionType => ({ kind: 'list', element });
export const setOf = (element: Type): CollectionType => ({ kind: 'set', element });
export const mapOf = (element: Type): CollectionType => ({ kind: 'map', element });
export const tupleOf = (elements: readonly Type[]): TupleType => ({ kind: 'tuple', elements });
export const objectOf = (attributes: ReadonlyMap<string, Type>): ObjectType => ({ kind: 'object', attributes });

export const isPrimitiveType = (type: Type): boolean =>
  type.kind === 'string' || type.kind === 'number' || type.kind === 'bool';

export const isCollectionType = (type: Type): type is CollectionType =>
  type.kind === 'list' || type.kind === 'set' || type.kind === 'map';

/** Kinds of one family convert to each other, at least for some values. */
export function familyOf(kind: Type['kind']): 'primitive' | 'sequence' | 'mapping' | 'dynamic' {
  switch (kind) {
    case 'list':
    case 'set':
    case 'tuple':
      return 'sequence';
    case 'map':
    case 'object':
      return 'mapping';
    case 'dynamic':
      return 'dynamic';
    default:
      return 'primitive';
  }
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case 'list':
    case 'set':
    case 'map':
      return b.kind === a.kind && sameType(a.element, b.element);
    case 'tuple':
      return (
        b.kind === 'tuple' &&
        a.elements.length === b.elements.length &&
        a.elements.every((element, i) => sameType(element, b.elements[i] ?? DYNAMIC))
      );
    case 'object': {
      if (b.kind !== 'object' || a.attributes.size !== b.attributes.size) return false;
      for (const [name, attribute] of a.attributes) {
        const other = b.attributes.get(name);
        if (!other || !sameType(attribute, other)) return false;
        if ((a.optional?.has(name) ?? false) !== (b.optional?.has(name) ?? false)) return false;
      }
      return true;
    }
    default:
      return a.kind === b.kind;
  }
}

const dynamicTypes = new WeakMap<Type, boolean>();

/** Whether `any` stands anywhere in the type. */
export function hasDynamic(type: Type): boolean {
  if (isCollectionType(type)) return hasDynamic(type.element);
  if (type.kind !== 'tuple' && type.kind !== 'object') return type.kind === 'dynamic';
  let answer = dynamicTypes.get(type);
  if (answer === undefined) {
    answer = (type.kind === 'tuple' ? type.elements : [...type.attributes.values()]).some(hasDynamic);
    dynamicTypes.set(type, answer);
  }
  return answer;
}

const plainTypes = new WeakMap<Type, Type>();

/** The type that values converted to a constraint have: no attribute is optional any more. */
export function withoutOptional(type: Type): Type {
  if (isPrimitiveType(type) || type.kind === 'dynamic') return type;
  let plain = plainTypes.get(type);
  if (!plain) plainTypes.set(type, (plain = dropOptional(type)));
  return plain;
}

function dropOptional(type: Type): Type {
  if (isCollectionType(type)) {
    const element = withoutOptional(type.element);
    return element === type.element ? type : { kind: type.kind, element };
  }
  if (type.kind === 'tuple') {
    const elements = type.elements.map(withoutOptional);
    return elements.every((element, i) => element === type.elements[i]) ? type : tupleOf(elements);
  }
  if (type.kind !== 'object') return type;
  let changed = type.optional !== undefined;
  const attributes = new Map<string, Type>();
  for (const [name, attribute] of type.attributes) {
    const plain = withoutOptional(attribute);
    changed ||= plain !== attribute;
    attributes.set(name, plain);
  }
  return changed ? objectOf(attributes) : type;
}
