import type { Output } from '../config/declarations';
import type { Path } from '../providers/planning/difference';
import type { Span } from '../syntax/span';
import type { Value } from '../values/value';
import { type Deletion, deletionsOf } from './deletions';
import type { Work } from './graph';
import { cannotBeDestroyed } from './managed';
import { movesOfLiveInstances } from './move-errors';
import { inOrder, isManaged, isResource, type Node, type ResourceNode } from './node';
import type { Plan } from './plan';
import { preventsDestroy } from './prevent-destroy';
import { type Change, existenceOf, type PlanProblem } from './results';

export type Verb = 'no-op' | 'create' | 'update' | 'delete' | 'forget' | 'read';

/** One entry of a plan's `resource_changes`. */
export interface PredictedChange {
  readonly address: string;
  /** The address that a `moved` block, or an added `count`, takes it from. */
  readonly previousAddress: string | undefined;
  /** For an object that is gone from the text, this is in the baseline's graph. */
  readonly node: ResourceNode;
  readonly actions: readonly Verb[];
  readonly reason: string | undefined;
  /** The actions are the most that may happen. */
  readonly uncertain: boolean;
  readonly before: Value | undefined;
  readonly after: Value | undefined;
  readonly replacePaths: readonly Path[];
  /** One of these two is set. */
  readonly change?: Change;
  readonly deletion?: Deletion;
}

export interface PlanError {
  readonly summary: string;
  readonly detail: string;
  readonly span: Span;
}

export interface Prediction {
  readonly plan: Plan;
  /** Whatever is not left as it is, by address. A move or an import alone is a `no-op`. */
  readonly changes: readonly PredictedChange[];
  readonly outputs: readonly { readonly output: Output; readonly value: Value }[];
  /** What evaluation fails on. Errors that need no plan come from the rules. */
  readonly errors: readonly PlanError[];
  /** Also those that are in doubt, or rest on a provider's schema. */
  readonly problems: readonly PlanProblem[];
}

export function* predict(plan: Plan): Work<Prediction> {
  const { graph } = plan;
  yield* graph.complete();
  const nodes = yield* plan.evaluateAll(graph.nodes());
  const resources = inOrder(nodes.filter(isResource));
  const problems = nodes.flatMap((node) => plan.resultsOf(node).flatMap((result) => result.problems));
  const errors: PlanError[] = problems.filter(
    (p) =>
      p.kind !== 'limit' &&
      !p.condition &&
      !p.isGuarded &&
      p.provider === undefined &&
      existenceOf(p.site) === 'certain',
  );
  errors.push(...movesOfLiveInstances(plan));
  const createsFirst = createBeforeDestroy(plan, resources);
  const changes: PredictedChange[] = [];
  for (const node of resources) {
    for (const change of plan.changesOf(node)) {
      const isLost = errors.length > 0 && existenceOf(change.site) === 'doubtful';
      const entry = isLost ? undefined : entryOf(node, change, createsFirst.has(node));
      if (entry) changes.push(entry);
    }
    yield;
  }
  for (const deletion of deletionsOf(plan)) {
    changes.push(entryOfDeletion(deletion));
    const kept = deletion.declared;
    if (kept && !deletion.uncertain && preventsDestroy(plan, kept, deletion.instance)) {
      errors.push({ ...cannotBeDestroyed(deletion.address), span: kept.declaration.header });
    }
  }
  const outputs = [...graph.root.module.outputs.values()].map((output) => ({
    output,
    value: plan.result(graph.root.node(output.address), plan.root).value,
  }));
  const sorted = changes.map((change) => [sortKey(change), change] as const).sort(([a], [b]) => (a < b ? -1 : 1));
  return { plan, changes: sorted.map(([, change]) => change), outputs, errors, problems };
}

/** The setting spreads to everything that such a resource depends on. */
function createBeforeDestroy(plan: Plan, resources: readonly ResourceNode[]): ReadonlySet<Node> {
  return plan.graph.upstreamOf(
    resources.filter((node) => isManaged(node) && node.declaration.lifecycle.createBeforeDestroy),
  );
}

export function entryOf(node: ResourceNode, change: Change, createsFirst: boolean): PredictedChange | undefined {
  const { action, address, prior } = change;
  const stored = prior?.stored?.address;
  const previousAddress = stored === address ? undefined : stored;
  if (action === 'no-op' && !previousAddress && !change.importId) return undefined;
  const replacing = action === 'replace' ? change.differences.filter(({ replacement }) => replacement !== 'no') : [];
  const certain = replacing.filter(({ doubt, replacement }) => !doubt && replacement === 'yes');
  const uncertain = change.doubt !== undefined || existenceOf(change.site) !== 'certain';
  return {
    address,
    previousAddress,
    node,
    actions: action !== 'replace' ? [action] : replacementOf(node, createsFirst),
    reason: change.reason,
    uncertain,
    get before() {
      return action === 'create' ? undefined : prior?.after;
    },
    get after() {
      return change.after;
    },
    replacePaths: (uncertain ? replacing : certain).map(({ path }) => path),
    change,
  };
}

function entryOfDeletion(deletion: Deletion): PredictedChange {
  const { address, prior, reason, uncertain } = deletion;
  return {
    address,
    previousAddress: prior.stored.address === address ? undefined : prior.stored.address,
    node: deletion.declared ?? prior.stored.node,
    actions: [deletion.isForgotten ? 'forget' : 'delete'],
    reason,
    uncertain,
    before: prior.after,
    after: undefined,
    replacePaths: [],
    deletion,
  };
}

const padded = (address: string): string =>
  address.replace(/\[(\d+)\]/g, (_, index: string) => `[${index.padStart(9, '0')}]`);

/** As Terraform lists them: data sources first in each module, and the root module before the others. */
function sortKey({ address, node }: PredictedChange): string {
  const at = Math.max(address.lastIndexOf(node.name), 0);
  return padded(`${address.slice(0, at)} ${node.name.startsWith('data.') ? 0 : 1}${address.slice(at)}`);
}

function replacementOf({ declaration }: ResourceNode, createsFirst: boolean): Verb[] {
  if (!declaration.lifecycle.destroy) return ['forget', 'create'];
  return createsFirst ? ['create', 'delete'] : ['delete', 'create'];
}
