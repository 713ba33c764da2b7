import type { Span } from '../syntax/span';
import { causesInAll, possiblyPendingOn, undecidedOn } from './causes';
import { sameIdentity } from './identity';
import type { Family } from './parts';
import { familyOfValue, fixedPrefix, inKeyOrder, lengthOfParts, partsOf, spelledOut, unordered, within } from './parts';
import { eitherRefinements, isNeverNull, refine, refinementsOf } from './refinements';
import type { Type } from './type';
import { DYNAMIC, sameType } from './type';
import type { Part, Refinements, Value } from './value';
import {
  NULL,
  containsPending,
  deepMarks,
  elementTypeOf,
  hasMembers,
  isMapping,
  isPending,
  isSequence,
  listValue,
  mapValue,
  nullOf,
  objectValue,
  opaqueOf,
  tupleValue,
  typeKindOf,
  typeOf,
  unknownOf,
  withMarks,
} from './value';

/** An opaque value that picks one of several outcomes, and the expression to name when one of them is unknown. */
export interface Chooser {
  readonly selector: Value;
  readonly condition: Span | undefined;
}

/** How an opaque collection came about. Its operation and inputs must decide which members it has. */
export interface Origin {
  readonly operation: string;
  readonly inputs: readonly Value[];
  readonly condition: Span | undefined;
  /** What is known beyond what the parts tell. */
  readonly refinements?: Refinements;
  /** By default, the type that the parts share. */
  readonly elementType?: Type;
}

/** The type that all of the values have, leaving aside a null of no type; else dynamic. */
export function sharedType(values: readonly Value[]): Type {
  let shared: Type | undefined;
  for (const value of values) {
    if (value.kind === 'null' && value.type.kind === 'dynamic') continue;
    if (shared && !sameType(shared, typeOf(value))) return DYNAMIC;
    shared ??= typeOf(value);
  }
  return shared ?? DYNAMIC;
}

/**
 * The value that is one of `outcomes`, where Terraform knows which and we do not. What they agree on stays known,
 * what is unknown in all of them stays unknown, and what is unknown in some becomes maybe.
 */
export function choose(outcomes: readonly Value[], chooser: Chooser): Value {
  const first = outcomes[0] ?? NULL;
  if (outcomes.every((outcome) => outcome === first)) return first;
  const marks = outcomes.reduce((all, outcome) => all | outcome.marks, 0);
  return withMarks(
    outcomes.some(isPending) ? choosePending(outcomes, chooser) : choosePresent(outcomes, chooser),
    marks,
  );
}

const refinementsOfAny = (outcomes: readonly Value[]): Refinements =>
  outcomes.map(refinementsOf).reduce(eitherRefinements);

function choosePending(outcomes: readonly Value[], { condition }: Chooser): Value {
  const pending = outcomes.filter(isPending);
  const type = sharedType(outcomes);
  if (!outcomes.every((outcome) => outcome.kind === 'unknown')) {
    return refine(possiblyPendingOn(type, pending, condition), refinementsOfAny(pending));
  }
  const refined = pending.some(({ refinements: r }) => r.notNull || r.prefix || r.min || r.minLength);
  const alike = pending.every((outcome) => outcome.refinements === pending[0]?.refinements);
  const refinements = refinementsOfAny(pending);
  return unknownOf(type, causesInAll(pending), refined && !alike ? { ...refinements, incomplete: true } : refinements);
}

function choosePresent(outcomes: readonly Value[], chooser: Chooser): Value {
  const present = outcomes.filter((outcome) => outcome.kind !== 'null');
  const [first] = present;
  if (!first) return nullOf(sharedType(outcomes));
  const family = familyOfValue(first);
  const oneFamily = present.every((outcome) => familyOfValue(outcome) === family);
  const structured = present.some((outcome) => outcome.kind !== 'opaque' || hasMembers(outcome));
  if (oneFamily && structured && (family === 'sequence' || family === 'mapping')) {
    return chooseCollection(outcomes, present, family, chooser);
  }
  const marks = present.reduce((all, outcome) => all | deepMarks(outcome), 0);
  if (present.some(containsPending)) return withMarks(undecidedOn(DYNAMIC, present), marks);
  if (oneFamily && outcomes.every((outcome) => sameIdentity(outcome, first))) return first;
  const refinements = refinementsOfAny(outcomes);
  return withMarks(opaqueOf(sharedType(outcomes), 'choice', [chooser.selector, ...outcomes], { refinements }), marks);
}

