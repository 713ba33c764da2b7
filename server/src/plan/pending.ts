import type { Span } from '../syntax/span';
import type { Node, ResourceNode } from './node';
import type { Plan } from './plan';
import { type Change, existenceOf, type ModuleInstance, type PendingWait } from './results';
import { isAsApplied } from './scenario';
import type { Wait } from './waits';

/** How many resources a message can name. */
const EXAMPLES = 3;

/** `yes`, or only for some outcome of an opaque condition, or `facts`: we cannot tell. */
type Pending = 'yes' | Span | 'facts' | 'no';

const rank = (pending: Pending): number => (pending === 'yes' ? 3 : pending === 'facts' ? 1 : pending === 'no' ? 0 : 2);
const stronger = (a: Pending, b: Pending): Pending => (rank(b) > rank(a) ? b : a);

export interface Waiting {
  readonly pending: Pending;
  readonly waits: readonly PendingWait[];
}

/** Which of a data source's waits have something pending, seen from one instance of its module. */
export function waiting(plan: Plan, instance: ModuleInstance, waits: readonly Wait[]): Waiting {
  let overall: Pending = 'no';
  const found: PendingWait[] = [];
  for (const wait of plan.scenario.kind === 'state' ? [] : waits) {
    let strongest: Pending = 'no';
    const pending: Node[] = [];
    for (const resource of wait.resources) {
      const state = pendingIn(plan, resource, instance);
      if (state === 'no') continue;
      strongest = stronger(strongest, state);
      if (pending.length < EXAMPLES) pending.push(resource);
      else if (strongest === 'yes') break;
    }
    const baseline = plan.scenario.kind === 'applied' ? plan.scenario.baseline : undefined;
    if (baseline && wait.modules.some((place) => baseline.hasRemovedFrom(place))) strongest = 'yes';
    if (strongest !== 'no') found.push({ wait, pending, certain: strongest !== 'facts' });
    overall = stronger(overall, strongest);
  }
  return { pending: overall, waits: found };
}

function pendingIn(plan: Plan, resource: ResourceNode, from: ModuleInstance): Pending {
  const isOwn = resource.parent === from.place;
  const instances = isOwn ? [from] : plan.instancesOf(resource.parent);
  const baseline = plan.scenario.kind === 'applied' ? plan.scenario.baseline : undefined;
  if (!isOwn && baseline?.hasLostModuleInstance(resource, instances)) return 'yes';
  let pending: Pending = 'no';
  for (const instance of instances) {
    const { changes, orphans, expansion } = plan.result(resource, instance);
    if (!changes && !isAsApplied(plan.scenario, resource)) pending = stronger(pending, 'facts');
    if (orphans?.length) pending = stronger(pending, expansion?.state === 'known' ? 'yes' : 'facts');
    for (const change of changes ?? []) {
      pending = stronger(pending, pendingOf(change, isOwn));
      if (pending === 'yes') return pending;
    }
  }
  return pending;
}

function pendingOf(change: Change, isOwn: boolean): Pending {
  if (change.action === 'no-op') return 'no';
  if (!change.surelyPending) return change.doubt ?? 'facts';
  const existence = isOwn ? change.site.member.existence : existenceOf(change.site);
  return existence === 'certain' ? 'yes' : existence === 'doubtful' ? 'facts' : existence;
}
