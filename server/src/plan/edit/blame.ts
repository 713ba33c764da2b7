import type { Difference } from '../../providers/planning/difference';
import { fileOf, fixedSpan, type Span, startOf } from '../../syntax/span';
import { containsMaybe, type Value } from '../../values/value';
import { valueSpan, writtenAt } from '../arguments';
import { causesOf, type PlanCause } from '../cause';
import type { Deletion } from '../deletions';
import { addressAt, covers, isDirectlyIn, type Location, statementsOf } from '../moves';
import { isResource, type Node } from '../node';
import type { Plan } from '../plan';
import type { Prediction } from '../prediction';
import type { Change, ModuleInstance, PendingWait, Site } from '../results';
import { locationOf, type State } from '../state';
import { deepestDifference, partAt } from './parts';
import { type Renames, renamesAmong } from './renames';
import { type Origin, originAt, Search, siteOf } from './search';

/** The instances of a block after these are put down to the same text as the last of them. */
const MAX_SEARCHES = 32;
/** Of the many instances that one may take a value from, this many are blamed. */
const MAX_SOURCES = 16;

/** Something that a plan does. */
export type Event = Change | Deletion;

export type Reason = Origin | Event;

export const isOrigin = (reason: Reason): reason is Origin => 'kind' in reason;
export const isDeletion = (reason: Reason): reason is Deletion => 'isForgotten' in reason;

/** Tells, for each thing that the plan of an edit does, which text or which other change is directly behind it. */
export class Blame {
  readonly renames: Renames;
  private readonly plan: Plan;
  private readonly search: Search;
  private readonly deletions: readonly Deletion[];
  private readonly renamed: ReadonlySet<Change>;
  /** For a module instance that has a new address: one of the objects that are created there. */
  private readonly renamedModules = new Map<string, Change>();
  private readonly changes = new Map<Node, readonly Change[]>();
  private readonly searched = new Map<string, { count: number; reasons: readonly Reason[] }>();

  constructor(
    { plan, changes }: Prediction,
    private readonly state: State,
  ) {
    this.plan = plan;
    this.search = new Search({ now: plan, before: state.plan });
    this.deletions = changes.flatMap(({ deletion }) => deletion ?? []);
    const creations = changes.flatMap(({ change }) => (change?.action === 'create' && !change.prior ? change : []));
    const unplanned = this.deletions.filter(({ removed }) => !removed);
    this.renames = renamesAmong(plan, unplanned, creations);
    this.renamed = new Set(this.renames.values());
    for (const [deletion, successor] of this.renames) {
      const below = (location: Location): string => addressAt(location.slice(deletion.instance.place.depth + 1));
      const inside = below(deletion.prior.stored.location);
      if (inside !== '' && inside === below(locationOf(successor.site)))
        this.renamedModules.set(lostAddressOf(deletion), successor);
    }
  }

  behind(event: Event): readonly Reason[] {
    if (isDeletion(event)) return this.behindDeletion(event);
    switch (event.action) {
      case 'create':
        return this.behindCreation(event.site);
      case 'read':
        return event.reason === 'read_because_config_unknown'
          ? this.behindUnknown(event.config, event.site)
          : (event.waits ?? []).flatMap((wait) => this.behindWait(wait, event));
      case 'replace':
        return [...this.behindTrigger(event), ...forcingOf(event).flatMap((it) => this.behindDifference(event, it))];
      case 'update':
        return event.differences
          .filter(({ doubt }) => !doubt || event.doubt)
          .flatMap((it) => this.behindDifference(event, it));
      case 'no-op':
        return [];
    }
  }

  /** The changes that make a value unknown at a site. */
  behindUnknown(value: Value, site: Site): Change[] {
    return this.changesBehind(causesOf(value), site);
  }

  private changesBehind(causes: readonly PlanCause[], site: Site): Change[] {
    return causes.flatMap(({ kind, node }) => this.nearest(node, site, ({ action }) => action === kind));
  }