function chooseCollection(outcomes: readonly Value[], present: Value[], family: Family, chooser: Chooser): Value {
  const inputs = [chooser.selector, ...outcomes];
  const { condition } = chooser;
  const notNull =
    outcomes.every(isNeverNull) || (outcomes.some((o) => refinementsOf(o).notNull === false) ? false : undefined);
  const alike = chooseAlike(present.map(spelledOut), chooser);
  if (alike && notNull) return alike;
  const refinements = { ...refinementsOfAny(present), notNull };
  if (alike && (alike.kind === 'object' || alike.kind === 'tuple')) {
    const entries = 'entries' in alike ? alike.entries : new Map(alike.items.map((item, i) => [String(i), item]));
    return opaqueOf(typeOf(alike), 'choice', inputs, { entries, refinements, condition });
  }
  const lists = (alike ? [alike] : present).map((outcome) => partsOf(outcome, family));
  const sets = present.filter((outcome) => typeKindOf(outcome) === 'set').length;
  const kind = family === 'mapping' ? 'map' : sets > 0 ? 'set' : 'list';
  const parts = family === 'mapping' ? chooseEntries(lists, chooser) : chooseItems(lists, sets === 0, chooser);
  const type = sharedType(present);
  const elementType = 'element' in type ? type.element : undefined;
  if (sets > 0 && sets < present.length) {
    return present.some(containsPending) ? undecidedOn(DYNAMIC, present) : opaqueOf(DYNAMIC, 'choice', inputs);
  }
  return fromParts(kind, parts, { operation: 'choice', inputs, condition, refinements, elementType });
}

/** Chooses member by member, if the collections are of one kind and have the same keys. */
function chooseAlike(collections: readonly Value[], chooser: Chooser): Value | undefined {
  const [first = NULL] = collections;
  if (collections.length === 1) return first.kind === 'opaque' ? undefined : first;
  if (!collections.every((collection) => collection.kind === first.kind)) return undefined;
  if (first.kind === 'set') {
    return collections.every((set) => !containsPending(set) && sameIdentity(set, first)) ? first : undefined;
  }
  if (isSequence(first)) {
    const all = collections.filter(isSequence).map(({ items }) => items);
    if (all.some((items) => items.length !== first.items.length)) return undefined;
    const items = first.items.map((_, i) =>
      choose(
        all.map((others) => others[i] ?? NULL),
        chooser,
      ),
    );
    return first.kind === 'tuple' ? tupleValue(items) : listValue(sharedElementType(collections), items);
  }
  if (!isMapping(first)) return undefined;
  const all = collections.filter(isMapping).map(({ entries }) => entries);
  const names = [...first.entries.keys()];
  if (all.some((other) => other.size !== names.length || names.some((name) => !other.has(name)))) return undefined;
  const entries = new Map(
    names.map((name) => [
      name,
      choose(
        all.map((other) => other.get(name) ?? NULL),
        chooser,
      ),
    ]),
  );
  if (first.kind === 'map') return mapValue(sharedElementType(collections), entries);
  const oneType = collections.filter(isMapping).every((other) => other.cachedType === first.cachedType);
  return objectValue(entries, oneType ? first.cachedType : undefined);
}

const sharedElementType = (collections: readonly Value[]): Type =>
  collections.map(elementTypeOf).reduce((a, b) => (sameType(a, b) ? a : DYNAMIC));

