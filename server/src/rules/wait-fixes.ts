import { removeListEntries } from '../config/edits';
import { lookupOf } from '../plan/lookups';
import type { Node } from '../plan/node';
import type { Change } from '../plan/results';
import type { Link } from '../plan/trace';
import type { Wait } from '../plan/waits';
import { listed, referenceText } from '../plan/wording';
import type { EntryWait } from './deferral-text';
import { commandMentions, evidentMaker, inputOf, runsCommand } from './file-maker';
import { editFile } from './fixes';
import { useManagedResource } from './managed-resource-fix';
import { passOrderingIn } from './ordering-fix';
import type { Fix, RootContext } from './rule';

/** Whether something behind a wait evidently makes what is read, so that the first plan would fail without the wait. */
export function isNeeded({ root }: RootContext, { resources }: Wait, read: Change): boolean {
  if (lookupOf(root.touched, read, resources)) return true;
  const input = inputOf(root, read);
  if (input && (evidentMaker(root, resources, input.path) || (input.isMissing && resources.some(runsCommand))))
    return true;
  const named = read.config.kind === 'object' ? [...read.config.entries.values()] : [];
  return named.some(
    (value) => value.kind === 'string' && resources.some((node) => commandMentions(root, node, value.value)),
  );
}

/** The cures for entries of one `depends_on` that defer these reads, the best first. None drops a wait that a read needs. */
export function waitFixes(context: RootContext, waits: readonly EntryWait[], reads: readonly Change[]): Fix[] {
  const [first] = waits;
  if (!first || !context.isOwn(first.owner.parent)) return [];
  const removal = safeRemoval(context, waits, reads);
  if (first.kind === 'depends_on') return [...useMaker(context, waits, reads), ...removal];
  const needy = new Set(needing(context, waits, reads).map(({ site }) => site.node));
  const entries = waits.map(({ entry }) => entry);
  return [...passOrderingIn(context, first.owner, entries, needy), ...removal];
}

const needing = (context: RootContext, waits: readonly Wait[], reads: readonly Change[]): Change[] =>
  reads.filter((read) => waits.some((wait) => isNeeded(context, wait, read) && !namesDirectly(read, wait)));

/** Then the read waits for the same without the entry. */
const namesDirectly = ({ waits }: Change, { resources }: Wait): boolean =>
  resources.every((node) => waits?.some(({ wait }) => wait.kind === 'reference' && wait.resources.includes(node)));

function useMaker(context: RootContext, waits: readonly Wait[], reads: readonly Change[]): Fix[] {
  const resources = waits.flatMap((wait) => wait.resources);
  return useManagedResource(context, reads, (read) => lookupOf(context.root.touched, read, resources)?.found);
}

function safeRemoval(context: RootContext, waits: readonly EntryWait[], reads: readonly Change[]): Fix[] {
  const [first] = waits;
  if (!first || !context.isOwn(first.owner.parent) || needing(context, waits, reads).length > 0) return [];
  const names = listed(waits.map(({ entry }) => referenceText(entry.reference.expression)));
  const title = `Remove ${names} from depends_on (changes the order of operations)`;
  const spans = waits.map(({ span }) => span);
  return editFile(context.sources, first.span, title, (file) => removeListEntries(file, first.entry.attribute, spans));
}

/** The fixes that keep in the plan all the reads that some chains go back to: each mends all that those wait for. */
export function causeFixes(context: RootContext, chains: readonly (readonly Link[])[]): Fix[] {
  const ends = chains.map((links) => links.at(-1));
  if (!ends.every((end) => end?.kind === 'wait')) return [];
  const nodes = new Set(ends.map(({ site }) => site.node));
  const { deferrals } = context.survey;
  const own = [...nodes].flatMap((node) => deferrals.readsOf(node));
  const waits = distinctWaits(own);
  const entries = waits.filter((wait) => 'entry' in wait);
  const isStuck = own.some((read) => entries.some((wait) => isNeeded(context, wait, read)));
  if (isStuck || entries.length < waits.length) return nodes.size === 1 ? useMaker(context, waits, own) : [];
  const deferredBy = (owner: Node) => deferrals.readsDeferredBy(owner);
  const owners = [...new Set(entries.map(({ owner }) => owner))];
  const waitsOf = (owner: Node) => entries.filter((wait) => wait.owner === owner);
  if (owners.length < 2) return owners.flatMap((owner) => waitFixes(context, waitsOf(owner), deferredBy(owner)));
  const removals = owners.flatMap((owner) => safeRemoval(context, waitsOf(owner), deferredBy(owner)));
  const title = 'Remove every depends_on that defers it (changes the order of operations)';
  return removals.length < owners.length ? [] : [{ title, safe: false, edits: removals.flatMap(({ edits }) => edits) }];
}

const distinctWaits = (reads: readonly Change[]): Wait[] => [
  ...new Map(
    reads.flatMap(({ waits = [] }) => waits.filter(({ certain }) => certain)).map(({ wait }) => [wait.span, wait]),
  ).values(),
];
