import type { Endpoint, InstanceKey } from '../config/declarations';
import { type Key, keyText } from './address';
import type { ModuleNode } from './node';

export interface CallStep {
  readonly name: string;
  readonly key: Key;
}

/** The address of one instance of a managed resource, in parts. */
export interface Location {
  readonly calls: readonly CallStep[];
  readonly resource: string;
  readonly key: Key;
}

export const moduleAddress = (calls: readonly CallStep[]): string =>
  calls.map(({ name, key }) => `module.${name}${keyText(key)}`).join('.');

/** The names of the calls that lead to a module. */
export const callNames = (place: ModuleNode): string[] =>
  place.call?.declaration ? [...callNames(place.call.parent), place.call.declaration.name.text] : [];

interface Statement {
  /** The module that it is written in. It holds in every instance of that. */
  readonly within: readonly string[];
  readonly from: Endpoint;
  readonly to: Endpoint;
}

/** The `moved` blocks of some modules. One that names a resource goes before one that takes its whole module along. */
export function statementsOf(places: readonly ModuleNode[]): Statement[] {
  const statements = places.flatMap((place) =>
    place.module.moves.map((move) => ({ ...move, within: callNames(place) })),
  );
  const reach = ({ within, from }: Statement): number => within.length + from.calls.length + (from.resource ? 1 : 0);
  return statements.sort((a, b) => reach(b) - reach(a));
}

/** Where an object ends up, after every chain of moves. */
export function destinationOf(start: Location, statements: readonly Statement[]): Location {
  const unused = new Set(statements);
  let location = start;
  for (let isMoving = true; isMoving;) {
    isMoving = false;
    for (const statement of unused) {
      const next = moved(location, statement);
      if (!next) continue;
      location = next;
      unused.delete(statement);
      isMoving = true;
      break;
    }
  }
  return location;
}

function moved(location: Location, { within, from, to }: Statement): Location | undefined {
  if (!within.every((name, i) => location.calls[i]?.name === name)) return undefined;
  const outer = location.calls.slice(0, within.length);
  const inner = location.calls.slice(within.length);
  if (!from.calls.every(({ name }, i) => inner[i]?.name === name)) return undefined;
  const [last, newLast] = from.resource ? [from.resource, to.resource] : [from.calls.at(-1), to.calls.at(-1)];
  if (!last || !newLast) return undefined;
  // With no key on either side, all the instances move and keep their keys.
  const isWhole = last.key === undefined && newLast.key === undefined;
  const hasKey = (step: { key: InstanceKey | undefined }, key: Key): boolean =>
    (isWhole && step === last) || step.key === key;
  if (!from.calls.every((step, i) => hasKey(step, inner[i]?.key))) return undefined;
  if (from.resource && to.resource) {
    const isIt = inner.length === from.calls.length && location.resource === from.resource.address;
    if (!isIt || !hasKey(from.resource, location.key)) return undefined;
    return {
      calls: [...outer, ...to.calls],
      resource: to.resource.address,
      key: isWhole ? location.key : to.resource.key,
    };
  }
  const key = isWhole ? inner[from.calls.length - 1]?.key : newLast.key;
  const calls = to.calls.map((step): CallStep => (step === newLast ? { name: step.name, key } : step));
  return { ...location, calls: [...outer, ...calls, ...inner.slice(from.calls.length)] };
}

/** Whether a `removed` block says to forget this object rather than destroy it. */
export function isForgotten(location: Location, places: readonly ModuleNode[]): boolean {
  return places.some((place) =>
    place.module.removals.some(({ from, destroy }) => {
      const names = [...callNames(place), ...from.calls.map(({ name }) => name)];
      if (destroy || !names.every((name, i) => location.calls[i]?.name === name)) return false;
      return !from.resource || (location.calls.length === names.length && from.resource.address === location.resource);
    }),
  );
}
