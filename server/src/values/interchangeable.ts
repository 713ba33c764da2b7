import { sameIdentity } from './identity';
import { sameType } from './type';
import { flagsOf, type Refinements, sizeOf, typeOf, type Value } from './value';

/**
 * Whether nothing that is computed from one value could differ if it were computed from the other: also in types, marks,
 * causes and refinements. It may say no for two that are.
 */
export function areInterchangeable(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.marks !== b.marks || flagsOf(a) !== flagsOf(b) || sizeOf(a) !== sizeOf(b)) return false;
  switch (a.kind) {
    case 'string':
    case 'bool':
      return b.kind === a.kind && a.value === b.value;
    case 'number':
      return b.kind === a.kind && a.value === b.value;
    case 'null':
      return b.kind === a.kind && sameType(a.type, b.type);
    case 'list':
    case 'set':
    case 'tuple':
      return (
        b.kind === a.kind &&
        allOf(a.items, b.items, areInterchangeable) &&
        (a.kind === 'tuple' || sameType(typeOf(a), typeOf(b)))
      );
    case 'map':
    case 'object':
      return (
        b.kind === a.kind &&
        sameEntries(a.entries, b.entries) &&
        (a.kind === 'object' || sameType(typeOf(a), typeOf(b)))
      );
    case 'unknown':
    case 'maybe':
      if (b.kind !== a.kind || (a.kind === 'maybe' && b.kind === 'maybe' && a.condition !== b.condition)) return false;
      return (
        sameType(a.type, b.type) &&
        sameRefinements(a.refinements, b.refinements) &&
        allOf(a.causes, b.causes, Object.is)
      );
    case 'opaque':
      return (
        b.kind === a.kind &&
        a.condition === b.condition &&
        sameType(a.type, b.type) &&
        sameRefinements(a.refinements, b.refinements) &&
        sameIdentity(a, b) &&
        areInterchangeable(a.element, b.element) &&
        sameEntries(a.entries, b.entries) &&
        allOf(
          a.parts ?? [],
          b.parts ?? [],
          (p, q) =>
            p.presence === q.presence && areInterchangeable(p.key, q.key) && areInterchangeable(p.value, q.value),
        )
      );
  }
}

const allOf = <T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean =>
  a.length === b.length && a.every((item, i) => same(item, b[i] as T));

function sameEntries(a: ReadonlyMap<string, Value> | undefined, b: ReadonlyMap<string, Value> | undefined): boolean {
  if (a?.size !== b?.size) return false;
  for (const [key, value] of a ?? []) if (!areInterchangeable(value, b?.get(key))) return false;
  return true;
}

const sameRefinements = (a: Refinements, b: Refinements): boolean =>
  a === b ||
  (a.notNull === b.notNull &&
    a.prefix === b.prefix &&
    a.minLength === b.minLength &&
    a.maxLength === b.maxLength &&
    a.incomplete === b.incomplete &&
    (['min', 'max'] as const).every(
      (side) => a[side]?.value === b[side]?.value && a[side]?.inclusive === b[side]?.inclusive,
    ));
