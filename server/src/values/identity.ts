import type { Term, Value } from './model';
import { isMapping, isSequence } from './model';
import { formatNumber } from './number';
import { sortedEntries } from './ordering';

import type { Type } from './type';
import { isCollectionType } from './type';

type Node = Value | Term;

const ofCollections = new WeakMap<Value, string>();

const hashOf = (node: Node): string | undefined => ('kind' in node ? ofCollections.get(node) : node.hash);

/** A short hash that is equal for values that are the same. Marks and the types of nulls play no part. */
export function identityOf(value: Value): string {
  const root = nodeOf(value);
  const known = hashOf(root);
  if (known !== undefined) return known;
  // Terms chain as deep as the configuration's locals do, so this keeps its own stack.
  const pending = [root];
  for (let node = pending.at(-1); node; node = pending.at(-1)) {
    const waiting = pending.length;
    if (hashOf(node) === undefined) {
      for (const child of childrenOf(node))
        if (isCompound(child) && hashOf(nodeOf(child)) === undefined) pending.push(nodeOf(child));
      if (pending.length > waiting) continue;
      if (node === root && 'kind' in node && !isCompound(node)) return hash(token(node));
      if ('kind' in node) ofCollections.set(node, hash(spell(node)));
      else node.hash = hash(spell(node));
    }
    pending.pop();
  }
  return hashOf(root) ?? '';
}

/** Like {@link identityOf}, but quicker for primitives and as long as they are: a key for a Map. */
export const keyOf = (value: Value): string => (isCompound(value) ? identityOf(value) : token(value));

export const sameIdentity = (a: Value, b: Value): boolean => nodeOf(a) === nodeOf(b) || keyOf(a) === keyOf(b);

const typeHashes = new WeakMap<Type, string>();

/** A short text that is equal for equal types. */
export function typeIdentity(type: Type): string {
  if (isCollectionType(type)) return `${type.kind} ${typeIdentity(type.element)}`;
  if (type.kind !== 'tuple' && type.kind !== 'object') return type.kind;
  let text = typeHashes.get(type);
  if (text === undefined) {
    const members =
      type.kind === 'tuple'
        ? type.elements.map(typeIdentity)
        : [...type.attributes].map(([name, attribute]) => quoted(name) + typeIdentity(attribute)).sort();
    typeHashes.set(type, (text = hash(type.kind + members.join())));
  }
  return text;
}

const nodeOf = (value: Value): Node => (value.kind === 'opaque' ? value.term : value);
const isCompound = (value: Value): boolean => 'holds' in value;

function childrenOf(node: Node): Iterable<Value> {
  if (!('kind' in node)) return node.inputs;
  return isSequence(node) ? node.items : isMapping(node) ? node.entries.values() : [];
}

function spell(node: Node): string {
  if (!('kind' in node)) return `(${quoted(node.operation)}${node.inputs.map(token).join()}`;
  if (isMapping(node)) return sortedEntries(node).reduce((text, [key, item]) => text + quoted(key) + token(item), '{');
  if (!isSequence(node)) return token(node);
  const tokens = node.items.map(token);
  return node.kind === 'set' ? `<${tokens.sort().join()}` : `[${tokens.join()}`;
}

const quoted = (text: string): string => `"${text.length}:${text}`;

function token(value: Value): string {
  switch (value.kind) {
    case 'string':
      return quoted(value.value);
    case 'number':
      return `#${formatNumber(value.value)};`;
    case 'bool':
      return value.value ? 'T' : 'F';
    case 'null':
      return '~';
    case 'unknown':
      return '?';
    case 'maybe':
      return '!';
    default:
      return `@${hashOf(nodeOf(value))};`;
  }
}

/** Three independent lanes of 32 bits. It guards against accidents, not against an adversary. */
function hash(text: string): string {
  let a = 0x9e3779b9;
  let b = 0x7f4a7c15;
  let c = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    a = Math.imul(a ^ unit, 0x85ebca6b);
    a ^= a >>> 15;
    b = Math.imul(b ^ unit, 0xc2b2ae35);
    b ^= b >>> 13;
    c = Math.imul(c ^ unit, 0x27d4eb2f);
    c ^= c >>> 16;
  }
  const byte = (bits: number, at: number): number => (bits >>> (8 * at)) & 0xff;
  // prettier-ignore
  return String.fromCharCode(
    byte(a, 0), byte(a, 1), byte(a, 2), byte(a, 3),
    byte(b, 0), byte(b, 1), byte(b, 2), byte(b, 3),
    byte(c, 0), byte(c, 1), byte(c, 2), byte(c, 3),
  );
}
