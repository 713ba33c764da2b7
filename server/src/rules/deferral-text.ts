import { valueSpan, writtenAt } from '../plan/arguments';
import { type Effect, forcing } from '../plan/effects';
import type { ModuleNode } from '../plan/node';
import type { Change, PendingWait } from '../plan/results';
import type { Survey } from '../plan/root';
import { describeLink, someResources } from '../plan/wording';
import type { Related } from './rule';

/** How many reads, and how many replacements, related information points at. */
const EXAMPLES = 4;

/** One entry of a `depends_on`, and the reads that it defers whenever what it waits for has an update. */
export interface Deferral extends PendingWait {
  readonly reads: readonly Change[];
}

/** A data source in a `check` block feeds nothing else, so deferring it does no harm. */
export const feedsOthers = ({ site: { node } }: Change): boolean =>
  node.declaration?.kind === 'resource' && node.declaration.check === undefined;

export function deferralsBy(kind: 'depends_on' | 'module', { deferrals }: Survey): Deferral[] {
  const byOwner = new Map<unknown, Map<unknown, PendingWait & { reads: Change[] }>>();
  for (const read of deferrals.reads.filter(feedsOthers)) {
    for (const pending of read.waits ?? []) {
      const { wait, certain } = pending;
      if (wait.kind !== kind || !certain) continue;
      const byEntry = byOwner.get(wait.owner) ?? new Map();
      byOwner.set(wait.owner, byEntry);
      if (!byEntry.get(wait.span)?.reads.push(read)) byEntry.set(wait.span, { ...pending, reads: [read] });
    }
  }
  return [...byOwner.values()].flatMap((byEntry) => [...byEntry.values()]);
}

/** The second sentence of a message, with its leading space, or nothing if no resource is affected. */
export function consequence(place: ModuleNode, { replaced, updated }: Effect): string {
  if (replaced.length > 0) return ` That replaces ${someResources(place, replaced)}.`;
  return updated.length > 0 ? ` That plans a needless update of ${someResources(place, updated)}.` : '';
}

/** The reads, then the arguments that force each replacement. */
export function relatedOfEffect(place: ModuleNode, { reads, replaced }: Effect): Related[] {
  const firstOfEach = (changes: readonly Change[]): Change[] =>
    [...new Map(changes.toReversed().map((change) => [change.site.node, change])).values()]
      .reverse()
      .slice(0, EXAMPLES);
  return [...firstOfEach(reads), ...firstOfEach(replaced)].flatMap((change) => {
    const { site } = change;
    const { declaration } = site.node;
    if (declaration?.kind !== 'resource') return [];
    const [difference] = forcing(change);
    const written = difference && writtenAt(declaration, difference.path);
    const span = written ? valueSpan(written) : declaration.header;
    return [{ span, message: `${describeLink(place, { kind: 'change', site, change })}.` }];
  });
}
