import { changesBetween } from '../../providers/planning/changes';
import { movedFromNullResource, takesObjectsOf } from '../../providers/planning/moved-object';
import { containsMaybe } from '../../values/value';
import type { Deletion } from '../deletions';
import { addressAt, type AddressStep, destinationOf, isSymbolic, type Location, statementOf } from '../moves';
import { isManaged, type ModuleNode } from '../node';
import type { Plan } from '../plan';
import { factsOf } from '../resource-facts';
import type { Change, ModuleInstance } from '../results';
import { locationOf } from '../state';
import { partAt } from './parts';

/** Among more pairs of a destroyed and a created object than this, no rename is looked for. */
const MAX_PAIRS = 10_000;

/** For each object that would be destroyed only because its address changed: the one that is created in its stead. */
export type Renames = ReadonlyMap<Deletion, Change>;

/** Objects are paired only where the match is evident: each is the other's single best. */
export function renamesAmong(plan: Plan, deletions: readonly Deletion[], creations: readonly Change[]): Renames {
  const renames = new Map<Deletion, Change>();
  const lost = new Map(deletions.map((deletion) => [deletion, deletion.prior.stored.location]));
  const made = new Map(creations.map((change) => [change, locationOf(change.site)]));
  const depth = [...lost.values()].reduce((most, { length }) => Math.max(most, length), 0);
  const likenesses = [
    ...Array.from({ length: depth }, (_, i) => [except(i, 'name'), except(i, 'key')]).flat(),
    (location: Location) => addressAt(location.slice(-1)),
    (location: Location) => String(location.at(-1)?.key),
    () => '',
  ];
  for (const likeness of likenesses) {
    const groupOf = (location: Location): string => `${typeAt(location)} ${likeness(location)}`;
    const candidates = grouped(made, groupOf);
    for (const [group, olds] of grouped(lost, groupOf)) {
      for (const [deletion, change] of evidentPairs(plan, olds, candidates.get(group) ?? [])) {
        renames.set(deletion, change);
        lost.delete(deletion);
        made.delete(change);
      }
    }
  }
  return renames;
}

/** `terraform_data` can take over a `null_resource`. */
const typeAt = (location: Location): string | undefined =>
  location
    .at(-1)
    ?.name.split('.')[0]
    ?.replace(/^null_resource$/, 'terraform_data');

/** An address with the name or the key of one step left out. */
const except = (index: number, what: keyof AddressStep) => (location: Location) =>
  addressAt(location.map((step, i) => (i === index ? { ...step, [what]: '' } : step)));

function grouped<T>(items: ReadonlyMap<T, Location>, groupOf: (location: Location) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const [item, location] of items) {
    const group = groupOf(location);
    if (!groups.get(group)?.push(item)) groups.set(group, [item]);
  }
  return groups;
}

function evidentPairs(plan: Plan, olds: readonly Deletion[], news: readonly Change[]): [Deletion, Change][] {
  if (olds.length * news.length > MAX_PAIRS) return [];
  const table = olds.map((deletion) => news.map((change) => distance(plan, deletion, change)));
  const nearest = (distances: readonly number[]): number => {
    const least = Math.min(...distances);
    return least < Infinity && distances.indexOf(least) === distances.lastIndexOf(least)
      ? distances.indexOf(least)
      : -1;
  };
  return olds.flatMap((deletion, row): [Deletion, Change][] => {
    const column = nearest(table[row] ?? []);
    const change = news[column];
    return change && nearest(table.map((distances) => distances[column] ?? Infinity)) === row
      ? [[deletion, change]]
      : [];
  });
}

/** How many arguments differ. Infinite if moving the object would not save it, or if too few agree. */
function distance(
  { graph, scenario }: Plan,
  { prior, declared }: Deletion,
  { site: { node }, config }: Change,
): number {
  if (!isManaged(node) || scenario.kind !== 'applied') return Infinity;
  // Between two blocks that are both there before and after, one only shrinks and the other grows.
  if (declared !== node && (declared || scenario.baseline?.objectsOfBlock(node).length)) return Infinity;
  const facts = factsOf(graph, node);
  const from = prior.stored.node.declaration.type.text;
  if (!takesObjectsOf(facts.type, from)) return Infinity;
  const old = from === facts.type ? prior : movedFromNullResource(facts, prior);
  // What is not known may well come from another block that was renamed along with this one.
  const known = changesBetween(facts, old.config, config).filter(
    ({ causes, implied, path }) =>
      causes.length === 0 && !implied && !containsMaybe(partAt(config, path) ?? old.config),
  );
  const written = config.kind === 'object' ? config.entries.size : 0;
  const isSaved = known.every(({ replacement }) => replacement !== 'yes');
  return isSaved && 2 * known.length <= written ? known.length : Infinity;
}

