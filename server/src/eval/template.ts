import type { Expression, Template, TemplateFor } from '../syntax/tree';
import { pendingOn, standIn } from '../values/causes';
import { convert } from '../values/convert';
import { concatenate } from '../values/text';
import { STRING } from '../values/type';
import type { Value } from '../values/value';
import { NOT_NULL, deepMarks, isPending, isSequence, withMarks } from '../values/value';
import { MAX_TEMPLATE_LENGTH } from './limits';
import type { Run } from './run';
import { failedAs } from './run';

const INVALID_PART = 'Invalid template interpolation value';

export function evaluateTemplate(template: Template, run: Run): Value {
  const before = run.problems.length;
  const parts = template.parts.map((part) => asText(run.value(part), part, run));
  return run.failedSince(before) ? failedAs(STRING) : joined(parts, template, run);
}

export function evaluateTemplateFor(template: TemplateFor, run: Run): Value {
  const rounds = run.value(template.loop);
  if (isPending(rounds)) return pendingOn(STRING, [rounds]);
  if (!isSequence(rounds)) {
    return withMarks(standIn(STRING, 'template rounds', [rounds], template, NOT_NULL), deepMarks(rounds));
  }
  const parts = rounds.items.map((item) => asText(item, template, run));
  const pending = parts.filter(isPending);
  return withMarks(pending.length > 0 ? pendingOn(STRING, pending) : joined(parts, template, run), rounds.marks);
}

function asText(value: Value, part: Expression, run: Run): Value {
  // Terraform does not look at the type of an unknown part.
  if (value.kind === 'string' || value.kind === 'unknown') return value;
  if (value.kind === 'null')
    return run.report(part, part, INVALID_PART, 'This is null, which a string cannot include.');
  if (value.kind === 'opaque' || value.kind === 'maybe') run.risk('template', [value]);
  const text = convert(value, STRING);
  return text.kind === 'failure' ? run.reportUnsuitable(part, INVALID_PART, 'part of a string', text) : text;
}

function joined(parts: readonly Value[], template: Expression, run: Run): Value {
  let length = 0;
  for (const part of parts) if (part.kind === 'string') length += part.value.length;
  if (length > MAX_TEMPLATE_LENGTH)
    return run.refuse(template, `its text has more than ${MAX_TEMPLATE_LENGTH} characters`);
  run.charge(length >> 8, template);
  return concatenate(parts);
}