function chooseItems(lists: (readonly Part[])[], ordered: boolean, chooser: Chooser): Part[] {
  const shared = ordered ? lists.reduce((least, parts) => Math.min(least, fixedPrefix(parts)), Infinity) : 0;
  const fixed = Array.from({ length: shared }, (_, i): Part => {
    const value = choose(
      lists.map((parts) => parts[i]?.value ?? NULL),
      chooser,
    );
    return { key: undefined, value, presence: 'certain' };
  });
  return fixed.concat(partsOfAny(lists.map((parts) => parts.slice(shared))));
}

/** The parts that any of the lists may have. What several share, as `c ? concat(x, y) : x` do, is there once. */
function partsOfAny(lists: (readonly Part[])[]): Part[] {
  const all: Part[] = [];
  const earlier = new Map<Value, { part: Part; lastUsedBy: number }[]>();
  for (const [i, parts] of lists.entries()) {
    for (const given of parts) {
      const part = within(given, 'possible');
      const twins = earlier.get(part.value) ?? [];
      const twin =
        i > 0 && twins.find((t) => t.lastUsedBy < i && t.part.key === part.key && t.part.presence === part.presence);
      if (twin) twin.lastUsedBy = i;
      else {
        all.push(part);
        twins.push({ part, lastUsedBy: i });
        earlier.set(part.value, twins);
      }
    }
  }
  return all;
}

function chooseEntries(lists: (readonly Part[])[], chooser: Chooser): Part[] {
  const named = new Map<string, Part[]>();
  const parts = partsOfAny(lists.map((list) => list.filter((part) => part.key?.kind !== 'string')));
  for (const part of lists.flat()) {
    if (part.key?.kind === 'string' && !named.get(part.key.value)?.push(part)) named.set(part.key.value, [part]);
  }
  for (const group of named.values()) {
    const certain = group.length === lists.length && group.every((part) => part.presence === 'certain');
    const value = choose(
      group.map((part) => part.value),
      chooser,
    );
    parts.push({ key: group[0]?.key, value, presence: certain ? 'certain' : 'possible' });
  }
  return parts;
}

/** An opaque collection with these members. In a map, no two parts have the same known key. */
export function fromParts(kind: 'list' | 'set' | 'map', given: readonly Part[], origin: Origin): Value {
  const { operation, inputs, condition } = origin;
  const parts = kind === 'map' ? inKeyOrder(given) : kind === 'set' ? unordered(given) : given;
  const fixed = kind === 'list' ? fixedPrefix(parts) : 0;
  const entries = new Map<string, Value>();
  const rest: Value[] = [];
  parts.forEach(({ key, value, presence }, i) => {
    const name = kind === 'set' ? value : key;
    if (i < fixed) entries.set(String(i), value);
    else if (presence === 'certain' && name?.kind === 'string') entries.set(name.value, value);
    else rest.push(value);
  });
  const selector = opaqueOf(DYNAMIC, `some member of ${operation}`, inputs);
  const counted = lengthOfParts(parts);
  const stated = origin.refinements ?? {};
  const minLength = Math.max(
    kind === 'set' ? Math.min(counted.minLength, 1) : counted.minLength,
    stated.minLength ?? 0,
  );
  const maxLength = Math.min(counted.maxLength ?? Infinity, stated.maxLength ?? Infinity);
  const type = { kind, element: origin.elementType ?? sharedType(parts.map((part) => part.value)) };
  return opaqueOf(type, operation, inputs, {
    parts,
    entries: entries.size > 0 ? entries : undefined,
    element: rest.length > 0 ? choose(rest, { selector, condition }) : undefined,
    condition,
    refinements: {
      notNull: 'notNull' in stated ? stated.notNull : true,
      minLength,
      maxLength: maxLength === Infinity ? undefined : maxLength,
    },
  });
}

/** The expression to name for members of these collections that may not be there. */
export function conditionOf(collections: readonly Value[], fallback: Span | undefined): Span | undefined {
  for (const value of collections) if (value.kind === 'opaque' && value.condition) return value.condition;
  return fallback;
}
