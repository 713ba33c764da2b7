import type { Resource } from '../config/declarations';
import { tupleValue, type Value } from '../values/value';
import { ANY_KEY, keyText } from './address';
import type { Graph, Work } from './graph';
import { callNames, type CallStep, destinationOf, type Location, moduleAddress, statementsOf } from './moves';
import { isManaged, joinAddress, type ModuleNode, type Node, type ResourceNode } from './node';
import { Plan } from './plan';
import { existenceOf, type ModuleInstance, type Site } from './results';
import { STATE } from './scenario';

/** An object that exists before the plan. */
export interface Prior {
  readonly config: Value;
  readonly after: Value;
  /** Where it comes from, if from a baseline. */
  readonly stored?: StoredObject;
}

export interface StoredObject extends Location {
  /** Its address in the baseline, before any move. */
  readonly address: string;
  /** In the baseline's graph. */
  readonly node: ResourceNode;
  /** What its symbolic keys stand for. */
  readonly keys: Value;
  /** The baseline may not have made it. */
  readonly isDoubtful: boolean;
}

export type StoredPrior = Prior & { readonly stored: StoredObject };

export const addressAt = ({ calls, resource, key }: Location): string =>
  joinAddress(moduleAddress(calls), resource + keyText(key));

const callsTo = ({ caller, place, member }: ModuleInstance): CallStep[] =>
  caller ? [...callsTo(caller), { name: place.call?.declaration?.name.text ?? '', key: member.key }] : [];

export function symbolicKeys({ instance, member }: Site): Value {
  const members = [member];
  for (let at: ModuleInstance | undefined = instance; at; at = at.caller) members.push(at.member);
  return tupleValue(members.flatMap(({ key, keyValue }) => (key === ANY_KEY && keyValue ? [keyValue] : [])));
}

/** Every managed object that applying a configuration leaves behind. */
export function* objectsAfterApply(graph: Graph): Work<StoredPrior[]> {
  yield* graph.complete();
  const plan = new Plan(graph, STATE);
  const objects: StoredPrior[] = [];
  for (const node of yield* plan.evaluateAll(graph.nodes().filter(isManaged))) {
    for (const { site, address, config, after } of plan.changesOf(node)) {
      const location: Location = { calls: callsTo(site.instance), resource: node.name, key: site.member.key };
      const stored = {
        ...location,
        address,
        node,
        keys: symbolicKeys(site),
        isDoubtful: existenceOf(site) === 'doubtful',
      };
      objects.push({ config, after, stored });
    }
  }
  return objects;
}

/** A baseline's objects, at the addresses that the `moved` blocks of today's text give them. */
export class State {
  readonly objects: readonly StoredPrior[];
  /** By the address of a resource in one module instance, then by key. */
  private readonly byResource = new Map<string, Map<string, StoredPrior>>();
  /** By the address of a module without keys. */
  private readonly byModule: ReadonlyMap<string, readonly StoredPrior[]>;

  /** The graph must be complete. */
  constructor(objects: readonly StoredPrior[], graph: Graph) {
    const statements = statementsOf(graph.modules());
    const destinations = objects.map(({ stored }) => destinationOf(stored, statements));
    const taken = new Set(
      objects.filter(({ stored }, i) => destinations[i] === stored).map(({ stored }) => stored.address),
    );
    this.objects = objects.map((object, i) => {
      const destination = destinations[i] ?? object.stored;
      const address = addressAt(destination);
      // An object cannot move onto another.
      if (taken.has(address)) return object;
      taken.add(address);
      return { ...object, stored: { ...object.stored, ...destination } };
    });
    const byModule = new Map<string, StoredPrior[]>();
    for (const object of this.objects) {
      const { stored } = object;
      const address = addressAt({ ...stored, key: undefined });
      this.byResource.set(address, (this.byResource.get(address) ?? new Map()).set(keyText(stored.key), object));
      const module = stored.calls.map(({ name }) => name).join('.');
      if (!byModule.get(module)?.push(object)) byModule.set(module, [object]);
    }
    this.byModule = byModule;
  }

  /** By key. Adding `count` to a resource, or taking it away, moves its one object without a `moved` block. */
  objectsOf(instance: ModuleInstance, resource: Resource): ReadonlyMap<string, StoredPrior> {
    const objects =
      this.byResource.get(joinAddress(instance.address, resource.address)) ?? new Map<string, StoredPrior>();
    const kind = resource.repetition?.kind;
    const [from, to] = kind === 'count' ? ['', '[0]'] : ['[0]', ''];
    const object = objects.get(from);
    if (kind === 'for_each' || !object || objects.has(to) || addressAt(object.stored) !== object.stored.address)
      return objects;
    const moved = new Map(objects).set(to, object);
    moved.delete(from);
    return moved;
  }

  /** Whether the baseline has instances of this resource, in any module instance, whose keys we cannot list. */
  hasSymbolic(node: Node): boolean {
    return this.objectsIn(node.parent).some(
      ({ stored }) => stored.resource === node.name && addressAt(stored).includes('[*]'),
    );
  }

  /** Whether a resource or a call that had objects is no longer in a module. */
  hasRemovedFrom(place: ModuleNode): boolean {
    const names = callNames(place);
    return this.objects.some(({ stored: { calls, resource } }) => {
      if (!names.every((name, i) => calls[i]?.name === name)) return false;
      const next = calls[names.length];
      return next ? !place.module.calls.has(next.name) : !place.module.resources.has(resource);
    });
  }

  /** Whether a resource has objects in an instance of its module that is gone. */
  hasLostModuleInstance(node: Node, instances: readonly ModuleInstance[]): boolean {
    if (instances.some(({ existence }) => existence !== 'certain')) return false;
    const addresses = new Set(instances.map(({ address }) => address));
    return this.objectsIn(node.parent).some(
      ({ stored }) => stored.resource === node.name && !addresses.has(moduleAddress(stored.calls)),
    );
  }

  private objectsIn(place: ModuleNode): readonly StoredPrior[] {
    return this.byModule.get(callNames(place).join('.')) ?? [];
  }
}
