import type { ModuleNode } from '../plan/node';
import type { Link } from '../plan/trace';
import { asSentence, describeLink, spanOfLink } from '../plan/wording';
import type { Related } from './rule';

/** A longer chain is shown by its two ends. */
const MAX_RELATED = 12;

/** A trace, which runs back from an effect, as related information from the cause to the effect. */
export function relatedOf(place: ModuleNode, links: readonly Link[]): Related[] {
  const related = links.toReversed().flatMap((link) => {
    const span = spanOfLink(link);
    return span ? [{ span, message: asSentence(describeLink(place, link)) }] : [];
  });
  return related.length <= MAX_RELATED
    ? related
    : [...related.slice(0, MAX_RELATED / 2), ...related.slice(-MAX_RELATED / 2)];
}
