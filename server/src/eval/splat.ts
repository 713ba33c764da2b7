import type { Splat } from '../syntax/tree';
import { pendingOn } from '../values/causes';
import { conditionOf, fromParts, sharedType } from '../values/choice';
import { convert } from '../values/convert';
import { roundsOf } from '../values/members';
import { familyOfValue, hasHiddenMembers, memberTypeOf, spelledOut } from '../values/parts';
import { hasOpenLength, isNeverNull, refine, refinementsOf } from '../values/refinements';
import type { Type } from '../values/type';
import { DYNAMIC, listOf, tupleOf } from '../values/type';
import type { MaybeValue, Part, SequenceValue, UnknownValue, Value } from '../values/value';
import {
  hasHiddenType,
  isPending,
  isSequence,
  listValue,
  maybeOf,
  opaqueOf,
  tupleValue,
  typeKindOf,
  typeOf,
  withMarks,
  withoutMarks,
} from '../values/value';
import type { Run } from './run';
import { FAILED, failedAs } from './run';

export function evaluateSplat(splat: Splat, run: Run): Value {
  const before = run.problems.length;
  const marked = run.value(splat.source);
  if (run.failedSince(before)) return FAILED;
  const { item, ambientMarks } = run;
  run.ambientMarks |= marked.marks;
  if (marked.kind === 'opaque' || marked.kind === 'maybe') run.risk('splat', [marked]);
  const result = splatOver(withoutMarks(marked), splat, run);
  run.item = item;
  run.ambientMarks = ambientMarks;
  return withMarks(run.failedSince(before) ? failedAs(typeOf(result)) : run.bounded(result, splat), marked.marks);
}

function each(item: Value, splat: Splat, run: Run): Value {
  run.item = item;
  return run.value(splat.each);
}

function splatOver(given: Value, splat: Splat, run: Run): Value {
  const family = familyOfValue(given);
  if (given.kind === 'null') {
    if (family !== 'sequence') return tupleValue([]);
    return run.report(splat, splat.source, 'Splat of null value', 'A list, set or tuple that is null has no elements.');
  }
  if (isPending(given) && (family === 'sequence' || family === 'dynamic')) return splatPending(given, splat, run);
  if (family === 'sequence' || family === 'dynamic') {
    const source = spelledOut(given);
    return isSequence(source) && !hasHiddenMembers(source)
      ? splatKnown(source, splat, run)
      : splatOpaque(source, splat, run);
  }
  // Any other value counts as a tuple of itself, or as an empty one if it is null.
  if (isNeverNull(given)) return tupleValue([each(given, splat, run)]);
  if (isPending(given)) {
    each(given, splat, run);
    return pendingOn(DYNAMIC, [given]);
  }
  const parts: Part[] = [{ key: undefined, value: refine(given, { notNull: true }), presence: 'possible' }];
  const origin = { operation: 'itself unless null', inputs: [given], condition: splat.source };
  return splatOpaque(fromParts('list', parts, origin), splat, run);
}

/** Terraform applies the steps to an unknown element, to learn the type of the result. */
const typeOfEach = (element: Type, splat: Splat, run: Run): Type => typeOf(each(failedAs(element), splat, run));

function splatPending(source: UnknownValue | MaybeValue, splat: Splat, run: Run): Value {
  const { type, refinements } = source;
  if (type.kind === 'dynamic') return source;
  const typeFor = (element: Type): Type =>
    typeOf(each(source.kind === 'maybe' ? maybeOf(element) : pendingOn(element, [source]), splat, run));
  if (type.kind === 'tuple') return refine(pendingOn(tupleOf(type.elements.map(typeFor)), [source]), { notNull: true });
  return refine(pendingOn(listOf(typeFor(memberTypeOf(type))), [source]), { ...refinements, notNull: true });
}

function splatKnown(source: SequenceValue, splat: Splat, run: Run): Value {
  const items = source.items.map((item) => each(item, splat, run));
  if (source.kind === 'tuple') return tupleValue(items);
  if (items.length === 0) {
    return hasHiddenType(source) ? source : listValue(typeOfEach(memberTypeOf(typeOf(source)), splat, run), items);
  }
  const typed = items.filter((item) => typeKindOf(item) !== 'dynamic');
  const type = sharedType(typed);
  if (items.some(hasHiddenType)) return listValue(sharedType(items), items);
  if (type.kind === 'dynamic' && typed.length > 0) {
    const detail = 'The inner splat gives elements of different types, which one list cannot hold.';
    return run.report(splat, splat.each, 'Invalid nested splat expressions', detail);
  }
  const retyped = (item: Value): Value => {
    const converted = convert(item, type);
    return converted.kind === 'failure' ? item : converted;
  };
  return listValue(type, typed.length === items.length ? items : items.map(retyped));
}

function splatOpaque(source: Value, splat: Splat, run: Run): Value {
  const binder = `splat ${run.shared.symbolicLoops++}`;
  // Terraform checks the steps against the element type of a list or set, even an empty one.
  const alwaysChecked = !hasHiddenType(source);
  const parts = roundsOf(source, 'sequence', binder).map(({ value, presence }): Part => {
    const before = run.problems.length;
    const result = each(value, splat, run);
    const [problem] = run.problems.slice(before);
    if (!problem || presence === 'certain' || (alwaysChecked && problem.summary === 'Unsupported attribute')) {
      return { key: undefined, value: result, presence };
    }
    run.excuse(run.takeProblems(before));
    return { key: undefined, value: opaqueOf(DYNAMIC, 'failure', [value]), presence };
  });
  run.shared.symbolicLoops--;
  const { minLength, maxLength } = hasOpenLength(source)
    ? { minLength: 1, maxLength: undefined }
    : refinementsOf(source);
  return fromParts('list', parts, {
    operation: binder,
    inputs: [source, ...parts.map((part) => part.value)],
    condition: conditionOf([source], splat.source),
    refinements: { minLength, maxLength },
  });
}
