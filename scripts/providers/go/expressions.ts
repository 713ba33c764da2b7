import { builtIn } from './built-ins';
import { compositeLiteral, stringLiteral } from './literals';
import type { Machine } from './machine';
import { applyOperator } from './operators';
import { child, childrenAt, type Node } from './syntax';
import { findMember, hasType } from './types';
import { external, field, first, is, isPrimitive, itemsOf, native, slice, truth, tuple, UNKNOWN } from './values';
import type { Scope, Value } from './values';

/** Types are values too: the grammar cannot tell `f[T](x)` from a conversion, or `*T` from a dereference. */
export function evaluate(machine: Machine, node: Node | undefined, scope: Scope): Value {
  if (node === undefined) return UNKNOWN;
  const part = (name: string) => evaluate(machine, child(node, name), scope);
  switch (node.type) {
    case 'interpreted_string_literal':
    case 'raw_string_literal':
      return stringLiteral(node.text);
    case 'int_literal':
    case 'float_literal':
      return Number(node.text.replaceAll('_', '').replace(/^0(?=\d+$)/, '0o'));
    case 'true':
    case 'false':
      return node.type === 'true';
    case 'nil':
      return null;
    case 'iota':
    case 'identifier':
    case 'type_identifier':
      return lookUp(machine, node.text, scope);
    case 'selector_expression':
    case 'qualified_type':
      return selector(machine, node, scope);
    case 'composite_literal':
      return compositeLiteral(machine, part('type'), child(node, 'body'), scope);
    case 'func_literal':
      return { kind: 'closure', syntax: () => node, scope };
    case 'call_expression': {
      const callee = instantiate(
        part('function'),
        evaluateAll(machine, child(node, 'type_arguments')?.children, scope),
      );
      return callOrConvert(machine, callee, callArguments(machine, child(node, 'arguments'), scope));
    }
    case 'type_conversion_expression':
      return callOrConvert(machine, part('type'), [first(part('operand'))]);
    case 'index_expression':
    case 'type_assertion_expression':
      return first(evaluateChecked(machine, node, scope));
    case 'slice_expression':
      return subrange(part('operand'), child(node, 'start') ? part('start') : 0, child(node, 'end') && part('end'));
    case 'unary_expression':
      return unary(machine, node, scope);
    case 'binary_expression':
      return binary(machine, node, scope);
    case 'generic_type':
      return instantiate(part('type'), evaluateAll(machine, child(node, 'type_arguments')?.children, scope));
    case 'type_instantiation_expression':
      return instantiate(part('type'), evaluateAll(machine, node.children.slice(1), scope));
    case 'pointer_type':
      return { kind: 'pointer-type', element: evaluate(machine, node.children[0], scope) };
    case 'map_type':
      return { kind: 'map-type', element: part('value') };
    case 'array_type':
      return { kind: 'array-type', element: part('element') };
    case 'slice_type':
    case 'implicit_length_array_type':
      return { kind: 'slice-type', element: part('element') };
    case 'struct_type':
      return { kind: 'struct-type', syntax: node, scope };
    case 'interface_type':
      return { kind: 'interface-type', syntax: node, scope };
    case 'function_type':
      return { kind: 'basic-type', name: 'func' };
    default:
      return UNKNOWN;
  }
}

export function evaluateAll(machine: Machine, nodes: readonly Node[] | undefined, scope: Scope): Value[] {
  return nodes?.map((node) => evaluate(machine, node, scope)) ?? [];
}

/** The right side of `value, ok := …`. */
export function evaluateChecked(machine: Machine, node: Node, scope: Scope): Value {
  if (node.type !== 'index_expression' && node.type !== 'type_assertion_expression')
    return evaluate(machine, node, scope);
  const operand = evaluate(machine, child(node, 'operand'), scope);
  if (node.type === 'index_expression') return index(operand, evaluate(machine, child(node, 'index'), scope));
  const holds = hasType(machine, operand, evaluate(machine, child(node, 'type'), scope));
  return tuple(holds === false ? null : operand, holds ?? UNKNOWN);
}

export function declaringScope(name: string, scope: Scope | undefined): Scope | undefined {
  while (scope && !scope.variables.has(name)) scope = scope.parent;
  return scope;
}

function lookUp(machine: Machine, name: string, scope: Scope): Value {
  const local = declaringScope(name, scope)?.variables.get(name);
  if (local !== undefined) return local;
  const global = machine.global(scope.file.package.path, name);
  return global === undefined ? builtIn(machine, name) : global;
}

function selector(machine: Machine, node: Node, scope: Scope): Value {
  const [operand, member] = node.children;
  const name = member?.text ?? '';
  const path = operand && importedAs(machine, operand.text, scope);
  if (path === undefined) return select(machine, evaluate(machine, operand, scope), name, scope);
  const value = machine.global(path, name);
  return value === undefined ? external(`${path}.${name}`) : value;
}

