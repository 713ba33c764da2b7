import type { Failure } from '../plan/walk';
import { addressFrom } from '../plan/wording';
import { type Standing, standing } from './placement';
import { certaintyNote, severityOf } from './plan-errors';
import type { FailureContext, Fix, Related, Report } from './rule';

const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

const inLowerCase = (text: string): string => text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());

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
  const message = `${summary}${where}: ${sentence(failure.kind === 'failed-condition' ? detail : inLowerCase(detail))}${severity === 'error' ? '' : certaintyNote(failure, context)}`;
  report(at.span, message, { severity, related, stopsPlan: !failure.isGuarded, ...(!at.isMoved && { fixes }) });
}
