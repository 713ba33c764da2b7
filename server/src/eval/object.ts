import type { Expression, ObjectExpression } from '../syntax/tree';
import { pendingOn } from '../values/causes';
import { convert } from '../values/convert';
import { overlay } from '../values/overlay';
import { certainPart } from '../values/parts';
import { refine } from '../values/refinements';
import { DYNAMIC, STRING } from '../values/type';
import type { Value } from '../values/value';
import { NOT_NULL, isPending, objectValue, stringOf, withMarks, withoutMarks } from '../values/value';
import type { Run } from './run';
import { FAILED } from './run';

export function evaluateObject(object: ObjectExpression, run: Run): Value {
  const entries = new Map<string, Value>();
  /** The items from the first on whose key we do not have. */
  const later: [Value, Value][] = [];
  let marks = 0;
  for (const item of object.items) {
    const key = keyOf(item.key, run);
    const value = run.value(item.value);
    marks |= key.marks;
    if (key.kind === 'string' && later.length === 0) entries.set(key.value, value);
    else later.push([withoutMarks(key), value]);
  }
  if (later.length === 0) return withMarks(objectValue(entries), marks);
  const pending = later.map(([key]) => key).filter(isPending);
  if (pending.length > 0) return pendingOn(DYNAMIC, pending);
  const items = [...entries].map(([name, value]): [Value, Value] => [stringOf(name), value]).concat(later);
  const layers = items.map(([key, value]) => ({ source: key, parts: [certainPart(value, refine(key, NOT_NULL))] }));
  const origin = { operation: 'object', inputs: items.flat(), condition: object, refinements: { minLength: 1 } };
  return withMarks(overlay(layers, origin), marks);
}

function keyOf(key: Expression, run: Run): Value {
  if (key.kind === 'reference' && key.steps.length > 0) {
    const detail = 'Put this key in parentheses if it is a reference, or in quotes if it is a name with dots.';
    return run.report(key, key, 'Ambiguous attribute key', detail);
  }
  const before = run.problems.length;
  const value = run.value(key);
  if (value.kind === 'string') return value;
  if (run.failedSince(before)) return FAILED;
  if (value.kind === 'null') return run.report(key, key, 'Null value as key', 'A key cannot be null.');
  run.risk('key', [value]);
  const text = convert(value, STRING);
  return text.kind === 'failure' ? run.reportUnsuitable(key, 'Incorrect key type', 'a key', text) : text;
}
