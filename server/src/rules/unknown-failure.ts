import { causesOf } from '../plan/cause';
import { existenceOf } from '../plan/results';
import type { Sources } from '../plan/sources';
import { traceCause } from '../plan/trace';
import type { Failure } from '../plan/walk';
import { addressFrom } from '../plan/wording';
import { fileOf, type Span } from '../syntax/span';
import { textOf } from '../syntax/text';
import { relatedOf } from './chain';
import { standingOfChain } from './placement';
import { alsoFails } from './plan-errors';
import type { FailureContext, Fix, Report, RootContext } from './rule';
import { sourceOf, whenItHappens } from './unknown-text';
import { causeFixes } from './wait-fixes';

/** Each cause may have to be mended in another place, but a few places are enough to start with. */
const MAX_CAUSES = 4;
const MAX_QUOTE = 60;

/** Reports a value that Terraform needs during plan but has only after apply. `subject` is as in "its keys depend". */
export function reportUnknown(
  failure: Failure,
  context: FailureContext,
  report: Report,
  subject: string,
  ownFixes: (context: RootContext) => readonly Fix[],
): void {
  const { site, span, value, summary } = failure;
  const existence = existenceOf(site);
  if (!context.root || !value || existence === 'doubtful') return;
  const { root } = context;
  const condition = failure.condition ?? (existence === 'certain' ? undefined : existence);
  const isAlways = !condition && alsoFails(root.applied, failure);
  const severity = isAlways && alsoFails(root.open, failure) ? 'error' : 'warning';
  const chains = causesOf(value)
    .slice(0, MAX_CAUSES)
    .map((cause) => traceCause(root.first, site, span, cause));
  for (const links of chains) {
    const { place, isMoved, ...at } = standingOfChain(context, site, span, links);
    const where = isMoved ? ` in ${addressFrom(place, site.node)}` : '';
    const when = isAlways
      ? `Every plan fails${severity === 'error' ? '' : ' with these values of the root variables'}`
      : `The plan ${condition ? 'can fail' : 'fails'} ${whenItHappens(place, links)}`;
    const depending = condition ? `, depending on ${quoted(context.sources, condition)}` : '';
    const message = `${summary}${where}: ${subject} on ${sourceOf(context.sources, place, links)}, which is known only after apply. ${when}${depending}.`;
    const related = [...relatedOf(place, links), ...(isMoved ? [{ span, message: 'Terraform fails here.' }] : [])];
    const mayEdit = context.isOwn(site.instance.place);
    report(at.span, message, {
      severity,
      related,
      fixes: () => [...causeFixes(context, chains), ...(mayEdit ? ownFixes(context) : [])],
    });
  }
}

function quoted(sources: Sources, span: Span): string {
  const file = sources.file(fileOf(span));
  const text = file ? textOf(file, span).replace(/\s+/g, ' ') : 'a condition';
  return text.length > MAX_QUOTE ? `${text.slice(0, MAX_QUOTE - 1)}…` : text;
}