  /** A cause names a block and not an instance, so those with the same keys as the site are taken for the source. */
  private nearest(node: Node, site: Site, isWanted: (change: Change) => boolean): Change[] {
    if (!this.changes.has(node)) this.changes.set(node, isResource(node) ? this.plan.changesOf(node) : []);
    const preferring = (changes: Change[], test: (other: Site) => boolean): Change[] =>
      changes.some((change) => test(change.site)) ? changes.filter((change) => test(change.site)) : changes;
    const beside = preferring(
      (this.changes.get(node) ?? []).filter(isWanted),
      ({ instance }) => instance === site.instance,
    );
    return preferring(beside, ({ member }) => member.key === site.member.key).slice(0, MAX_SOURCES);
  }

  private behindDifference(change: Change, { path, causes, implied }: Difference): readonly Reason[] {
    const { site, prior, config } = change;
    const before = prior?.stored?.site;
    if (implied)
      return change.differences.flatMap((other) => (other.implied ? [] : this.behindDifference(change, other)));
    const sources = this.changesBehind(causes as readonly PlanCause[], site);
    // To take a value from something new is an edit of the text that takes it.
    if (sources.some((source) => source.action !== 'create' || this.renamed.has(source)) || !before) return sources;
    if (causes.length === 0 && containsMaybe(partAt(config, path) ?? config)) return [];
    const found = this.rationed(`${site.node.address} ${path.join()}`, () =>
      this.search.ofArgument({ now: site, before }, deepestDifference(prior.config, config, path)),
    );
    const { place } = site.instance;
    const call = place.call?.declaration;
    // Two modules differ in many ways, but the edit is the choice between them.
    if (
      call?.kind === 'call' &&
      call.source &&
      place.caller &&
      before.instance.place.module.directory !== place.module.directory
    ) {
      const source: Origin = { span: call.source, place: place.caller, kind: 'text' };
      return found.map((reason) => (isOrigin(reason) && reason.place === place ? source : reason));
    }
    if (found.length > 0 || change.doubt || !isResource(site.node)) return found;
    const written = writtenAt(site.node.declaration, path);
    return sources.length > 0 ? sources : [originAt(site, written ? valueSpan(written) : site.node.declaration.header)];
  }

  private behindTrigger({ trigger, site, doubt }: Change): Change[] {
    if (!trigger || (trigger.doubt && !doubt)) return [];
    return this.nearest(trigger.node, site, ({ action }) => action === 'update' || action === 'replace');
  }

  private behindWait({ wait, pending, certain }: PendingWait, read: Change): readonly Reason[] {
    if (!certain && !read.doubt) return [];
    const old = this.state.plan.graph.modules().find(({ address }) => address === wait.owner.parent.address);
    const owner = old?.module.declarations.get(wait.owner.name);
    if ('entry' in wait && owner && 'dependsOn' in owner) {
      const isNew = owner.dependsOn.every(({ reference }) => reference.address !== wait.entry.reference.address);
      const isOfRename = pending.some((node) => [...this.renamed].some(({ site }) => site.node === node));
      if (isNew && !isOfRename) return [{ span: wait.span, place: wait.owner.parent, kind: 'text' }];
    }
    const isPending = (change: Change): boolean => (read.doubt ? change.action !== 'no-op' : change.surelyPending);
    const isWaitedFor = ({ declared, prior }: Deletion): boolean =>
      declared ? pending.includes(declared) : wait.modules.some((place) => isDirectlyIn(prior.stored.location, place));
    return [
      ...pending.flatMap((node) => this.nearest(node, read.site, isPending)),
      ...this.deletions.filter(isWaitedFor).slice(0, MAX_SOURCES),
    ];
  }

  /** The outermost step of its address that the baseline lacks. */
  private behindCreation(site: Site): readonly Reason[] {
    let [now, before]: (ModuleInstance | undefined)[] = [this.plan.root, this.state.plan.root];
    const location = locationOf(site);
    for (const [depth, { name, key }] of location.entries()) {
      if (!now || !before) break;
      const sites = { now: siteOf(now, name), before: siteOf(before, name) };
      const [declaration, old] = [sites.now.node.declaration, sites.before.node.declaration];
      if (!declaration) break;
      if (!old) return [originAt(sites.now, declaration.header)];
      const childOf = (plan: Plan, { node, instance }: Site) =>
        plan.result(node, instance).children?.find(({ member }) => member.key === key);
      [now, before] = [childOf(this.plan, sites.now), childOf(this.state.plan, sites.before)];
      if (!before || depth === location.length - 1) return this.behindInstance(sites, key);
      if (
        declaration.kind === 'call' &&
        declaration.source &&
        now?.place.module.directory !== before.place.module.directory
      )
        return [originAt(sites.now, declaration.source)];
    }
    return [];
  }

