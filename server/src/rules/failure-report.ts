import { nearestName } from '../config/nearest-name';
import type { Failure } from '../plan/walk';
import { addressFrom } from '../plan/wording';
import { encloses, fileOf, startOf } from '../syntax/span';
import { type Standing, standing } from './placement';
import { certaintyNote, severityOf } from './plan-errors';
import type { FailureContext, Fix, Related, Report } from './rule';

const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

const inLowerCase = (text: string): string => text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());

const MAX_SUBJECT = 60;
const VAGUE = /\b[Tt]his (object|tuple|list|map|value)\b/;

/** The detail of a failed attribute or index, with the text before it in place of "this object". */
function detailOf({ sources }: FailureContext, { detail, expression, span, missingName }: Failure): string {
  const isAccess = expression && ['reference', 'traversal', 'index'].includes(expression.kind);
  const text = isAccess && encloses(expression, span) ? sources.file(fileOf(span))?.text : undefined;
  const subject = (expression && text?.slice(startOf(expression), startOf(span))) ?? '';
  const isPlain = /^[a-z][\w.\-"[\]]*[\w\]]$/i.test(subject) && subject.length <= MAX_SUBJECT;
  const nearest = missingName && nearestName(missingName.name, missingName.candidates);
  const named = isPlain ? inLowerCase(detail).replace(VAGUE, () => subject) : inLowerCase(detail);
  return sentence(named) + (nearest === undefined ? '' : ` Did you mean ${nearest}?`);
}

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
  const isCondition = failure.kind === 'failed-condition';
  const variable = isCondition && failure.node.declaration?.kind === 'variable' ? failure.node.declaration : undefined;
  const where =
    (variable ? ` "${variable.name.text}"` : '') + (at.isMoved ? ` in ${addressFrom(at.place, site.node)}` : '');
  const related: Related[] = [];
  if (at.isMoved) related.push({ span, message: 'Terraform reports it here.' });
  if (rule) related.push({ span: rule, message: 'This is what it must meet.' });
  const call = at.place.call?.declaration;
  if (call) related.push({ span: call.header, message: `It fails for this call, ${at.place.address}.` });
  const message = `${summary}${where}: ${isCondition ? sentence(detail) : detailOf(context, failure)}${severity === 'error' ? '' : certaintyNote(failure, context)}`;
  report(at.span, message, { severity, related, stopsPlan: !failure.isGuarded, ...(!at.isMoved && { fixes }) });
}
