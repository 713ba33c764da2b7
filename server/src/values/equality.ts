import type { Span } from '../syntax/span';
import { pendingOn, possiblyPendingOn, undecidedOn } from './causes';
import { compare } from './compare';
import { keyOf } from './identity';
import { equalNumbers } from './number';
import { familyOfValue } from './parts';
import { admits, isNeverNull, refine, refinementsOf } from './refinements';
import type { Type } from './type';
import { BOOL, DYNAMIC, hasDynamic, isCollectionType, sameType } from './type';
import type { MaybeValue, OpaqueValue, SequenceValue, UnknownValue, Value } from './value';
import {
  NOT_NULL,
  boolOf,
  containsMaybe,
  containsOpaque,
  containsPending,
  containsUnknown,
  deepMarks,
  hasHiddenType,
  isMapping,
  isPending,
  isSequence,
  isWhollyKnown,
  opaqueOf,
  typeOf,
  withMarks,
} from './value';

/**
 * `pending`: unknown or maybe, as the operands are. `possibly`: so only for some outcome of an opaque operand.
 * `undecided`: we cannot tell whether Terraform knows.
 */
type Outcome = boolean | 'opaque' | 'pending' | 'possibly' | 'undecided';

/** Terraform's `==`. */
export function equals(a: Value, b: Value, span?: Span): Value {
  return withMarks(resultOf(outcomeOf(a, b), a, b, span), deepMarks(a) | deepMarks(b));
}

function resultOf(outcome: Outcome, a: Value, b: Value, span: Span | undefined): Value {
  if (typeof outcome === 'boolean') return boolOf(outcome);
  if (outcome === 'opaque') return opaqueOf(BOOL, '==', [a, b], { refinements: NOT_NULL });
  const waiting = isPending(a) || isPending(b) ? [a, b].filter(isPending) : [a, b];
  if (outcome === 'undecided') return undecidedOn(BOOL, waiting);
  return refine(
    outcome === 'pending' ? pendingOn(BOOL, waiting, span) : possiblyPendingOn(BOOL, waiting, span),
    NOT_NULL,
  );
}

function outcomeOf(a: Value, b: Value): Outcome {
  if (a.kind === 'string' && b.kind === 'string') return a.value === b.value;
  if (isPending(a)) return pendingOutcome(a, b);
  if (isPending(b)) return pendingOutcome(b, a);
  if (a.kind === 'opaque') return opaqueOutcome(a, b);
  if (b.kind === 'opaque') return opaqueOutcome(b, a);
  if (a.kind === 'null' || b.kind === 'null') return a.kind === b.kind;
  if (a.kind === 'number' && b.kind === 'number') return equalNumbers(a.value, b.value);
  if (!('holds' in a && 'holds' in b)) return a.kind === 'bool' && b.kind === 'bool' && a.value === b.value;
  if (hasHiddenType(a) || hasHiddenType(b)) return hiddenTypeOutcome(a, b);
  if (a.kind !== b.kind) return false;
  if (awaitsType(a) || awaitsType(b))
    return conforms(typeOf(a), typeOf(b)) || conforms(typeOf(b), typeOf(a)) ? 'pending' : false;
  return sameType(typeOf(a), typeOf(b)) && membersOutcome(a, b);
}

function pendingOutcome(a: UnknownValue | MaybeValue, b: Value): Outcome {
  if (b.kind === a.kind) return 'pending';
  if (b.kind === 'unknown') return pendingOutcome(b, a);
  const { notNull, prefix, min, max, minLength, maxLength, incomplete } = a.refinements;
  if (b.kind === 'opaque' || b.kind === 'maybe') {
    if (incomplete || (hasHiddenType(b) && b.type.kind !== 'dynamic')) return 'undecided';
    const refined = (notNull && !isNeverNull(b)) || prefix || min || max || minLength || maxLength !== undefined;
    if (a.type.kind === 'dynamic') return 'pending';
    if (b.kind === 'maybe' && (refined || b.type.kind === 'dynamic')) return 'undecided';
    return refined || b.type.kind === 'dynamic' ? 'possibly' : sameType(a.type, b.type) ? 'pending' : 'undecided';
  }
  if (b.kind !== 'null' && hasHiddenType(b) && a.type.kind !== 'dynamic') return 'undecided';
  const ruledOut = b.kind === 'null' ? notNull : !conforms(typeOf(b), a.type) || !admits(a.refinements, b);
  if (ruledOut) return a.kind === 'unknown' ? false : 'undecided';
  return incomplete && (b.kind !== 'null' || !notNull) ? 'undecided' : 'pending';
}

