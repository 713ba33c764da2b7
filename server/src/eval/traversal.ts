import type { Span } from '../syntax/span';
import type { Expression, Index, ReferenceExpression, Step, Traversal } from '../syntax/tree';
import { getAttribute, getIndex } from '../values/access';
import type { Failure } from '../values/failure';
import { findMember } from '../values/members';
import { isNeverNull } from '../values/refinements';
import type { Value } from '../values/value';
import { UNDECIDED, stringOf } from '../values/value';
import { literalValue } from './literal';
import type { Run } from './run';

export function evaluateReference(reference: ReferenceExpression, run: Run): Value {
  run.inputs++;
  for (let binding = run.bindings; binding; binding = binding.outer) {
    if (binding.name === reference.root) return applySteps(binding.value, reference, 0, run);
  }
  const resolved = run.scope?.resolve(reference);
  return resolved ? applySteps(resolved.value, reference, resolved.consumed, run) : UNDECIDED;
}

export function applySteps(start: Value, expression: ReferenceExpression | Traversal, from: number, run: Run): Value {
  let value = start;
  for (let i = from, step = expression.steps[i]; step; step = expression.steps[++i]) {
    if (run.shared.risks) noteRisk(value, keyOfStep(step), run);
    const result =
      step.kind === 'attribute'
        ? getAttribute(value, step.name, expression)
        : getIndex(value, literalValue(step.key), expression);
    if (result.kind === 'failure') return reportAccess(result, expression, step, nameSpan(step), run);
    value = result;
  }
  return value;
}

const keyOfStep = (step: Step): Value => (step.kind === 'attribute' ? stringOf(step.name) : literalValue(step.key));

const nameSpan = (step: Step): Span =>
  step.kind === 'key' ? step.key : { anchor: step.anchor, start: step.end - step.name.length, end: step.end };

export function evaluateIndex(index: Index, run: Run): Value {
  const collection = run.value(index.source);
  const key = run.value(index.key);
  if (run.shared.risks) noteRisk(collection, key, run);
  const result = getIndex(collection, key, index.key);
  if (result.kind !== 'failure') return result;
  const brackets = { anchor: index.anchor, start: index.source.end, end: index.end };
  // The key is computed, so there is no name to respell.
  return reportAccess(result, index, brackets, undefined, run);
}

function noteRisk(collection: Value, key: Value, run: Run): void {
  const hidden = (value: Value): boolean => value.kind === 'opaque' || value.kind === 'maybe';
  if (!hidden(collection) && !hidden(key)) return;
  if (collection.kind === 'opaque' && isNeverNull(collection) && collection.type.kind !== 'dynamic') {
    if ((key.kind === 'string' || key.kind === 'number') && findMember(collection, key)?.certain) return;
  }
  run.risk('index', [collection, key]);
}

function reportAccess(failure: Failure, expression: Expression, span: Span, name: Span | undefined, run: Run): Value {
  const { summary = 'Invalid index', message, missingName, emptyIndex } = failure;
  if (run.secret && !name) return run.report(expression, span, summary, 'The key does not identify an element.');
  if (!missingName || !name || run.muted > 0) return run.report(expression, span, summary, message, { emptyIndex });
  const candidates = run.secret ? [] : missingName.candidates;
  return run.report(expression, span, summary, message, {
    missingName: { name: missingName.name, span: name, candidates, owner: missingName.owner },
  });
}
