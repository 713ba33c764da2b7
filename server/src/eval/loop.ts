import type { Span } from '../syntax/span';
import type { Expression, For } from '../syntax/tree';
import { pendingOn, possiblyPendingOn } from '../values/causes';
import { conditionOf } from '../values/choice';
import { convert } from '../values/convert';
import { roundsOf } from '../values/members';
import { familyOfValue, hasHiddenMembers, memberTypeOf, spelledOut } from '../values/parts';
import { hasOpenLength, refine, refinementsOf } from '../values/refinements';
import type { Type } from '../values/type';
import { BOOL, DYNAMIC, NUMBER, STRING } from '../values/type';
import { aTypeName } from '../values/type-text';
import type { Part, Presence, Value } from '../values/value';
import {
  NOT_NULL,
  UNDECIDED,
  isPending,
  maybeOf,
  opaqueOf,
  typeKindOf,
  typeOf,
  withMarks,
  withoutMarks,
} from '../values/value';
import { collectRounds } from './loop-result';
import type { Run } from './run';
import { FAILED } from './run';

const INVALID_CONDITION = "Invalid 'for' condition";

/** What the rounds of a loop have given so far. */
interface Harvest {
  readonly parts: Part[];
  /** Conditions and keys that keep Terraform from knowing the result. */
  readonly pending: Value[];
  /** Opaque conditions. */
  readonly guards: Value[];
  marks: number;
}

export function evaluateFor(loop: For, run: Run): Value {
  const marked = run.value(loop.collection);
  const family = familyOfValue(marked);
  if (marked.kind === 'null') {
    return run.report(loop, loop.collection, 'Iteration over null value', 'This is null, so it has no elements.');
  }
  if (family === 'primitive') {
    if (marked.kind === 'maybe') return UNDECIDED;
    const detail = `This is ${aTypeName(typeOf(marked))}, not a list, set, tuple, map or object.`;
    return run.report(loop, loop.collection, 'Iteration over non-iterable value', detail);
  }
  const { bindings, ambientMarks } = run;
  run.ambientMarks |= marked.marks;
  const result = iterate(loop, marked, run);
  run.bindings = bindings;
  run.ambientMarks = ambientMarks;
  return run.bounded(result, loop);
}

function iterate(loop: For, marked: Value, run: Run): Value {
  const collection = spelledOut(withoutMarks(marked));
  const untyped = isPending(collection) && collection.type.kind === 'dynamic';
  const condition = loop.condition && !untyped ? checkCondition(loop, loop.condition, run) : UNDECIDED;
  if (!condition) return FAILED;
  if (isPending(collection)) {
    preview(loop, collection, run);
    return withMarks(pendingOn(DYNAMIC, [collection]), untyped ? 0 : marked.marks | condition.marks);
  }
  const symbolic = hasHiddenMembers(collection);
  if (symbolic || marked.kind === 'opaque') run.risk('for', [marked]);
  const binder = `for ${run.shared.symbolicLoops}`;
  const rounds = roundsOf(collection, familyOfValue(collection) === 'mapping' ? 'mapping' : 'sequence', binder);
  if (rounds.length === 0) preview(loop, collection, run);
  const { minLength = 0, maxLength } = hasOpenLength(collection) ? { minLength: 1 } : refinementsOf(collection);
  const span = conditionOf([collection], loop.collection);
  const harvest: Harvest = { parts: [], pending: [], guards: [], marks: marked.marks };
  const outer = run.bindings;
  run.shared.symbolicLoops += Number(symbolic);
  for (const round of rounds) {
    if (run.shared.limit) break;
    run.bindings = outer;
    bind(loop, round.key, round.value, run);
    const happens = round.presence === 'certain' || (rounds.length === 1 && minLength > 0);
    runRound(loop, round, happens ? undefined : (span ?? loop.collection), harvest, run);
  }
  run.shared.symbolicLoops -= Number(symbolic);
  if (harvest.pending.length > 0) return withMarks(pendingOn(DYNAMIC, harvest.pending), harvest.marks);
  const result = collectRounds(loop, harvest.parts, harvest.marks, run, () => ({
    operation: `${binder}${loop.grouped ? ' grouped' : ''}`,
    inputs: [collection, ...harvest.guards, ...harvest.parts.flatMap(({ key, value }) => (key ? [key, value] : value))],
    condition: symbolic ? span : (loop.condition ?? loop.key),
    refinements: loop.condition || loop.grouped ? undefined : { minLength, maxLength },
  }));
  return withMarks(result, harvest.marks);
}

