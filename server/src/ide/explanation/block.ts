import type { DependsOnEntry } from '../../config/declarations';
import { keyText } from '../../plan/address';
import { forcing, isDeferred } from '../../plan/effects';
import type { Work } from '../../plan/graph';
import { isData, isManaged, isResource, type ModuleNode, type Node, type ResourceNode } from '../../plan/node';
import type { Plan } from '../../plan/plan';
import { entryOf, type PredictedChange, type Prediction } from '../../plan/prediction';
import { probeChanges } from '../../plan/probe';
import type { Change, Site } from '../../plan/results';
import type { Root } from '../../plan/root';
import { traceChange } from '../../plan/trace';
import { addressFrom, counted, describeLink, listed, waitedFor } from '../../plan/wording';
import { describeEffect, effectOfUpdate, outcomeOf } from '../blast-radius';
import { changeLines, fateOf } from '../plan/change';
import { chainLines, recurrence } from './chain';
import { consequenceLines } from './consequences';
import { exists } from './question';
import { type Explanation, firstLines, firstWords, type Line, line, type Row, rowOf } from './rows';
import { absenceRow } from './value';

const MAX_PREVIEW_LINES = 24;
const MAX_LISTED = 4;

/** A resource, a data source or a module call, as one root has it. */
export interface BlockQuestion {
  readonly root: Root;
  readonly node: Node;
  /** Picks some of its instances. */
  readonly accepts?: (site: Site) => boolean;
  /** The plan of an edit. If that changes the block, it is previewed in place of the first apply. */
  readonly edit?: Prediction | undefined;
}

export function* explainBlock(question: BlockQuestion, previewLines = MAX_PREVIEW_LINES): Work<Explanation> {
  const { root, node, accepts = () => true } = question;
  yield* root.first.evaluateAll([node]);
  const instances = instancesRow(question);
  if (!isResource(node)) {
    const { answer, reason } = yield* explainCall(root, node);
    return { answer: [...instances, ...answer], reason };
  }
  function* changesIn(plan: Plan): Work<Change[]> {
    yield* plan.evaluateAll([node]);
    return probeChanges(plan, node).filter(({ site }) => accepts(site));
  }
  const first = yield* changesIn(root.first);
  const { answer, reason } = yield* node.declaration.mode === 'managed'
    ? explainResource(root, node, accepts)
    : explainRead(root, node, first, changesIn);
  const next = question.edit?.changes.filter((it) => it.node === node) ?? [];
  const shown = next.find(({ actions }) => actions.includes('delete')) ?? next[0] ?? firstEntry(root, node, first);
  return {
    answer: [...nextPlanRow(next), ...instances, ...answer],
    reason,
    preview: shown && changeLines(root.graph, shown, previewLines).join('\n'),
  };
}

function firstEntry(root: Root, node: ResourceNode, changes: readonly Change[]): PredictedChange | undefined {
  const change = changes.find(({ action }) => action !== 'no-op');
  const entry = change && entryOf(node, change, false);
  // The stand-in for a block with no instances is in doubt only because there is none, which has been said.
  return entry && !exists(root, change.site) ? { ...entry, uncertain: false } : entry;
}

function nextPlanRow(changes: readonly PredictedChange[]): Row[] {
  const lines = changes.map((change) => line(`${change.address} ${fateOf(change)}`));
  return rowOf('Next plan', firstLines(lines, MAX_LISTED));
}

type ChangesIn = (plan: Plan) => Work<Change[]>;

function instancesRow({ root, node, accepts = () => true }: BlockQuestion): Row[] {
  const modules = root.first.instancesOf(node.parent);
  const expansions = modules.flatMap((instance) => root.first.result(node, instance).expansion ?? []);
  const repetition = expansions[0]?.repetition;
  const row = (text: string): Row[] => rowOf('Instances', [line(text)]);
  if (expansions.some(({ state }) => state === 'failed')) return row(`the plan fails on its ${repetition?.kind}`);
  if (expansions.some(({ state }) => state === 'maybe')) return [];
  if (expansions.some(({ state }) => state === 'opaque')) return row('decided at plan time');
  const sites = modules.flatMap((instance) =>
    (root.first.result(node, instance).expansion?.members ?? []).map((member) => ({ node, instance, member })),
  );
  const chosen = sites.filter(accepts);
  if (chosen.length === 0) return absenceRow(node);
  if (chosen.length === 1 && (!repetition || sites.length > 1)) return [];
  if (modules.length > 1)
    return row(`${chosen.length}, in ${counted(modules.length, 'instance')} of ${node.parent.address}`);
  const keys = repetition?.kind === 'for_each' ? chosen.map(({ member }) => keyText(member.key).slice(1, -1)) : [];
  return row(`${chosen.length}${keys.length > 0 ? `: ${listed(firstWords(keys, MAX_LISTED))}` : ''}`);
}

function* explainResource(root: Root, node: ResourceNode, accepts: (site: Site) => boolean): Work<Explanation> {
  const place = node.parent;
  const own = yield* updateRow(root, node);
  const { perpetual, deferrals } = yield* root.survey();
  for (const { plan, changes: all } of [perpetual, deferrals]) {
    const changes = all.filter((it) => it.site.node === node && accepts(it.site) && outcomeOf(it));
    const change = changes.find((it) => forcing(it).length > 0) ?? changes[0];
    if (!change) continue;
    const links = traceChange(plan, change);
    const isReplaced = outcomeOf(change) === 'replaced';
    const what = isReplaced
      ? describeLink(place, { kind: 'change', site: change.site, change }).replace(/^\S+ is /, '')
      : 'updated';
    const source =
      links.length > 1
        ? recurrence(plan, place, [links])
        : `${change.trigger?.node.name ?? 'something upstream'} has changes`;
    const when = plan === root.applied ? 'on every plan' : `whenever ${source}`;
    const why = chainLines(place, links.slice(1), node.declaration.span);
    return { answer: rowOf('Later plans', [line(`${what} ${when}`)]), reason: [...rowOf('Why', why), ...own] };
  }
  return { answer: own, reason: [] };
}