function opaqueOutcome(a: OpaqueValue, b: Value): Outcome {
  if (b.kind === 'null') return isNeverNull(a) ? false : 'opaque';
  if (b.kind !== 'opaque' && !hasHiddenType(a) && !hasHiddenType(b) && !conforms(a.type, typeOf(b))) return false;
  if (containsPending(a) || containsPending(b)) {
    // Collections of different lengths are unequal whatever their members are.
    return refinementsOf(b).maxLength === 0 ? 'opaque' : 'undecided';
  }
  const comparison = compare(a, b);
  return comparison === 'uncertain' ? 'opaque' : comparison === 'same';
}

/** The types decide too, and we cannot see them, so equal members prove nothing. */
function hiddenTypeOutcome(a: Value, b: Value): Outcome {
  if (familyOfValue(a) !== familyOfValue(b)) return false;
  const [x, y] = [refinementsOf(a).minLength, refinementsOf(b).minLength];
  if (x !== undefined && y !== undefined && x !== y && (a.kind === 'tuple' || !(awaitsType(a) || awaitsType(b))))
    return false;
  if (containsPending(a) || containsPending(b)) return 'undecided';
  return a === b || (compare(a, b) === 'different' ? false : 'opaque');
}

function membersOutcome(a: Value, b: Value): Outcome {
  if (a === b && isWhollyKnown(a)) return true;
  if (a.kind === 'set' && b.kind === 'set') return setOutcome(a, b);
  const outcomes: Outcome[] = [];
  if (isSequence(a) && isSequence(b)) {
    if (a.items.length !== b.items.length) return false;
    for (const [i, item] of a.items.entries()) {
      const outcome = outcomeOf(item, b.items[i] ?? item);
      if (outcome !== true) outcomes.push(outcome);
      // Terraform stops at the first pair that is not known to be equal.
      if (
        outcome === false ||
        (outcome === 'pending' && (containsUnknown(item) || containsUnknown(b.items[i] ?? item)))
      )
        break;
    }
  } else if (isMapping(a) && isMapping(b)) {
    if (a.entries.size !== b.entries.size) return false;
    for (const [key, member] of a.entries) {
      const other = b.entries.get(key);
      const outcome = other !== undefined && outcomeOf(member, other);
      // Terraform visits the keys in random order, and so is only sometimes held up by an unknown one.
      if (outcome === false) return false;
      if (outcome !== true) outcomes.push(outcome);
    }
  }
  return combined(outcomes);
}

function combined(outcomes: readonly Outcome[]): Outcome {
  const waits = outcomes.some((outcome) => outcome !== 'opaque' && outcome !== false);
  if (!waits) return outcomes.length === 0 || (outcomes.includes(false) ? false : 'opaque');
  if (outcomes.includes('undecided')) return 'undecided';
  return outcomes.every((outcome) => outcome === 'pending') ? 'pending' : 'possibly';
}

function setOutcome(a: SequenceValue, b: SequenceValue): Outcome {
  const items = [...a.items, ...b.items];
  if (items.some(isPending)) return 'pending';
  if (containsMaybe(a) || containsMaybe(b)) return 'undecided';
  // A member with an unknown inside is found in no set, not even its own.
  if (containsUnknown(a) || containsUnknown(b)) return false;
  if (!containsOpaque(a) && !containsOpaque(b)) return keyOf(a) === keyOf(b);
  const comparison = compare(a, b);
  return comparison === 'uncertain' ? 'opaque' : comparison === 'same';
}

/** Whether the type of some unknown part is unknown too. */
function awaitsType(value: Value): boolean {
  if (!containsUnknown(value)) return false;
  if (value.kind === 'unknown') return hasDynamic(value.type);
  return (isSequence(value) ? value.items : isMapping(value) ? [...value.entries.values()] : []).some(awaitsType);
}

/** Whether `type` is what `constraint` asks for, without conversion. */
function conforms(type: Type, constraint: Type): boolean {
  if (type === constraint || constraint.kind === 'dynamic') return true;
  if (isCollectionType(type) && isCollectionType(constraint)) {
    return type.kind === constraint.kind && conforms(type.element, constraint.element);
  }
  if (type.kind === 'tuple' && constraint.kind === 'tuple') {
    const { elements } = constraint;
    return (
      type.elements.length === elements.length && type.elements.every((t, i) => conforms(t, elements[i] ?? DYNAMIC))
    );
  }
  if (type.kind !== 'object' || constraint.kind !== 'object') return type.kind === constraint.kind;
  return (
    type.attributes.size === constraint.attributes.size &&
    [...type.attributes].every(([name, attribute]) => {
      const wanted = constraint.attributes.get(name);
      return wanted !== undefined && conforms(attribute, wanted);
    })
  );
}
