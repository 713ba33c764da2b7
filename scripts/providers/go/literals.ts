import { evaluate } from './expressions';
import type { Machine } from './machine';
import type { Node } from './syntax';
import { declaredFields, underlying } from './types';
import { first, is, isPrimitive, slice, UNKNOWN, type Scope, type Value } from './values';

/** Fields that say nothing that we record. Evaluating them would read much of the cloud's own SDK. */
const SKIPPED_FIELDS = new Set([
  'Description',
  'MarkdownDescription',
  'ValidateFunc',
  'ValidateDiagFunc',
  'Validators',
  'Importer',
  'Identity',
  'StateUpgraders',
]);

export function stringLiteral(text: string): Value {
  if (text.startsWith('`') || !text.includes('\\')) return text.slice(1, -1);
  try {
    return JSON.parse(text) as string;
  } catch {
    // Go has escapes that JSON lacks. No name or default uses them.
    return UNKNOWN;
  }
}

export function compositeLiteral(machine: Machine, type: Value, body: Node | undefined, scope: Scope): Value {
  if (is(type, 'pointer-type')) {
    const target = compositeLiteral(machine, type.element, body, scope);
    return is(target, 'struct') ? { ...target, pointer: true } : target;
  }
  const elements = body?.children ?? [];
  const element = (node: Node | undefined, elementType: Value) =>
    node?.type === 'literal_value'
      ? compositeLiteral(machine, elementType, node, scope)
      : machine.copy(first(evaluate(machine, node, scope)));

  const base = underlying(machine, type);
  if (is(base, 'slice-type') || is(base, 'array-type'))
    return slice(elements.map((node) => element(node, base.element)));
  if (is(base, 'map-type')) {
    const map = machine.newMap();
    for (const { children } of elements) {
      const key = evaluate(machine, children[0], scope);
      if (isPrimitive(key)) map.entries.set(key, element(children[1], base.element));
      else map.partial = true;
    }
    return map;
  }
  if (!is(base, 'struct-type') && !is(base, 'external')) return UNKNOWN;

  const struct = machine.newStruct(type);
  for (const [position, node] of elements.entries()) {
    const keyed = node.type === 'keyed_element';
    const name = keyed ? node.children[0]?.text : declaredFields(machine, type)[position]?.name;
    // Without its source, a literal that is not keyed by field names is of some list or map type.
    if (name === undefined || !/^\w+$/.test(name)) return slice(elements.map((item) => element(item, UNKNOWN)));
    struct.fields.set(name, SKIPPED_FIELDS.has(name) ? UNKNOWN : element(keyed ? node.children[1] : node, UNKNOWN));
  }
  return struct;
}