function* updateRow(root: Root, node: Node): Work<Row[]> {
  const text = describeEffect(yield* effectOfUpdate(root, node));
  return rowOf('A change here', text ? [line(text)] : []);
}

function* explainRead(root: Root, node: ResourceNode, first: Change[], changesIn: ChangesIn): Work<Explanation> {
  const place = node.parent;
  const waits = (change: Change): boolean => change.action === 'read' && change.reason !== 'read_because_check_nested';
  const worst = (changes: Change[]): Change | undefined =>
    changes.find((it) => waits(it) && !it.doubt) ?? changes.find(waits);
  const deferred = worst(first);
  if (node.declaration.mode !== 'data' || first.length === 0) return { answer: [], reason: [] };
  if (!deferred) {
    const when = node.declaration.check ? 'during plan, and again during apply' : 'during plan, always';
    return { answer: rowOf('Read', [line(when)]), reason: [] };
  }
  const onFirst = rowOf('First apply', [line(deferred.doubt ? 'may be read during apply' : 'read during apply')]);
  if (deferred.doubt === 'facts') return { answer: onFirst, reason: [] };
  let [plan, change] = [root.first, deferred];
  for (const later of [root.applied, root.touched]) {
    const found = plan === root.first ? worst(yield* changesIn(later)) : undefined;
    if (found && found.doubt !== 'facts') [plan, change] = [later, found];
  }
  const links = traceChange(plan, change);
  const later =
    plan === root.applied
      ? 'read during apply, on every plan'
      : `read during plan, unless ${recurrence(plan, place, [links])}`;
  const unknown = change.reason === 'read_because_config_unknown' ? [line('its arguments are not known')] : [];
  const { perpetual, deferrals } = yield* root.survey();
  const then = consequenceLines(place, (plan === root.applied ? perpetual : deferrals).of([], [node]));
  return {
    answer: [...onFirst, ...rowOf('Later plans', [line(later)])],
    reason: [...rowOf('Why', [...unknown, ...chainLines(place, links.slice(1))]), ...rowOf('Then', then)],
  };
}

function* explainCall(root: Root, node: Node): Work<Explanation> {
  const call = node.declaration;
  const child = call?.kind === 'call' ? node.parent.child(call) : undefined;
  if (!child) {
    const isAbsent = call?.kind === 'call' && node.parent.target(call).kind === 'not-downloaded';
    return {
      answer: rowOf('Holds', isAbsent ? [line('not known until terraform get downloads the module')] : []),
      reason: [],
    };
  }
  const { deferrals } = yield* root.survey();
  const inside = [...root.walk.resources].filter(({ parent }) => parent.isInside(child));
  const count = (isKind: (it: Node) => boolean): number =>
    inside.filter(isKind).reduce((sum, it) => sum + root.first.changesOf(it).length, 0);
  const holds = `${counted(count(isManaged), 'resource')} and ${counted(count(isData), 'data source')}`;
  const reads = deferrals.reads.filter(({ site }) => site.node.parent.isInside(child));
  const then = consequenceLines(node.parent, deferrals.of(reads));
  return {
    answer: rowOf('Holds', count(isResource) > 0 ? [line(holds)] : []),
    reason: [
      ...rowOf('Defers', readLines(root, node.parent, reads)),
      ...rowOf('Then', then),
      ...(yield* updateRow(root, node)),
    ],
  };
}

function readLines({ touched }: Root, place: ModuleNode, reads: readonly Change[]): readonly Line[] {
  const blocks = [...new Map(reads.map((read) => [read.site.node, read])).values()];
  const lines = blocks.map((read, i) => {
    const { node } = read.site;
    const when = i < MAX_LISTED ? recurrence(touched, place, [traceChange(touched, read)]) : '';
    return line(`${addressFrom(place, node)}, whenever ${when}`, node.declaration?.header);
  });
  return firstLines(lines, MAX_LISTED);
}

/** The reads that one entry of a `depends_on` puts off. */
export function* explainEntry(root: Root, node: Node, entry: DependsOnEntry): Work<Explanation | undefined> {
  if (isManaged(node)) return undefined;
  const { deferrals } = yield* root.survey();
  const waitOf = (read: Change) =>
    read.waits?.find(({ wait, certain }) => certain && wait.owner === node && wait.span === entry.span);
  const reads = deferrals.reads.filter((read) => isDeferred(read) && waitOf(read));
  const pending = reads[0] && waitOf(reads[0]);
  if (!pending) return undefined;
  const place = node.parent;
  const blocks = [...new Set(reads.map(({ site }) => site.node))];
  const lines = blocks.map((it) => line(`${addressFrom(place, it)} is read during apply`, it.declaration?.header));
  return {
    answer: [
      ...rowOf('Whenever', [line(`${waitedFor(place, pending)} has changes`)]),
      ...rowOf('Defers', firstLines(lines, MAX_LISTED)),
    ],
    reason: rowOf('Then', consequenceLines(place, deferrals.of(reads))),
  };
}
