import { valueSpan, writtenAt } from '../plan/arguments';
import { type Effect, forcing } from '../plan/effects';
import type { ModuleNode, Node, ResourceNode } from '../plan/node';
import { type Change, existenceOf, type PendingWait } from '../plan/results';
import { type Wait, waitsOf } from '../plan/waits';
import { asSentence, describeLink, someResources } from '../plan/wording';
import type { Span } from '../syntax/span';
import type { Related, RootContext } from './rule';

/** How many reads, and how many replacements, related information points at. */
const EXAMPLES = 4;

export type EntryWait = Extract<Wait, { entry: unknown }>;

/** One entry of a `depends_on`, and the reads that it defers whenever what it waits for has an update. */
export interface Deferral extends PendingWait {
  readonly wait: EntryWait;
  readonly reads: readonly Change[];
  /** It defers nothing with the present values of the root variables. */
  readonly isIdle: boolean;
}

/** A data source in a `check` block feeds nothing else, so deferring it does no harm. */
export const feedsOthers = ({ site: { node } }: Change): boolean =>
  node.declaration?.kind === 'resource' && node.declaration.check === undefined;

export function deferralsBy(kind: EntryWait['kind'], { root, survey }: RootContext): Deferral[] {
  const byOwner = new Map<Node, Map<Span, Deferral & { reads: Change[] }>>();
  const note = (read: Change, wait: Wait, pending: readonly Node[], isIdle = false): void => {
    if (!('entry' in wait) || wait.kind !== kind || !feedsOthers(read)) return;
    const byEntry = byOwner.get(wait.owner) ?? new Map();
    byOwner.set(wait.owner, byEntry);
    if (!byEntry.get(wait.span)?.reads.push(read))
      byEntry.set(wait.span, { wait, pending, certain: true, reads: [read], isIdle });
  };
  for (const read of survey.deferrals.reads) {
    for (const { wait, pending, certain } of read.waits ?? []) if (certain) note(read, wait, pending);
  }
  // An entry that defers nothing today may do so with other values of the root variables.
  const idle = survey.reads.filter(hasEntry[kind]).flatMap((node) =>
    waitsOf(root.graph, node)
      .filter((wait) => wait.kind === kind && !byOwner.get(wait.owner)?.has(wait.span))
      .filter((wait) => wait.resources.length > 0 || namesUnseenCall(wait))
      .map((wait) => ({ node, wait })),
  );
  for (const { node, wait } of idle) {
    for (const read of root.open.changesOf(node).filter(({ site }) => existenceOf(site) !== 'doubtful')) {
      const found = read.waits?.find((other) => other.wait.span === wait.span && other.certain);
      if (found || namesUnseenCall(wait)) note(read, wait, found?.pending ?? [], !namesUnseenCall(wait));
    }
  }
  return [...byOwner.values()].flatMap((byEntry) => [...byEntry.values()]);
}

const isUnderEntry = ({ call }: ModuleNode): boolean =>
  call?.declaration?.kind === 'call' && (call.declaration.dependsOn.length > 0 || isUnderEntry(call.parent));

const hasEntry: Record<EntryWait['kind'], (node: ResourceNode) => boolean> = {
  depends_on: ({ declaration }) => declaration.dependsOn.length > 0,
  module: ({ parent }) => isUnderEntry(parent),
};

/** Nobody waits for a whole remote module unless it has resources, although we cannot see them before it is downloaded. */
function namesUnseenCall(wait: Wait): boolean {
  const reference = 'entry' in wait ? wait.entry.reference : undefined;
  const call = reference && wait.owner.parent.module.declarations.get(reference.address);
  return call?.kind === 'call' && !reference?.output && wait.owner.parent.target(call).kind === 'not-downloaded';
}

/** How a message about a deferral starts. */
export const whenever = ({ isIdle }: Deferral): string =>
  isIdle ? 'With other values of the root variables, whenever' : 'Whenever';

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
    return [{ span, message: asSentence(describeLink(place, { kind: 'change', site, change })) }];
  });
}
