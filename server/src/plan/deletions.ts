import type { Removal } from '../config/declarations';
import { ANY_KEY, type Key } from './address';
import { addressAt, isSymbolic, removalOf } from './moves';
import { isManaged, type ModuleNode, type ResourceNode } from './node';
import type { Plan } from './plan';
import type { Expansion, ModuleInstance } from './results';
import type { StoredPrior } from './state';

/** An object of the baseline that today's text has no instance for. */
export interface Deletion {
  readonly address: string;
  readonly prior: StoredPrior;
  readonly reason: string;
  readonly uncertain: boolean;
  /** It leaves the state, but the real thing is kept. */
  readonly isForgotten: boolean;
  /** The `removed` block that names it. */
  readonly removed: { readonly removal: Removal; readonly place: ModuleNode } | undefined;
  /** Its block, if that is still there. */
  readonly declared: ResourceNode | undefined;
  /** The `count` or `for_each`, its own or a call's, that no longer gives it. */
  readonly expansion: Expansion | undefined;
  /** The innermost of its module instances that is still there. */
  readonly instance: ModuleInstance;
}

/** OpenTofu's reason for forgetting an instance of a block with `destroy = false`. */
const KEPT = 'forgot_because_lifecycle_destroy_in_config';

export function deletionsOf(plan: Plan): Deletion[] {
  const { scenario, graph } = plan;
  const objects = scenario.kind === 'applied' ? (scenario.baseline?.objects ?? []) : [];
  if (objects.length === 0) return [];
  const places = graph.modules().filter(({ module }) => module.removals.length > 0);
  const claimed = new Set(
    graph
      .nodes()
      .filter(isManaged)
      .flatMap((node) => plan.changesOf(node).map(({ prior }) => prior?.stored)),
  );
  return objects.filter(({ stored }) => !claimed.has(stored)).map((prior) => deletionOf(plan, prior, places));
}

function deletionOf(plan: Plan, prior: StoredPrior, places: readonly ModuleNode[]): Deletion {
  const { location, isDoubtful, address: previous } = prior.stored;
  const address = addressAt(location);
  const { instance, expansion, isInDoubt } = whereItIsLost(plan, prior);
  const { declared, isSeen } = blockOf(plan, prior);
  const hasModule = instance.place.depth === location.length - 1;
  const removed = declared ? undefined : removalOf(location, places);
  const withoutBlock = address === previous ? 'no_resource_config' : 'no_move_target';
  const reason = !declared ? withoutBlock : hasModule ? instanceReason(declared, location.at(-1)?.key) : 'no_module';
  return {
    address,
    prior,
    reason: declared?.declaration.lifecycle.destroy === false ? KEPT : `delete_because_${reason}`,
    uncertain: isDoubtful || isInDoubt || !isSeen || isSymbolic(location),
    isForgotten: declared ? !declared.declaration.lifecycle.destroy : removed?.removal.destroy === false,
    removed,
    declared,
    expansion: declared && expansion,
    instance,
  };
}

/** Follows an object's address through today's instances, as far as there are any. */
function whereItIsLost(plan: Plan, { stored }: StoredPrior) {
  let instance = plan.root;
  let expansion: Expansion | undefined;
  let isInDoubt = false;
  for (const { name, key } of stored.location) {
    if (!instance.place.module.declarations.has(name)) break;
    const result = plan.result(instance.place.node(name), instance);
    expansion = result.expansion;
    const child = result.children?.find(({ member }) => member.key === key);
    // An instance that is still wanted but has no change has failed a precondition.
    isInDoubt ||= expansion?.state !== 'known' || (!child && expansion.members.some((member) => member.key === key));
    if (!child) break;
    instance = child;
  }
  return { instance, expansion, isInDoubt };
}

/** `isSeen` is false if the block may stand in text that is broken, or in a module that we cannot read. */
function blockOf({ graph }: Plan, { stored }: StoredPrior): { declared?: ResourceNode; isSeen: boolean } {
  let place: ModuleNode | undefined = graph.root;
  for (const { name } of stored.location) {
    if (!place) return { isSeen: false };
    const declaration = place.module.declarations.get(name);
    if (!declaration) return { isSeen: !place.module.damaged };
    const node = place.node(name);
    if (isManaged(node)) return { declared: node, isSeen: true };
    place = declaration.kind === 'call' ? place.child(declaration) : undefined;
  }
  return { isSeen: false };
}

function instanceReason({ declaration }: ResourceNode, key: Key): string {
  const kind = declaration.repetition?.kind;
  if (kind === 'count' && (typeof key === 'number' || key === ANY_KEY)) return 'count_index';
  if (kind === 'for_each' && (typeof key === 'string' || key === ANY_KEY)) return 'each_key';
  return kind === 'enabled' && key === undefined ? 'enabled_false' : 'wrong_repetition';
}
