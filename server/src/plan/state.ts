import type { Module, Resource, Variable } from '../config/declarations';
import { typeIdentity } from '../values/identity';
import { tupleValue, type Value } from '../values/value';
import { ANY_KEY, keyText } from './address';
import { Unedited } from './edit/unedited';
import type { Graph, Work } from './graph';
import {
  afterMoves,
  callsTo,
  covers,
  type Location,
  isDirectlyIn,
  isSymbolic,
  moduleAddressOf,
  type Statement,
  statementsOf,
} from './moves';
import { isManaged, joinAddress, type ModuleNode, type Node, type ResourceNode } from './node';
import { Plan } from './plan';
import { existenceOf, type ModuleInstance, type Site } from './results';
import { STATE } from './scenario';
import { typeOfVariable } from './validate';

/** An object that exists before the plan. */
export interface Prior {
  readonly config: Value;
  readonly after: Value;
  /** The `provider` block's configuration when it was applied. */
  readonly providerConfig?: Value;
  /** Where it comes from, if from a baseline. */
  readonly stored?: StoredObject;
}

export interface StoredObject {
  /** Its address in the baseline, before any move. */
  readonly address: string;
  /** Where it is after the moves. */
  readonly location: Location;
  /** Both are in the baseline's graph. */
  readonly node: ResourceNode;
  readonly site: Site;
  /** The baseline may not have made it. */
  readonly isDoubtful: boolean;
}

export type StoredPrior = Prior & { readonly stored: StoredObject };

/** What applying a configuration leaves behind. */
export interface Applied {
  /** In the state scenario. */
  readonly plan: Plan;
  readonly objects: readonly StoredPrior[];
}

const locationOfModule = ({ caller, place, member }: ModuleInstance): Location =>
  caller && place.call ? [...locationOfModule(caller), { name: place.call.name, key: member.key }] : [];

export const locationOf = ({ instance, node, member }: Site): Location => [
  ...locationOfModule(instance),
  { name: node.name, key: member.key },
];

/** What the symbolic keys in an address stand for. */
export function symbolicKeys({ instance, member }: Site): Value {
  const members = [member];
  for (let at: ModuleInstance | undefined = instance; at; at = at.caller) members.push(at.member);
  return tupleValue(members.flatMap(({ key, keyValue }) => (key === ANY_KEY && keyValue ? [keyValue] : [])));
}

export function* apply(graph: Graph): Work<Applied> {
  yield* graph.complete();
  const plan = new Plan(graph, STATE);
  const objects: StoredPrior[] = [];
  for (const node of yield* plan.evaluateAll(graph.nodes().filter(isManaged))) {
    for (const change of plan.changesOf(node)) {
      const { site, address, config } = change;
      objects.push({
        config,
        providerConfig: change.prior?.providerConfig,
        get after() {
          return change.after;
        },
        stored: { address, location: locationOf(site), node, site, isDoubtful: existenceOf(site) === 'doubtful' },
      });
    }
  }
  return { plan, objects };
}

const NO_OBJECTS: ReadonlyMap<string, StoredPrior> = new Map();

const blockOf = (location: Location): string => location.map(({ name }) => name).join('.');

/** A baseline's objects, at the addresses that today's text gives them. */
export class State {
  /** The baseline's own values. */
  readonly plan: Plan;
  readonly objects: readonly StoredPrior[];
  readonly unedited: Unedited;
  /** A required variable of the root that only has a new name is taken to be given the same value. */
  readonly renamedInput: { readonly from: string; readonly to: string } | undefined;
  /** By the address of a resource in one module instance, then by key. */
  private readonly byResource = new Map<string, Map<string, StoredPrior>>();
  /** By the address of a resource without any keys. */
  private readonly byBlock = new Map<string, StoredPrior[]>();
  private readonly symbolicBlocks = new Set<string>();

  /** The graph must be complete. */
  constructor({ plan, objects }: Applied, graph: Graph) {
    const statements = statementsOf(graph.modules());
    const implied = afterImpliedMoves(objects, graph, statements);
    const locations = afterMoves(implied, statements);
    this.plan = plan;
    this.unedited = new Unedited(graph, plan);
    this.renamedInput = renamedInput(plan.graph.root.module, graph.root.module);
    this.objects = objects.map((object, i) => movedTo(object, locations[i]));
    for (const object of this.objects) {
      const { location } = object.stored;
      const { name = '', key } = location.at(-1) ?? {};
      const address = joinAddress(moduleAddressOf(location), name);
      this.byResource.set(address, (this.byResource.get(address) ?? new Map()).set(keyText(key), object));
      if (!this.byBlock.get(blockOf(location))?.push(object)) this.byBlock.set(blockOf(location), [object]);
      if (isSymbolic(location)) this.symbolicBlocks.add(blockOf(location));
    }
  }