function importedAs(machine: Machine, name: string, scope: Scope): string | undefined {
  if (name === '' || declaringScope(name, scope)) return undefined;
  const { imports, package: own } = scope.file;
  if (imports.has(name) || own.find(name)) return imports.get(name);
  // A package need not be named after its folder.
  return [...imports.values()].find((path) => machine.loadPackage(path)?.name === name);
}

function select(machine: Machine, operand: Value, name: string, scope: Scope): Value {
  if (is(operand, 'struct')) {
    const member = is(operand.type, 'external') ? externalMember(operand, name) : findMember(machine, operand, name);
    return member === undefined ? UNKNOWN : member;
  }
  if (is(operand, 'external')) return { kind: 'external', name, owner: operand };
  if (is(operand, 'probe')) return { ...operand, path: operand.path === '' ? name : `${operand.path}.${name}` };
  if (operand === null || is(operand, 'unknown')) return UNKNOWN;
  if (typeof operand === 'string' && name === 'String') return native(() => operand);
  // Other values do not carry their named type, so a method is found only if one type here has it.
  const own = scope.file.package;
  const [only, ...others] = own.names().filter((declared) => declared.endsWith(`.${name}`));
  const method = only !== undefined && others.length === 0 ? own.find(only) : undefined;
  return method ? machine.functionValue(method, operand) : UNKNOWN;

  function externalMember(struct: Value, member: string): Value {
    if (member !== 'SchemaMap') return field(struct, member);
    return native(() => field(struct, 'Schema') ?? machine.call(field(struct, 'SchemaFunc')));
  }
}

function index(operand: Value, key: Value): Value {
  if (operand === null) return tuple(null, false);
  if (is(operand, 'map')) {
    const value = isPrimitive(key) ? operand.entries.get(key) : undefined;
    if (value !== undefined) return tuple(value, is(value, 'unknown') ? UNKNOWN : true);
    return operand.partial || !isPrimitive(key) ? UNKNOWN : tuple(null, false);
  }
  if (!is(operand, 'slice')) return instantiate(isPrimitive(key) ? UNKNOWN : operand, [key]);
  const item = isPrimitive(key) ? operand.items[Number(key)] : undefined;
  return item === undefined ? UNKNOWN : item;
}

function instantiate(generic: Value, typeArguments: readonly Value[]): Value {
  if (typeArguments.length === 0 || is(generic, 'native')) return generic;
  const takesTypes = is(generic, 'closure') || is(generic, 'external') || is(generic, 'named-type');
  return takesTypes ? { ...generic, typeArguments } : UNKNOWN;
}

function subrange(operand: Value, start: Value, end: Value | undefined): Value {
  if (typeof start !== 'number' || (typeof end !== 'number' && end !== undefined)) return UNKNOWN;
  if (typeof operand === 'string') return operand.slice(start, end);
  return is(operand, 'slice') ? slice(operand.items.slice(start, end), operand.partial) : UNKNOWN;
}

function callArguments(machine: Machine, list: Node | undefined, scope: Scope): Value[] {
  return childrenAt(list, undefined).flatMap((node) => {
    if (node.type === 'variadic_argument') return itemsOf(evaluate(machine, node.children[0], scope));
    const value = evaluate(machine, node, scope);
    return is(value, 'tuple') ? value.items : [value];
  });
}

function callOrConvert(machine: Machine, callee: Value, args: readonly Value[]): Value {
  if (isPrimitive(callee) || !callee.kind.endsWith('-type')) return machine.call(callee, args);
  return args[0] === undefined ? UNKNOWN : args[0];
}

function unary(machine: Machine, node: Node, scope: Scope): Value {
  const operandNode = child(node, 'operand');
  const operand = evaluate(machine, operandNode, scope);
  switch (node.operator) {
    case '!':
      return applyOperator('==', operand, false);
    case '-':
      return applyOperator('-', 0, operand);
    case '&':
      if (is(operand, 'struct')) return { ...operand, pointer: true };
      if (operand !== null) return operand;
      // The address of an empty variable is taken so that something else can fill it in.
      declaringScope(operandNode?.text ?? '', scope)?.variables.set(operandNode?.text ?? '', UNKNOWN);
      return UNKNOWN;
    case '*':
      if (is(operand, 'struct')) return { ...operand, pointer: false };
      return is(operand, 'named-type') ? { kind: 'pointer-type', element: operand } : operand;
    default:
      return UNKNOWN;
  }
}

function binary(machine: Machine, node: Node, scope: Scope): Value {
  const left = evaluate(machine, child(node, 'left'), scope);
  const right = () => evaluate(machine, child(node, 'right'), scope);
  if (node.operator !== '&&' && node.operator !== '||') return applyOperator(node.operator ?? '', left, right());
  const decisive = node.operator === '||';
  if (truth(left) !== undefined) return truth(left) === decisive ? decisive : right();
  return truth(machine.doubtfully(right)) === decisive ? decisive : UNKNOWN;
}
