import type { Failure } from '../plan/walk';
import { addressFrom } from '../plan/wording';
import { type Standing, standing } from './placement';
import { inputsNote, severityOf } from './plan-errors';
import type { FailureContext, Fix, Related, Report } from './rule';

const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

/** Reports a failure in Terraform's words, at the severity that its certainty earns. Fixes are for where it shows. */
export function reportFailure(
  failure: Failure,
  context: FailureContext,
  report: Report,
  fixes: () => readonly Fix[] = () => [],
  at: Standing = standing(context, failure.site.instance.place, failure.span),
): void {
  const severity = severityOf(failure, context);
  if (!severity) return;
  const { summary, detail, site, span, rule } = failure;
  const where = at.isMoved ? ` in ${addressFrom(at.place, site.node)}` : '';
  const related: Related[] = [];
  if (at.isMoved) related.push({ span, message: 'Terraform reports it here.' });
  if (rule) related.push({ span: rule, message: 'This is what it must meet.' });
  const call = at.place.call?.declaration;
  if (call) related.push({ span: call.header, message: `It fails for this call, ${at.place.address}.` });
  const message = `${summary}${where}: ${sentence(detail)}${inputsNote(failure, context, severity)}`;
  report(at.span, message, { severity, related, ...(!at.isMoved && { fixes }) });
}
