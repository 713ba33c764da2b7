import type { Span } from '../syntax/span';
import { refine } from './refinements';
import type { Type } from './type';
import type { Cause, Refinements, Value } from './value';
import {
  containsMaybe,
  containsPending,
  containsUnknown,
  isMapping,
  isPending,
  isSequence,
  maybeOf,
  opaqueOf,
  unknownOf,
} from './value';

const NO_CAUSES: readonly Cause[] = [];

function directMembers(value: Value): Iterable<Value> {
  if (isSequence(value)) return value.items;
  if (isMapping(value)) return value.entries.values();
  if (value.kind !== 'opaque') return [];
  if (value.parts) return value.parts.map((part) => part.value);
  return [...(value.entries?.values() ?? []), ...(value.element ? [value.element] : [])];
}

const deepCauses = new WeakMap<Value, readonly Cause[]>();

/** The causes of every unknown and maybe part, each once. */
export function causesIn(value: Value): readonly Cause[] {
  if (isPending(value)) return value.causes;
  if (!containsPending(value)) return NO_CAUSES;
  let causes = deepCauses.get(value);
  if (!causes) deepCauses.set(value, (causes = causesInAll(directMembers(value))));
  return causes;
}

export function causesInAll(values: Iterable<Value>): readonly Cause[] {
  let first = NO_CAUSES;
  let all: Set<Cause> | undefined;
  for (const value of values) {
    const causes = causesIn(value);
    if (causes.length === 0 || causes === first) continue;
    if (first.length === 0) first = causes;
    else for (const cause of causes) (all ??= new Set(first)).add(cause);
  }
  return all && all.size > first.length ? [...all] : first;
}

/**
 * An opaque condition, or a collection that may be empty, for some outcome of which a part is unknown.
 * `fallback` stands in for a collection that names no expression of its own.
 */
export function conditionIn(value: Value, fallback?: Span): Span | undefined {
  if (value.kind === 'maybe') return value.condition;
  if (!containsMaybe(value)) return undefined;
  const own = value.kind === 'opaque' ? (value.condition ?? fallback) : undefined;
  for (const member of directMembers(value)) {
    const condition = (containsUnknown(member) ? own : undefined) ?? conditionIn(member, fallback);
    if (condition) return condition;
  }
  return undefined;
}

function firstCondition(values: readonly Value[], fallback?: Span): Span | undefined {
  for (const value of values) {
    const condition = conditionIn(value, fallback);
    if (condition) return condition;
  }
  return undefined;
}

/** The result of an operation that needs all of its inputs, some part of which is unknown, maybe or opaque. */
export function standIn(
  type: Type,
  operation: string,
  inputs: readonly Value[],
  span?: Span,
  refinements?: Refinements,
): Value {
  const result = inputs.some(containsPending) ? pendingOn(type, inputs, span) : opaqueOf(type, operation, inputs);
  return refinements ? refine(result, refinements) : result;
}

/** The result of waiting for these values, of which some part is unknown or maybe. */
export const pendingOn = (type: Type, values: readonly Value[], span?: Span): Value =>
  values.some(containsUnknown)
    ? unknownOf(type, causesInAll(values))
    : maybeOf(type, causesInAll(values), firstCondition(values, span));

/** Like {@link pendingOn}, where the values are needed only for some outcome of an opaque `condition`. */
export const possiblyPendingOn = (type: Type, values: readonly Value[], condition: Span | undefined): Value =>
  maybeOf(type, causesInAll(values), values.some(containsUnknown) ? condition : firstCondition(values, condition));

/** A result that may or may not wait for these values: we lack the facts to tell. */
export const undecidedOn = (type: Type, values: readonly Value[]): Value => maybeOf(type, causesInAll(values));