/** A `moved` block that is yet to be written. */
export interface ProposedMove {
  /** The module to write it in, from which both addresses start. */
  readonly place: ModuleNode;
  readonly from: Location;
  readonly to: Location;
}

/** The fewest `moved` blocks that take some objects to their new addresses. */
export function movesFor(plan: Plan, renames: Renames, isOwn: (place: ModuleNode) => boolean): ProposedMove[] {
  const proposals = [...renames].flatMap(([deletion, change]) => proposalFor(plan, deletion, change, isOwn) ?? []);
  const targets = new Map<string, Set<string>>();
  const sourceOf = ({ place, from }: ProposedMove): string => `${place.module.directory} ${addressAt(from)}`;
  for (const { near } of proposals)
    targets.set(sourceOf(near), (targets.get(sourceOf(near)) ?? new Set()).add(addressAt(near.to)));
  const moves = new Map<string, ProposedMove>();
  const ofModules: ProposedMove[] = [];
  // Whole modules first: they take along much of the rest.
  for (const { near, far, start, end } of proposals.toSorted((a, b) => a.far.from.length - b.far.from.length)) {
    const isTakenAlong = ofModules.some(
      ({ from, to }) => addressAt(destinationOf(start, statementOf([], from, to)) ?? []) === addressAt(end),
    );
    // Inside a module a block holds for every instance, so if those disagree, the root must name each.
    const move = targets.get(sourceOf(near))?.size === 1 ? near : far;
    if (isTakenAlong || moves.has(sourceOf(move)) || isSymbolic([...move.from, ...move.to])) continue;
    moves.set(sourceOf(move), move);
    if (far.from.length < start.length) ofModules.push(far);
  }
  return [...moves.values()];
}

function proposalFor(plan: Plan, deletion: Deletion, { site }: Change, isOwn: (place: ModuleNode) => boolean) {
  const [start, end] = [deletion.prior.stored.location, locationOf(site)];
  const shared = start.findIndex((step, i) => addressAt([step]) !== addressAt(end.slice(i, i + 1)));
  let [from, to] = [start, end];
  let [old, current]: (ModuleInstance | undefined)[] = [deletion.prior.stored.site.instance, site.instance];
  // As long as the rest of the address is the same, and the module around it is gone, that module moves as a whole.
  while (
    from.length - 1 > Math.max(shared, deletion.instance.place.depth) &&
    to.length - 1 > shared &&
    addressAt(from.slice(-1)) === addressAt(to.slice(-1)) &&
    old?.place.module.directory === current?.place.module.directory
  ) {
    [from, to, old, current] = [from.slice(0, -1), to.slice(0, -1), old?.caller, current?.caller];
  }
  const [last, newLast] = [from.at(-1), to.at(-1)];
  if (!last || !newLast) return undefined;
  const isBlockGone = !deletion.declared && (from.length === shared + 1 || from.length === start.length);
  if (isBlockGone && last.key === newLast.key && !keepsBlock(deletion, from))
    [from, to] = [from.with(-1, { ...last, key: undefined }), to.with(-1, { ...newLast, key: undefined })];
  let { place } = site.instance;
  while (place.caller && (place.depth > shared || !isOwn(place))) place = place.caller;
  const near: ProposedMove = { place, from: from.slice(place.depth), to: to.slice(place.depth) };
  return { near, far: { place: plan.graph.root, from, to }, start, end };
}

/** Whether the block that an address ends in is still declared, so that only some of its instances can move. */
const keepsBlock = ({ instance: { place } }: Deletion, from: Location): boolean =>
  place.depth === from.length - 1 && place.module.declarations.has(from.at(-1)?.name ?? '');