function bind({ keyName, valueName }: For, key: Value, value: Value, run: Run): void {
  if (keyName) run.bindings = { name: keyName.text, value: key, outer: run.bindings };
  run.bindings = { name: valueName.text, value, outer: run.bindings };
}

/** Terraform first tries the condition with unknown elements, even if there are none. Undefined if that fails. */
function checkCondition(loop: For, condition: Expression, run: Run): Value | undefined {
  const { bindings, observe } = run;
  const before = run.problems.length;
  run.observe = undefined;
  bind(loop, FAILED, FAILED, run);
  const value = converted(run.value(condition), condition, BOOL, run);
  run.bindings = bindings;
  run.observe = observe;
  return run.failedSince(before) ? undefined : value;
}

/** Lets an observer see the body of a loop that has no rounds. */
function preview(loop: For, collection: Value, run: Run): void {
  if (!run.observe) return;
  const kind = typeKindOf(collection);
  const element = memberTypeOf(typeOf(collection));
  const keyType =
    kind === 'set' || kind === 'dynamic' ? element : kind === 'list' || kind === 'tuple' ? NUMBER : STRING;
  const some = (type: Type): Value => (isPending(collection) ? pendingOn(type, [collection]) : maybeOf(type));
  const before = run.problems.length;
  const { risks } = run.shared;
  run.shared.risks = undefined;
  bind(loop, some(keyType), some(element), run);
  for (const part of [loop.condition, loop.key, loop.value]) if (part) run.mutedValue(part);
  run.shared.risks = risks;
  run.takeProblems(before);
}

function converted(value: Value, expression: Expression, type: Type, run: Run): Value {
  const [summary, role] = type === BOOL ? [INVALID_CONDITION, 'a condition'] : ['Invalid object key', 'a key'];
  if (value.kind === 'null')
    return run.report(expression, expression, summary, `This is null, so it cannot be ${role}.`);
  // Terraform does not look at the type of an unknown key.
  if (value.kind === 'unknown' && type === STRING) return value;
  if (value.kind === 'opaque' || value.kind === 'maybe') run.risk('for', [value]);
  const result = convert(value, type);
  return result.kind === 'failure' ? run.reportUnsuitable(expression, summary, role, result) : result;
}

/** `unless` is the expression for some outcome of which this round does not happen. */
function runRound(loop: For, round: Part, unless: Span | undefined, harvest: Harvest, run: Run): void {
  let presence: Presence = round.presence;
  let doubt = unless;
  let before = run.problems.length;
  let key: Value | undefined;
  let value: Value | undefined;
  let waiting: Value | undefined;

  const guard = loop.condition && converted(run.value(loop.condition), loop.condition, BOOL, run);
  harvest.marks |= guard?.marks ?? 0;
  if (guard && isPending(guard)) waiting = guard;
  else if (guard?.kind === 'bool' && !guard.value) return;
  else {
    if (guard?.kind === 'opaque') {
      harvest.guards.push(guard, round.value);
      if (presence === 'certain') presence = 'possible';
      if (!doubt) before = run.problems.length;
      doubt ??= loop.condition;
    }
    key = loop.key && converted(run.value(loop.key), loop.key, STRING, run);
    harvest.marks |= key?.marks ?? 0;
    if (key && isPending(key)) waiting = key;
    else value = run.value(loop.value);
  }

  if (doubt && run.failedSince(before)) {
    run.excuse(run.takeProblems(before));
    const unseen = (type: Type): Value => opaqueOf(type, 'failure', [round.value]);
    harvest.parts.push({ key: loop.key && unseen(STRING), value: unseen(DYNAMIC), presence });
  } else if (waiting) harvest.pending.push(doubt ? possiblyPendingOn(DYNAMIC, [waiting], doubt) : waiting);
  else if (value) harvest.parts.push({ key: key && refine(withoutMarks(key), NOT_NULL), value, presence });
}
