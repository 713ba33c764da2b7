import type { Output } from '../config/declarations';
import { applyConstraint, readTypeConstraint } from '../eval/type-constraint';
import { deepMarks, EPHEMERAL, SENSITIVE, UNDECIDED, type Value, withMarks } from '../values/value';
import { holds } from './conditions';
import type { Evaluation } from './evaluation';
import type { Result } from './results';
import { marksOf } from './validate';

export function evaluateOutput(evaluation: Evaluation, output: Output): Result {
  const scope = evaluation.scope();
  const mayEvaluate = holds(evaluation, output.preconditions, scope, 'Module output value precondition failed');
  if (!mayEvaluate || !output.value) return evaluation.result(UNDECIDED);
  const value = converted(evaluation, output, evaluation.evaluate(output.value, scope));
  const marks = deepMarks(value);
  const { site } = scope;
  // On its own, a module cannot tell whether it is the root.
  if (marks & SENSITIVE && !output.sensitive && !evaluation.instance.caller && !evaluation.validating) {
    const detail = 'A root module output that holds sensitive data must be marked as sensitive.';
    const summary = 'Output refers to sensitive values';
    evaluation.problems.push({ kind: 'sensitive-output', summary, detail, span: output.header, site });
  }
  if (output.ephemeral && !evaluation.instance.caller && !evaluation.validating) {
    const detail = 'A root module has no ephemeral outputs.';
    evaluation.problems.push({
      kind: 'not-a-root',
      summary: 'Ephemeral output not allowed',
      detail,
      span: output.header,
      site,
    });
  }
  if (marks & EPHEMERAL && !output.ephemeral) {
    const detail = 'This output is not declared as ephemeral, so it cannot take an ephemeral value.';
    const summary = 'Ephemeral value not allowed';
    evaluation.problems.push({ kind: 'invalid-value', summary, detail, span: output.value, site });
    return evaluation.result(UNDECIDED);
  }
  return evaluation.result(withMarks(value, marksOf(output) & SENSITIVE));
}

function converted(evaluation: Evaluation, output: Output, value: Value): Value {
  const result = output.type ? applyConstraint(value, readTypeConstraint(output.type)) : value;
  if (result.kind !== 'failure') return result;
  evaluation.problems.push({
    kind: 'invalid-value',
    summary: 'Invalid output value',
    detail: `The value does not fit the output's type: ${result.message}.`,
    span: output.value ?? output.header,
    rule: output.type,
    site: evaluation.site(),
  });
  return UNDECIDED;
}