  private behindInstance(sites: { now: Site; before: Site }, key: unknown): readonly Reason[] {
    const found = this.rationed(sites.now.node.address, () => this.search.ofInstance(sites, key));
    const header = sites.now.node.declaration?.header;
    return found.length > 0 || !header ? found : [originAt(sites.now, header)];
  }

  private behindDeletion(deletion: Deletion): readonly Reason[] {
    const successor = this.renames.get(deletion) ?? this.renamedModules.get(lostAddressOf(deletion));
    if (successor) return [successor];
    const { instance, removed, prior } = deletion;
    if (removed) return [{ span: removed.removal.from.span, place: removed.place, kind: 'removal' }];
    const { location, address, site } = prior.stored;
    const { place } = instance;
    const move = statementsOf(this.plan.graph.modules()).findLast(
      ({ to }) => to.length === location.length && covers(to, location),
    );
    if (move && deletion.address !== address) return [{ span: move.move.to.span, place: move.place, kind: 'text' }];
    const { name = '', key } = location[place.depth] ?? {};
    let old = site.instance;
    while (old.caller && old.place.depth > place.depth) old = old.caller;
    if (place.module.declarations.has(name))
      return this.behindInstance({ now: siteOf(instance, name), before: siteOf(old, name) }, key);
    const call = place.call?.declaration;
    if (call?.kind === 'call' && call.source && place.caller && old.place.module.directory !== place.module.directory)
      return [{ span: call.source, place: place.caller, kind: 'text' }];
    const label = name.slice(name.indexOf('.') + 1);
    const retyped = [...place.module.resources.values()].find(
      (resource) =>
        resource.mode === 'managed' &&
        resource.name.text === label &&
        !old.place.module.declarations.has(resource.address),
    );
    const lostOthers = [...old.place.module.resources.values()].some(
      (resource) =>
        resource.address !== name && resource.name.text === label && !place.module.declarations.has(resource.address),
    );
    if (retyped && !lostOthers && old.place.module.resources.has(name))
      return [{ span: retyped.header, place, kind: 'text' }];
    const span = nearWhereItWas(old, instance, name);
    if (span) return [{ span, place, kind: 'removal' }];
    return call && place.caller ? [{ span: call.header, place: place.caller, kind: 'removal' }] : [];
  }

  private rationed(block: string, search: () => readonly Reason[]): readonly Reason[] {
    const known = this.searched.get(block) ?? { count: 0, reasons: [] };
    if (known.count++ < MAX_SEARCHES) known.reasons = search();
    this.searched.set(block, known);
    return known.reasons;
  }
}

/** The outermost part of an object's address that is gone. */
const lostAddressOf = ({ prior, instance }: Deletion): string =>
  addressAt(prior.stored.location.slice(0, instance.place.depth + 1));

/** The differences that replace an instance: the certain ones, if there are any. */
export const forcingOf = (change: Change): Difference[] =>
  change.differences.filter(({ replacement, doubt }) => replacement === 'yes' && (!doubt || change.doubt));

/** The header of the next block that is still in its file, else of the one before, else the top of a file. */
function nearWhereItWas(old: ModuleInstance, { place: { module } }: ModuleInstance, address: string): Span | undefined {
  const gone = old.place.module.declarations.get(address)?.span;
  const path = gone && fileOf(gone);
  const kept = [...old.place.module.declarations.values()].flatMap(({ address, span }) => {
    const header = module.declarations.get(address)?.header;
    return gone && header && fileOf(span) === path && fileOf(header) === path
      ? [{ header, offset: startOf(span) - startOf(gone) }]
      : [];
  });
  kept.sort((a, b) => a.offset - b.offset);
  const file = module.files.find((it) => it.path === path) ?? module.files[0];
  return (
    (kept.find(({ offset }) => offset > 0) ?? kept.at(-1))?.header ??
    file?.body.blocks[0]?.type ??
    (file && fixedSpan(file.path, 0, 0))
  );
}
