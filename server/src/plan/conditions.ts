import type { Condition } from '../config/declarations';
import type { Span } from '../syntax/span';
import { convert } from '../values/convert';
import { BOOL } from '../values/type';
import type { Evaluation } from './evaluation';
import type { Site } from './results';
import type { SiteScope } from './scope';

/** True unless one of the conditions is known to be false. A failure stands at `blame`, else on its condition.
 * Only a variable's validations have a blame, and only they are judged by `terraform validate`.
 */
export function holds(
  evaluation: Evaluation,
  conditions: readonly Condition[],
  scope: SiteScope,
  summary: string,
  blame?: { readonly span: Span; readonly site: Site },
): boolean {
  let allHold = true;
  for (const { condition, errorMessage } of conditions) {
    const { site } = scope;
    const value = convert(evaluation.evaluate(condition, scope), BOOL);
    // Terraform evaluates the message even when the condition holds.
    const message = errorMessage && evaluation.evaluate(errorMessage, scope);
    if (value.kind === 'failure' || value.kind === 'null') {
      const detail = 'A condition must be either true or false.';
      evaluation.problems.push({
        kind: 'invalid-value',
        summary: 'Invalid condition result',
        detail,
        span: condition,
        site,
      });
    } else if (value.kind === 'bool' && !value.value && (blame || !evaluation.validating)) {
      const detail = message?.kind === 'string' && !message.marks ? message.value.trim() : 'The condition is false.';
      const rule = blame && condition;
      evaluation.problems.push({ kind: 'failed-condition', summary, detail, span: condition, site, ...blame, rule });
      allHold = false;
    }
  }
  return allHold;
}
