import { pathText } from '../plan/arguments';
import { type Effect, Effects, forcing, isDeferred } from '../plan/effects';
import type { Work } from '../plan/graph';
import { isManaged, isResource, type Node } from '../plan/node';
import { Plan } from '../plan/plan';
import { type Change, existenceOf, type PendingWait } from '../plan/results';
import type { Root, Survey } from '../plan/root';
import { counted, listed } from '../plan/wording';
import type { Span } from '../syntax/span';
import { firstWords } from './explanation/rows';

export type Outcome = 'deferred' | 'updated' | 'replaced';

/** One block that a change reaches. */
export interface Affected {
  /** Its address from the root, without instance keys. */
  readonly node: string;
  readonly effect: Outcome;
  readonly instances: number;
  readonly reason: string;
  readonly span: Span;
}

/** What an update in place of a resource, or of every resource in a module call, sets off: the worst first. */
export function* blastRadius(root: Root, id: string): Work<Affected[] | undefined> {
  const survey = yield* root.survey();
  const node = root.graph.nodes().find(({ address }) => address === id);
  if (!node || (!isResource(node) && node.declaration?.kind !== 'call')) return undefined;
  const { replaced, updated, reads } = yield* plannedEffect(root, survey, node);
  return [...byBlock(replaced, 'replaced'), ...byBlock(updated, 'updated'), ...byBlock(reads, 'deferred')];
}

/** The same, from the one plan in which everything is touched. */
export function* effectOfUpdate(root: Root, node: Node): Work<Effect> {
  const survey = yield* root.survey();
  const members = membersOf(root, node);
  const exists = (member: Node, read: Change): boolean => {
    const { instance } = read.site;
    const isOwn = member.parent === instance.place;
    const changes = isOwn ? root.touched.result(member, instance).changes : root.touched.changesOf(member);
    return changes?.some(({ site }) => existenceOf(site) !== 'doubtful') ?? false;
  };
  const reads = survey.deferrals.reads.filter((read) =>
    read.waits?.some(({ wait, certain }) => certain && members.some((it) => wait.upstream.has(it) && exists(it, read))),
  );
  const effect = survey.deferrals.of(reads);
  const changed = [...members, ...[...effect.replaced, ...effect.updated].map(({ site }) => site.node)];
  // The survey does not follow `replace_triggered_by`.
  return changed.some(isTrigger) ? yield* plannedEffect(root, survey, node) : newIn(effect, survey, node);
}

/** "defers 2 reads and replaces 14 resources", or nothing. */
export function describeEffect({ reads, replaced, updated }: Effect): string {
  const clause = (verb: string, { length }: readonly Change[], noun: string): string[] =>
    length > 0 ? [`${verb} ${counted(length, noun)}`] : [];
  return listed([
    ...clause('defers', reads, 'read'),
    ...clause('replaces', replaced, 'resource'),
    ...clause('updates', updated, 'resource'),
  ]);
}

/** What is sure enough to happen to an instance, beyond the update that a scenario only assumes. */
export function outcomeOf(change: Change): Outcome | undefined {
  if (change.action === 'read') return isDeferred(change) ? 'deferred' : undefined;
  if (existenceOf(change.site) === 'doubtful') return undefined;
  if (forcing(change).length > 0 || change.reason === 'replace_by_triggers') return 'replaced';
  return change.differences.some(({ doubt }) => doubt !== 'facts') ? 'updated' : undefined;
}

function membersOf({ walk }: Root, node: Node): Node[] {
  if (node.declaration?.kind !== 'call') return isManaged(node) ? [node] : [];
  const child = node.parent.child(node.declaration);
  return child ? [...walk.resources].filter((it) => isManaged(it) && it.parent.isInside(child)) : [];
}

const isTrigger = (node: Node): boolean =>
  node.users.some((user) => {
    const entries = isManaged(user) ? user.declaration.lifecycle.replaceTriggeredBy : [];
    return user.declaration?.references.some(
      ({ address, expression }) =>
        address === node.name &&
        entries.some(({ start, anchor }) => anchor === expression.anchor && start === expression.start),
    );
  });

function* plannedEffect(root: Root, survey: Survey, node: Node): Work<Effect> {
  const { graph, first } = root;
  const plan = new Plan(graph, { kind: 'applied', change: [node.address] }, { twin: first });
  const seeds = membersOf(root, node).flatMap((member) => [...member.users, ...graph.watches.of(member)]);
  const { changes } = yield* Effects.spreading(plan, seeds);
  const those = (outcome: Outcome): Change[] => changes.filter((change) => outcomeOf(change) === outcome);
  return newIn({ reads: those('deferred'), replaced: those('replaced'), updated: those('updated') }, survey, node);
}

/** Leaves out the node itself, and what happens on every plan anyway. */
function newIn(effect: Effect, { perpetual }: Survey, node: Node): Effect {
  const anyway = new Map(perpetual.changes.map((change) => [change.address, outcomeOf(change)]));
  const fresh = (changes: readonly Change[], outcome: Outcome): Change[] =>
    changes.filter(({ site, address }) => site.node !== node && anyway.get(address) !== outcome);
  return {
    reads: fresh(effect.reads, 'deferred'),
    replaced: fresh(effect.replaced, 'replaced'),
    updated: fresh(effect.updated, 'updated'),
  };
}

function byBlock(changes: readonly Change[], effect: Outcome): Affected[] {
  const blocks = new Map<Node, Change[]>();
  for (const change of changes) if (!blocks.get(change.site.node)?.push(change)) blocks.set(change.site.node, [change]);
  return [...blocks].flatMap(([{ address, declaration }, all]) => {
    const [first] = all;
    if (!first || !declaration) return [];
    const reason = (all.length > 1 ? `${all.length} instances: ` : '') + reasonFor(first, effect);
    return [{ node: address, effect, instances: all.length, reason, span: declaration.header }];
  });
}

function reasonFor(change: Change, effect: Outcome): string {
  const differences =
    effect === 'replaced' ? forcing(change) : change.differences.filter(({ doubt }) => doubt !== 'facts');
  const paths = [...new Set(differences.map(({ path }) => pathText(path)))];
  const names = listed(firstWords(paths, 3));
  switch (effect) {
    case 'deferred':
      return reasonForRead(change.reason === 'read_because_config_unknown' ? undefined : change.waits?.[0]);
    case 'updated':
      return `${names} ${paths.length === 1 ? 'is' : 'are'} known after apply`;
    case 'replaced':
      return paths.length === 0
        ? 'replace_triggered_by'
        : `${names} ${paths.length === 1 ? 'forces' : 'force'} replacement`;
  }
}

function reasonForRead(pending: PendingWait | undefined): string {
  switch (pending?.wait.kind) {
    case 'depends_on':
      return 'its depends_on';
    case 'module':
      return `depends_on of ${pending.wait.owner.address}`;
    case 'reference':
      return `it names ${pending.wait.reference.address}`;
    case 'condition':
      return 'its condition waits for everything upstream';
    case undefined:
      return 'its arguments are not known';
  }
}
