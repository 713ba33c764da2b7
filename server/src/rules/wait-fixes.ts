import { removeListEntry } from '../config/edits';
import { lookupOf } from '../plan/lookups';
import type { Change, PendingWait } from '../plan/results';
import type { Link } from '../plan/trace';
import { referenceText } from '../plan/wording';
import { deferralsBy } from './deferral-text';
import { editFile } from './fixes';
import { passOrderingIn } from './ordering-fix';
import { useManagedResource } from './managed-resource-fix';
import type { Fix, RootContext } from './rule';

/** The resource behind a wait that makes what one of its reads looks up: without the wait, the first plan would fail. */
export function makerBehind(
  { root }: RootContext,
  { wait }: PendingWait,
  reads: readonly Change[],
): Change | undefined {
  for (const read of reads) {
    const maker = lookupOf(root.touched, read, wait.resources)?.found;
    if (maker) return maker;
  }
  return undefined;
}

/** The cures for an entry of `depends_on` that defers reads, the best first. */
export function waitFixes(context: RootContext, pending: PendingWait, reads: readonly Change[]): Fix[] {
  const { wait } = pending;
  if (!('entry' in wait) || !context.isOwn(wait.owner.parent)) return [];
  const { span, attribute, reference } = wait.entry;
  const maker = makerBehind(context, pending, reads);
  if (maker) return wait.kind === 'depends_on' ? useManagedResource(context.sources, wait.owner, maker) : [];
  const title = `Remove ${referenceText(reference.expression)} from depends_on (changes the order of operations)`;
  const remove = editFile(context.sources, span, title, (file) => removeListEntry(file, attribute, span));
  return wait.kind === 'module' ? [...passOrderingIn(context, wait.owner, wait.entry), ...remove] : remove;
}

/** The cures for the `depends_on` that a chain goes back to, if it does. */
export function causeFixes(context: RootContext, links: readonly Link[]): Fix[] {
  const last = links.at(-1);
  if (last?.kind !== 'wait' || (last.wait.kind !== 'depends_on' && last.wait.kind !== 'module')) return [];
  const deferral = deferralsBy(last.wait.kind, context.survey).find(
    ({ wait }) => wait.owner === last.wait.owner && wait.span === last.wait.span,
  );
  return deferral ? waitFixes(context, deferral, deferral.reads) : [];
}
