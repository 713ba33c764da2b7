import type { Graph } from '../../plan/graph';
import type { ResourceNode } from '../../plan/node';
import type { PredictedChange, Verb } from '../../plan/prediction';
import { factsOf } from '../../plan/resource-facts';
import { counted, listed } from '../../plan/wording';
import type { Path } from '../../providers/planning/difference';
import { quoteString } from '../../values/render';
import { isMapping, MARKS, objectValue, type Value } from '../../values/value';
import { bodyLines } from './block-lines';
import { configuredIn } from './configured';
import { opened } from './members';
import { printable } from './printable';
import { inline } from './value-lines';

/** What is shown of one instance. A {@link PredictedChange} is one. */
export interface ShownChange extends Partial<
  Pick<PredictedChange, 'change' | 'previousAddress' | 'reason' | 'uncertain'>
> {
  readonly address: string;
  readonly node: ResourceNode;
  readonly actions: readonly Verb[];
  readonly before?: Value | undefined;
  readonly after?: Value | undefined;
  readonly replacePaths?: readonly Path[];
}

/** By the actions, joined with commas. */
export const ACTIONS: ReadonlyMap<string, { readonly symbol: string; readonly legend: string; readonly fate: string }> =
  new Map([
    ['create', { symbol: '  +', legend: 'create', fate: 'be created' }],
    ['update', { symbol: '  ~', legend: 'update in-place', fate: 'be updated in-place' }],
    ['delete', { symbol: '  -', legend: 'destroy', fate: 'be destroyed' }],
    ['delete,create', { symbol: '-/+', legend: 'destroy and then create replacement', fate: 'be replaced' }],
    ['create,delete', { symbol: '+/-', legend: 'create replacement and then destroy', fate: 'be replaced' }],
    ['forget,create', { symbol: './+', legend: 'forget and then create replacement', fate: 'be replaced' }],
    ['read', { symbol: ' <=', legend: 'read (data resources)', fate: 'be read during apply' }],
    ['forget', { symbol: '  .', legend: 'forget', fate: 'no longer be managed, but will not be destroyed' }],
  ]);

/** One block as `terraform plan` prints it, under its heading. Past `maxLines` it is cut, and says so. */
export function changeLines(graph: Graph, change: ShownChange, maxLines: number): string[] {
  const { mode, type, name } = change.node.declaration;
  const symbol = ACTIONS.get(change.actions.join())?.symbol ?? '   ';
  const keyword = mode === 'managed' ? 'resource' : mode;
  const lines = [
    `  # ${headingOf(change)}`,
    ...remarksOn(change).map((remark) => `  # (${remark})`),
    `${symbol} ${keyword} ${quoteString(type.text)} ${quoteString(name.text)} {`,
  ];
  return [...lines, ...firstLines(contentLines(graph, change), maxLines - lines.length - 1), '    }'].map(printable);
}

export function firstLines(lines: Iterable<string>, limit: number): string[] {
  const kept: string[] = [];
  for (const line of lines) {
    if (kept.length >= Math.max(limit, 1)) return [...kept.slice(0, -1), '        # (the rest is not shown)'];
    kept.push(line);
  }
  return kept;
}

function* contentLines(graph: Graph, change: ShownChange): Generator<string> {
  const { actions, replacePaths = [], uncertain } = change;
  const isKept = actions[0] === 'no-op' || actions.join() === 'forget';
  const whole = change.after ?? change.before;
  if (!whole) return;
  const value = opened(whole);
  if (!isMapping(value) || value.marks & MARKS) return yield `        ${inline(value)}`;
  const forcingNote = uncertain ? ' # may force replacement' : ' # forces replacement';
  const slot = { indent: 2, forcing: replacePaths, forcingNote };
  const schema = factsOf(graph, change.node).schema?.block;
  if (isKept) return yield* bodyLines({ ...slot, before: value, after: value }, schema);
  const before = actions[0] === 'read' ? undefined : change.before && opened(change.before);
  const configured = change.change && configuredIn(change.change);
  if (change.after) return yield* bodyLines({ ...slot, before, after: value }, schema, configured);
  const seen = new Map([...value.entries].filter(([, member]) => member.kind !== 'opaque'));
  yield* bodyLines({ ...slot, before: objectValue(seen), after: undefined }, schema);
  const unseen = value.entries.size - seen.size;
  if (unseen > 0) yield `        # (${counted(unseen, 'attribute')} that only the state has)`;
}

function headingOf(change: ShownChange): string {
  const { address, previousAddress, actions } = change;
  const isMove = actions[0] === 'no-op' && previousAddress !== undefined;
  return isMove ? `${previousAddress} has moved to ${address}` : `${address} ${fateOf(change)}`;
}

/** What follows the address in a sentence, such as `will be created`. */
export function fateOf({ actions, reason, uncertain, previousAddress, change }: ShownChange): string {
  if (actions[0] === 'no-op') {
    if (previousAddress !== undefined) return `has moved from ${previousAddress}`;
    return change?.importId ? 'will be imported' : 'has no changes';
  }
  const fate = ACTIONS.get(actions.join())?.fate ?? '';
  const verb = uncertain ? 'may' : 'will';
  if (reason === 'replace_by_request') return `${verb} ${fate}, as requested`;
  if (reason === 'replace_by_triggers') return `${verb} ${fate} due to changes in replace_triggered_by`;
  return `${actions.length > 1 && !uncertain ? 'must' : verb} ${fate}`;
}

const REASONS: ReadonlyMap<string, (address: string) => string> = new Map<string, (address: string) => string>([
  ['read_because_config_unknown', () => 'config refers to values not yet known'],
  ['read_because_dependency_pending', () => 'depends on a resource or a module with changes pending'],
  ['read_because_check_nested', () => 'config will be reloaded to verify a check block'],
  ['delete_because_no_resource_config', (address) => `because ${address} is not in configuration`],
  ['delete_because_no_move_target', () => 'because it was moved to an address that is not in configuration'],
  ['delete_because_no_module', () => 'because its module instance is not in configuration'],
  ['delete_because_count_index', () => 'because its index is out of range for count'],
  ['delete_because_each_key', () => 'because its key is not in for_each'],
  ['delete_because_wrong_repetition', () => 'because its key does not fit the count or for_each of its block'],
  ['delete_because_enabled_false', () => 'because enabled is false'],
]);

export function remarksOn(shown: ShownChange): string[] {
  const { node, actions, reason = '', previousAddress, change } = shown;
  const pending = new Set(change?.waits?.flatMap((wait) => wait.pending.map(({ address }) => address)));
  const isAlone = actions[0] === 'no-op';
  return [
    actions[0] === 'forget' ? 'destroy = false is set in the configuration' : REASONS.get(reason)?.(node.address),
    reason === 'read_because_dependency_pending' &&
      pending.size > 0 &&
      `it waits for ${listed([...pending].slice(0, 3))}`,
    previousAddress !== undefined && !isAlone && `moved from ${previousAddress}`,
    change?.importId && `imported from ${inline(change.importId)}`,
    shown.uncertain && `uncertain: ${doubtOf(shown)}`,
  ].filter((remark) => typeof remark === 'string');
}

function doubtOf({ address, change }: ShownChange): string {
  if (address.includes('[*]')) return '[*] stands for any number of instances, whose keys Plansight cannot see';
  return change?.doubt === 'facts'
    ? 'it rests on a value, or on behaviour of the provider, that Plansight cannot see'
    : 'it rests on a value that Plansight cannot see';
}
