import type { Difference } from '../providers/planning/difference';
import { containsMaybe, containsUnknown } from '../values/value';
import { causesOf, type PlanCause } from './cause';
import type { Work } from './graph';
import { inOrder, isResource, type Node } from './node';
import type { Plan } from './plan';
import { type Change, existenceOf, type Result } from './results';
import type { Wait } from './waits';

/** Instances that one cause reaches, by what happens to them. */
export interface Effect {
  readonly reads: readonly Change[];
  readonly replaced: readonly Change[];
  readonly updated: readonly Change[];
}

/** A change that we would stand behind: it happens, at least for some value of an opaque condition. */
export const isSound = (change: Change): boolean => change.doubt !== 'facts' && existenceOf(change.site) !== 'doubtful';

export const isDeferred = (change: Change): boolean =>
  change.action === 'read' && change.reason !== 'read_because_check_nested' && isSound(change);

/** The differences that force a replacement. */
export const forcing = (change: Change): Difference[] =>
  change.action === 'replace' && isSound(change)
    ? change.differences.filter(
        ({ replacement, doubt, implied }) => replacement === 'yes' && doubt !== 'facts' && !implied,
      )
    : [];

/** The changes that unknown values set off in one plan, and which sets off which. */
export class Effects {
  /** For the node of a cause: the changes that take an unknown from it. */
  private readonly takers = new Map<Node, Change[]>();
  private readonly waitsFor = new Map<Node, Wait[]>();
  private readonly deferredBy = new Map<Wait, Change[]>();
  private readonly readsByNode = new Map<Node, Change[]>();
  private readonly readsByOwner = new Map<Node, Change[]>();
  readonly reads: readonly Change[];

  private constructor(
    readonly plan: Plan,
    readonly changes: readonly Change[],
  ) {
    this.reads = changes.filter(isDeferred);
    for (const change of changes) {
      for (const node of new Set(takenCauses(change).map((cause) => cause.node))) append(this.takers, node, change);
    }
    for (const read of this.reads) {
      const waits = (read.waits ?? []).map(({ wait }) => wait);
      append(this.readsByNode, read.site.node, read);
      for (const wait of waits) append(this.deferredBy, wait, read);
      for (const owner of new Set(waits.map((wait) => wait.owner))) append(this.readsByOwner, owner, read);
    }
    for (const wait of this.deferredBy.keys()) for (const node of wait.resources) append(this.waitsFor, node, wait);
  }

  /** Evaluates from the seeds downstream, for as long as something is unknown or pending. */
  static *spreading(plan: Plan, seeds: readonly Node[]): Work<Effects> {
    const reached = new Set(seeds);
    const changed: Node[] = [];
    for (const node of reached) {
      const results = node.declaration && node.declaration.kind !== 'call' ? plan.resultsOf(node) : undefined;
      if (results && !results.some(isUnsettled)) continue;
      if (isResource(node)) changed.push(node);
      // A call's users are the whole of its module, and only its variables can take an unknown from it.
      const isCall = node.declaration?.kind === 'call';
      for (const user of node.users) if (!isCall || user.name.startsWith('var.')) reached.add(user);
      for (const watcher of isResource(node) ? plan.graph.watches.of(node) : []) reached.add(watcher);
      yield;
    }
    return new Effects(
      plan,
      inOrder(changed).flatMap((node) => plan.changesOf(node).filter(matters)),
    );
  }

  /** The deferred reads of one data source. */
  readsOf(node: Node): readonly Change[] {
    return this.readsByNode.get(node) ?? [];
  }

  /** The reads that wait because of what is written in one data source or module call. */
  readsDeferredBy(owner: Node): readonly Change[] {
    return this.readsByOwner.get(owner) ?? [];
  }

  /** These changes, and all that follows from them or from the unknowns that `sources` cause. */
  of(start: readonly Change[], sources: readonly Node[] = []): Effect {
    const changes = new Set(start);
    const nodes = new Set([...start.map((change) => change.site.node), ...sources]);
    const waits = new Set<Wait>();
    for (const node of nodes) {
      const fresh = (this.waitsFor.get(node) ?? []).filter((wait) => !waits.has(wait));
      for (const wait of fresh) waits.add(wait);
      const waiters = fresh.flatMap((wait) => this.deferredBy.get(wait) ?? []);
      for (const change of [...(this.takers.get(node) ?? []), ...waiters]) {
        changes.add(change);
        nodes.add(change.site.node);
      }
    }
    const isOurs = ({ causes }: Difference): boolean =>
      (causes as readonly PlanCause[]).some(({ node }) => nodes.has(node));
    const sound = [...changes].filter((change) => existenceOf(change.site) !== 'doubtful');
    const replaced = new Set(sound.filter((change) => forcing(change).some(isOurs)));
    const isUpdated = (change: Change): boolean =>
      change.action !== 'read' &&
      !replaced.has(change) &&
      change.differences.some((d) => d.doubt !== 'facts' && isOurs(d));
    return { reads: sound.filter(isDeferred), replaced: [...replaced], updated: sound.filter(isUpdated) };
  }
}

function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

const matters = (change: Change): boolean =>
  change.action === 'read' || change.action === 'replace' || change.differences.length > 0;

const isUnsettled = (result: Result): boolean =>
  result.changes ? result.changes.some(matters) : containsUnknown(result.value) || containsMaybe(result.value);

/** The causes of the unknowns in a change's own arguments. */
export const takenCauses = (change: Change): readonly PlanCause[] =>
  change.action === 'read'
    ? causesOf(change.config)
    : change.differences.flatMap(({ causes }) => causes as readonly PlanCause[]);