  /** Those of the baseline's root module, by name. */
  get outputs(): ReadonlyMap<string, Value> {
    const { root } = this.plan;
    const { outputs } = root.place.module;
    return new Map(
      [...outputs].map(([name, { address }]) => [name, this.plan.result(root.place.node(address), root).value]),
    );
  }

  /** By key. */
  objectsOf(instance: ModuleInstance, resource: Resource): ReadonlyMap<string, StoredPrior> {
    return this.byResource.get(joinAddress(instance.address, resource.address)) ?? NO_OBJECTS;
  }

  /** In every instance of its module. */
  objectsOfBlock(node: Node): readonly StoredPrior[] {
    return this.byBlock.get(node.address) ?? [];
  }

  /** Whether the baseline may have objects of this resource that we cannot list. */
  mayHaveOthers(node: Node): boolean {
    return this.symbolicBlocks.has(node.address) || !this.sees(node.parent);
  }

  /** Whether a resource that had objects is no longer in a module. Terraform does not wait for those of a removed call. */
  hasRemovedFrom(place: ModuleNode): boolean {
    return [...this.byBlock.values()].some(([object]) => {
      const location = object?.stored.location ?? [];
      return isDirectlyIn(location, place) && !place.module.declarations.has(location.at(-1)?.name ?? '');
    });
  }

  /** Whether a resource has objects in an instance of its module that is gone. */
  hasLostModuleInstance(node: Node, instances: readonly ModuleInstance[]): boolean {
    if (instances.some(({ existence }) => existence !== 'certain')) return false;
    const addresses = new Set(instances.map(({ address }) => address));
    return this.objectsOfBlock(node).some(
      ({ stored: { location } }) => !addresses.has(moduleAddressOf(location)) && !isSymbolic(location),
    );
  }

  /** False if the baseline's text of a module, or of one above it, is broken or not there to be read. */
  private sees(place: ModuleNode): boolean {
    let old: ModuleNode | undefined = this.plan.graph.root;
    for (const name of callsTo(place)) {
      const call = old.module.declarations.get(name);
      if (call?.kind !== 'call') break;
      old = old.child(call);
      if (!old) return false;
    }
    return !old.module.damaged;
  }
}

function renamedInput(before: Module, now: Module): State['renamedInput'] {
  const onlyIn = (one: Module, other: Module): Variable[] =>
    [...one.variables.values()].filter((variable) => !variable.default && !other.declarations.has(variable.address));
  const [[from, ...moreGone], [to, ...moreNew]] = [onlyIn(before, now), onlyIn(now, before)];
  if (!from || !to || moreGone.length + moreNew.length > 0) return undefined;
  const isAlike =
    from.description === to.description && typeIdentity(typeOfVariable(from)) === typeIdentity(typeOfVariable(to));
  return isAlike ? { from: from.address, to: to.address } : undefined;
}

function movedTo(object: StoredPrior, location: Location | undefined): StoredPrior {
  if (!location || location === object.stored.location) return object;
  return {
    config: object.config,
    providerConfig: object.providerConfig,
    get after() {
      return object.after;
    },
    stored: { ...object.stored, location },
  };
}

/** Adding `count` to a resource, or taking it away, moves its one object, unless a `moved` block names the resource. */
function afterImpliedMoves(
  objects: readonly StoredPrior[],
  graph: Graph,
  statements: readonly Statement[],
): Location[] {
  const modules = new Map(graph.modules().map((place) => [place.address, place.module]));
  return objects.map(({ stored: { location, node } }) => {
    const resource = modules.get(node.parent.address)?.resources.get(node.name);
    const kind = resource?.repetition?.kind;
    const [from, to] = kind === 'count' ? [undefined, 0] : [0, undefined];
    if (!resource || kind === 'for_each' || location.at(-1)?.key !== from) return location;
    const block = location.map((step, i) => ({ ...step, isWhole: i === location.length - 1 }));
    const ends = statements.flatMap((statement) => [statement.from, statement.to]);
    if (ends.some((end) => end.length === block.length && covers(end, block))) return location;
    return location.with(-1, { name: node.name, key: to });
  });
}
