import { DYNAMIC } from './type';
import type { Value } from './value';
import { containsOpaque, isMapping, isSequence, mapEntries, mapMembers, opaqueOf, typeOf } from './value';

/**
 * One occurrence of a pattern that stands for many members. Each opaque part gets an identity of its own for the
 * `selector`, so that two members of a collection are never taken for the same value.
 */
export function specialize(pattern: Value, selector: Value): Value {
  if (!containsOpaque(pattern)) return pattern;
  const occurrence = (member: Value): Value => specialize(member, selector);
  if (isMapping(pattern)) {
    return { ...pattern, cachedType: typeOf(pattern), entries: LazyEntries.of(pattern.entries, selector) };
  }
  if (isSequence(pattern)) return { ...pattern, items: pattern.items.map(occurrence) };
  const copy = mapMembers(pattern, occurrence);
  if (copy.kind !== 'opaque') return copy;
  const parts = copy.parts?.map((part) => (part.key ? { ...part, key: occurrence(part.key) } : part));
  return { ...copy, parts, term: { operation: 'occurrence', inputs: [pattern, selector] } };
}

/** A resource has a hundred attributes, of which an expression reads one. */
class LazyEntries implements ReadonlyMap<string, Value> {
  private all: Map<string, Value> | undefined;

  private constructor(
    private readonly source: ReadonlyMap<string, Value>,
    private readonly selector: Value,
  ) {}

  /** Never wraps one of its own kind, so that a long chain of loops does not become a deep chain of calls. */
  static of(source: ReadonlyMap<string, Value>, selector: Value): LazyEntries {
    if (!(source instanceof LazyEntries)) return new LazyEntries(source, selector);
    return new LazyEntries(source.source, opaqueOf(DYNAMIC, 'selectors', [source.selector, selector]));
  }

  get size(): number {
    return this.source.size;
  }

  has(key: string): boolean {
    return this.source.has(key);
  }

  get(key: string): Value | undefined {
    if (this.all) return this.all.get(key);
    const member = this.source.get(key);
    return member && specialize(member, this.selector);
  }

  keys(): MapIterator<string> {
    return this.source.keys();
  }

  values(): MapIterator<Value> {
    return this.force().values();
  }

  entries(): MapIterator<[string, Value]> {
    return this.force().entries();
  }

  [Symbol.iterator](): MapIterator<[string, Value]> {
    return this.entries();
  }

  forEach(visit: (value: Value, key: string, map: ReadonlyMap<string, Value>) => void): void {
    this.force().forEach(visit);
  }

  private force(): Map<string, Value> {
    return (this.all ??= mapEntries(this.source, (member) => specialize(member, this.selector)));
  }
}
