import type { Endpoint, Move, Removal } from '../config/declarations';
import { ANY_KEY, type Key, keyText } from './address';
import type { ModuleNode } from './node';

/** A module call (`module.app`) or a managed resource (`aws_vpc.main`), and one of its instances. */
export interface AddressStep {
  readonly name: string;
  readonly key: Key;
}

/** The address of a module instance, or of a resource instance, in parts. */
export type Location = readonly AddressStep[];

export const addressAt = (location: Location): string => location.map(({ name, key }) => name + keyText(key)).join('.');

/** Of the module instance that holds an object. */
export const moduleAddressOf = (location: Location): string => addressAt(location.slice(0, -1));

export const isSymbolic = (location: Location): boolean => location.some(({ key }) => key === ANY_KEY);

/** The calls that lead to a module. */
export const callsTo = (place: ModuleNode): string[] =>
  place.call ? [...callsTo(place.call.parent), place.call.name] : [];

const startsWithNames = (location: Location, names: readonly string[]): boolean =>
  names.every((name, i) => location[i]?.name === name);

export const isDirectlyIn = (location: Location, place: ModuleNode): boolean =>
  location.length === place.depth + 1 && startsWithNames(location, callsTo(place));

/** An address in which some steps stand for every instance. */
export type Pattern = readonly (AddressStep & { readonly isWhole: boolean })[];

export interface Statement {
  readonly from: Pattern;
  readonly to: Pattern;
}

/** A `moved` block, which holds in every instance of the module that it is written in. */
export interface WrittenStatement extends Statement {
  readonly move: Move;
  readonly place: ModuleNode;
}

export function stepsOf({ calls, resource }: Endpoint): Location {
  const steps = calls.map(({ name, key }): AddressStep => ({ name: `module.${name}`, key }));
  return resource ? [...steps, { name: resource.address, key: resource.key }] : steps;
}

/** With no key at the end of either side, all the instances move and keep their keys. */
export function statementOf(within: readonly string[], from: Location, to: Location): Statement {
  const isWhole = from.at(-1)?.key === undefined && to.at(-1)?.key === undefined;
  const pattern = (steps: Location): Pattern => [
    ...within.map((name) => ({ name, key: undefined, isWhole: true })),
    ...steps.map((step, i) => ({ ...step, isWhole: isWhole && i === steps.length - 1 })),
  ];
  return { from: pattern(from), to: pattern(to) };
}

export const statementsOf = (places: readonly ModuleNode[]): WrittenStatement[] =>
  places.flatMap((place) =>
    place.module.moves.map((move) => ({
      ...statementOf(callsTo(place), stepsOf(move.from), stepsOf(move.to)),
      move,
      place,
    })),
  );

/** Whether a pattern names this address, or something around it. */
export function covers(pattern: Pattern, other: Location | Pattern): boolean {
  return pattern.every(({ name, key, isWhole }, i) => {
    const step = other[i];
    return step?.name === name && (isWhole || step.key === key || ('isWhole' in step && step.isWhole));
  });
}

/** Where one statement takes an address, if it names it. */
export function destinationOf(location: Location, { from, to }: Statement): Location | undefined {
  if (!covers(from, location)) return undefined;
  const keyAt = (i: number): Key => location[i === to.length - 1 ? from.length - 1 : i]?.key;
  const moved = to.map(({ name, key, isWhole }, i): AddressStep => ({ name, key: isWhole ? keyAt(i) : key }));
  return [...moved, ...location.slice(from.length)];
}

/** What is moved out of a module goes before the module's own move, and what is moved within its new name goes after. */
function mustFollow(later: Statement, earlier: Statement): boolean {
  const isInside = (inner: Pattern, outer: Pattern): boolean => inner.length > outer.length && covers(outer, inner);
  const isChained = later.from.length === earlier.to.length && covers(earlier.to, later.from);
  if (isChained || isInside(later.from, earlier.to) || isInside(later.to, earlier.to)) return true;
  const onlyRekeys =
    later.from.length === later.to.length && later.from.every(({ name }, i) => later.to[i]?.name === name);
  return !onlyRekeys && (isInside(earlier.from, later.from) || isInside(earlier.to, later.from));
}

function inRunningOrder(statements: readonly Statement[]): Statement[] {
  const waiting = new Set(statements);
  const ordered: Statement[] = [];
  for (const start of waiting) {
    waiting.delete(start);
    const path = [start];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const later = top;
      const earlier = statements.find((other) => waiting.has(other) && mustFollow(later, other));
      if (earlier && waiting.delete(earlier)) path.push(earlier);
      else ordered.push(...path.splice(-1));
    }
  }
  return ordered;
}

/** Where some objects are after all the moves, in the same order. */
export function afterMoves(start: readonly Location[], statements: readonly Statement[]): Location[] {
  const locations = [...start];
  for (const statement of inRunningOrder(statements)) {
    const moving = locations.flatMap((location, index) => {
      const destination = destinationOf(location, statement);
      return destination ? [{ index, destination }] : [];
    });
    if (moving.length === 0) continue;
    // Nothing moves to where the statement's target has objects already, in the same module instance.
    const staying = locations.filter((location) => covers(statement.to, location));
    const taken = new Set(staying.map(moduleAddressOf));
    for (const { index, destination } of moving)
      if (!taken.has(moduleAddressOf(destination))) locations[index] = destination;
  }
  return locations;
}

/** The `removed` block that names an object, or a module around it. One that keeps it wins. */
export function removalOf(
  location: Location,
  places: readonly ModuleNode[],
): { removal: Removal; place: ModuleNode } | undefined {
  const found = places.flatMap((place) =>
    place.module.removals
      .filter(({ from }) => startsWithNames(location, [...callsTo(place), ...stepsOf(from).map(({ name }) => name)]))
      .map((removal) => ({ removal, place })),
  );
  return found.find(({ removal }) => !removal.destroy) ?? found[0];
}
