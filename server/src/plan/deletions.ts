import { ANY_KEY } from './address';
import { isForgotten } from './moves';
import { isManaged, type ModuleNode, type ResourceNode } from './node';
import type { Plan } from './plan';
import type { Expansion, ModuleInstance } from './results';
import { addressAt, type StoredPrior } from './state';

/** An object of the baseline that today's text has no instance for. */
export interface Deletion {
  readonly address: string;
  readonly prior: StoredPrior;
  readonly reason: string;
  readonly uncertain: boolean;
  /** A `removed` block keeps the real thing. */
  readonly isForgotten: boolean;
  /** Its block, if that is still there. */
  readonly declared: ResourceNode | undefined;
  /** The `count` or `for_each`, its own or a call's, that no longer gives it. */
  readonly expansion: Expansion | undefined;
  /** The innermost of its modules that is still called. */
  readonly place: ModuleNode;
}

export function deletionsOf(plan: Plan): Deletion[] {
  const { scenario, graph } = plan;
  const objects = scenario.kind === 'applied' ? (scenario.baseline?.objects ?? []) : [];
  const places = graph.modules().filter(({ module }) => module.removals.length > 0);
  const claimed = new Set(
    graph
      .nodes()
      .filter(isManaged)
      .flatMap((node) => plan.changesOf(node).map(({ prior }) => prior)),
  );
  return objects.filter((prior) => !claimed.has(prior)).map((prior) => deletionOf(plan, prior, places));
}

function deletionOf(plan: Plan, prior: StoredPrior, places: readonly ModuleNode[]): Deletion {
  const { stored } = prior;
  const address = addressAt(stored);
  let place = plan.graph.root;
  let instance: ModuleInstance | undefined = plan.root;
  let expansion: Expansion | undefined;
  let isCalled = true;
  let uncertain = stored.isDoubtful || address.includes('[*]');
  for (const { name, key } of stored.calls) {
    const call = place.module.calls.get(name);
    const child = call && place.child(call);
    uncertain ||= Boolean(call && !child);
    isCalled = child !== undefined;
    if (!call || !child) break;
    if (instance) {
      const result = plan.result(place.node(call.address), instance);
      expansion = result.expansion;
      uncertain ||= expansion?.state !== 'known';
      instance = result.children?.find(({ member }) => member.key === key);
    }
    place = child;
  }
  const node = isCalled && place.module.resources.has(stored.resource) ? place.node(stored.resource) : undefined;
  const declared = node && isManaged(node) ? node : undefined;
  if (declared && instance) {
    expansion = plan.result(declared, instance).expansion;
    uncertain ||= expansion?.state !== 'known' || expansion.members.some(({ key }) => key === stored.key);
  }
  const reason = declared
    ? instance
      ? instanceReason(declared, stored.key)
      : 'no_module'
    : address === stored.address
      ? 'no_resource_config'
      : 'no_move_target';
  return {
    address,
    prior,
    reason: `delete_because_${reason}`,
    uncertain: uncertain || (!declared && place.module.damaged),
    isForgotten: !declared && isForgotten(stored, places),
    declared,
    expansion: declared && expansion,
    place,
  };
}

function instanceReason({ declaration }: ResourceNode, key: StoredPrior['stored']['key']): string {
  const kind = declaration.repetition?.kind;
  if (kind === 'count' && (typeof key === 'number' || key === ANY_KEY)) return 'count_index';
  if (kind === 'for_each' && (typeof key === 'string' || key === ANY_KEY)) return 'each_key';
  return kind === 'enabled' && key === undefined ? 'enabled_false' : 'wrong_repetition';
}
