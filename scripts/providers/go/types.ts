/** Go's types, as far as schemas need them: zero values, fields, methods and type assertions. */
import { evaluate } from './expressions';
import type { Machine } from './machine';
import { shortName, specOf } from './packages';
import { child, childrenAt, type Node } from './syntax';
import {
  ANY_FIELD,
  is,
  isPrimitive,
  nameOf,
  probe,
  slice,
  UNKNOWN,
  type Scope,
  type Struct,
  type Value,
} from './values';

export interface FieldDeclaration {
  readonly name: string;
  readonly embedded: boolean;
  readonly tag: string;
  readonly type: Value;
}

/** The SDK's structs that providers declare without a literal. Its other types may be interfaces, whose zero is nil. */
const EXTERNAL_STRUCT = /\.(Schema|Resource|\w+Request|\w+Response)$/;

export function underlying(machine: Machine, type: Value): Value {
  if (!is(type, 'named-type')) return type;
  const spec = specOf(type.declaration);
  const scope = machine.fileScope(type.declaration.file);
  bindTypeParameters(spec, type.typeArguments, scope);
  return underlying(machine, evaluate(machine, child(spec, 'type'), scope));
}

export function bindTypeParameters(node: Node | undefined, types: readonly Value[] | undefined, scope: Scope): void {
  const names = child(node, 'type_parameters')?.children.flatMap((parameter) => childrenAt(parameter, 'name')) ?? [];
  for (const [index, { text }] of names.entries()) scope.variables.set(text, types?.[index] ?? UNKNOWN);
}

export function zero(machine: Machine, type: Value): Value {
  const base = underlying(machine, type);
  if (is(base, 'array-type')) return slice([], true);
  if (nameOf(base) === 'sync.Once') return syncOnce(machine);
  return is(base, 'struct-type') || EXTERNAL_STRUCT.test(nameOf(base)) ? machine.newStruct(type) : null;
}

function syncOnce(machine: Machine): Value {
  let done = false;
  return probe({
    called(_, [action]) {
      const due = !done;
      done = true;
      return due ? machine.call(action) : null;
    },
  });
}

export function declaredFields(machine: Machine, type: Value): FieldDeclaration[] {
  const base = underlying(machine, type);
  if (!is(base, 'struct-type')) return [];
  return (base.syntax.children[0]?.children ?? []).flatMap((declaration): FieldDeclaration[] => {
    const names = childrenAt(declaration, 'name');
    const tag = child(declaration, 'tag')?.text ?? '';
    const type = evaluate(machine, child(declaration, 'type'), base.scope);
    if (names.length === 0) return [{ name: shortName(nameOf(type)), embedded: true, tag, type }];
    return names.map(({ text }) => ({ name: text, embedded: false, tag, type }));
  });
}

/** A struct's field or method, which may be promoted from an embedded field; undefined if its source shows none. */
export function findMember(machine: Machine, struct: Struct, name: string): Value | undefined {
  if (struct.fields.has(name)) return struct.fields.get(name);
  if (is(struct.type, 'named-type')) {
    const { declaration } = struct.type;
    const method = declaration.file.package.find(`${shortName(declaration.name)}.${name}`);
    if (method) return machine.functionValue(method, struct);
  }
  const fields = declaredFields(machine, struct.type);
  const own = fields.find((declared) => declared.name === name);
  if (own) return struct.fields.has(ANY_FIELD) ? UNKNOWN : fieldValue(machine, struct, own);
  for (const embedded of fields.filter((declared) => declared.embedded)) {
    const inner = fieldValue(machine, struct, embedded);
    const found = is(inner, 'struct') ? findMember(machine, inner, name) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

function fieldValue(machine: Machine, struct: Struct, { name, type }: FieldDeclaration): Value {
  const value = struct.fields.get(name) ?? zero(machine, type);
  if (value !== null) struct.fields.set(name, value);
  if (is(value, 'struct') && struct.fields.has(ANY_FIELD)) value.fields.set(ANY_FIELD, UNKNOWN);
  return value;
}

/** Whether a type assertion holds; undefined if we cannot tell. */
export function hasType(machine: Machine, value: Value, type: Value): boolean | undefined {
  if (value === null || type === null) return value === type;
  if (is(value, 'unknown') || is(value, 'external') || is(value, 'probe')) return undefined;
  const base = underlying(machine, type);
  if (is(base, 'interface-type')) {
    return methodNames(machine, base).every(
      (name) => is(value, 'struct') && findMember(machine, value, name) !== undefined,
    );
  }
  if (isPrimitive(value)) return is(base, 'basic-type') ? typeof value === primitiveKind(base.name) : undefined;
  if (!is(value, 'struct')) return is(base, 'map-type') || is(base, 'slice-type') ? undefined : false;
  if (is(type, 'pointer-type')) return value.pointer && nameOf(value) === nameOf(type.element);
  if (nameOf(value) === nameOf(type)) return !value.pointer;
  // An external type may be an interface that the provider's own struct implements.
  return is(type, 'external') && !is(value.type, 'external') ? undefined : false;
}

function primitiveKind(basicType: string): string {
  return basicType === 'string' ? 'string' : basicType === 'bool' ? 'boolean' : 'number';
}

function methodNames(machine: Machine, type: Value): string[] {
  const base = underlying(machine, type);
  if (!is(base, 'interface-type')) return [];
  return base.syntax.children.flatMap(
    (element) => child(element, 'name')?.text ?? methodNames(machine, evaluate(machine, element, base.scope)),
  );
}
