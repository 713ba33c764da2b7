import type { BlastRadius, GraphNode } from '../../server/src/lsp/protocol';
import { EFFECT_WORDING, EFFECTS, groupByEffect } from '../src/wording';
import type { CardActions } from './card';
import { badge, button, html, icon, iconButton, svg } from './elements';

export interface DetailsActions extends Pick<CardActions, 'centre'> {
  reveal(id: string): void;
  deselect(): void;
}

/** What the pane says about the selected node. The radius is undefined while it is awaited, and null if there is none. */
export function details(
  node: GraphNode | undefined,
  radius: BlastRadius | null | undefined,
  actions: DetailsActions,
): Node[] {
  if (!node) return [html('p', { class: 'note' }, 'Select a block to see what a change to it sets off.'), keys()];
  const heading = html(
    'header',
    {},
    icon(node.kind),
    html(
      'h2',
      {},
      button({ class: 'link', title: 'Go to the source' }, () => actions.reveal(node.id), ...breakable(node.id)),
    ),
    iconButton('centre', 'Centre here (C)', () => actions.centre(node.id)),
    iconButton('close', 'Deselect (Escape)', () => actions.deselect()),
  );
  if (radius === undefined) return [heading];
  if (radius === null) return [heading, html('p', { class: 'note' }, 'There is no prediction for this block.')];
  if (radius.affected.length === 0) {
    return [heading, html('p', { class: 'note' }, 'Nothing else is known to follow from an update here.')];
  }
  const groups = groupByEffect(radius).flatMap(({ effect, members }) => [
    html(
      'h3',
      {},
      badge(effect),
      EFFECT_WORDING[effect].label,
      html('span', { class: 'count' }, String(members.length)),
    ),
    html('ul', {}, ...members.map((member) => entry(member, actions))),
  ]);
  return [heading, html('p', { class: 'note' }, 'Even an update in place here sets off:'), ...groups];
}

function entry({ node, reason }: BlastRadius['affected'][number], actions: DetailsActions): HTMLElement {
  const words = [
    html('span', { class: 'address' }, ...breakable(node)),
    html('span', { class: 'reason' }, reason ?? ''),
  ];
  return html(
    'li',
    {},
    button({ class: 'row', title: 'Go to the source' }, () => actions.reveal(node), ...words),
  );
}

/** Lets a long address wrap after its dots. */
function breakable(address: string): (Node | string)[] {
  return address.split(/(?<=\.)/).flatMap((part) => [part, html('wbr', {})]);
}

const KEYS = [
  ['←↑↓→', 'Move'],
  ['Enter', 'Source'],
  ['Space', 'Fold'],
  ['C', 'Centre'],
  ['/', 'Search'],
  ['+ −', 'Zoom'],
  ['0', 'Fit'],
] as const;

function keys(): HTMLElement {
  return html('p', { class: 'keys' }, ...KEYS.map(([key, action]) => html('span', {}, html('kbd', {}, key), action)));
}

export function legend(): HTMLElement {
  const sample = (kind: string) =>
    svg('svg', { class: `edge ${kind}`, width: 22, height: 8 }, svg('path', { class: 'shaft', d: 'M0 4h22' }));
  return html(
    'footer',
    { 'aria-label': 'Legend' },
    ...EFFECTS.map((effect) => html('span', {}, badge(effect), EFFECT_WORDING[effect].label)),
    html('span', {}, sample('reference'), 'Reference'),
    html('span', {}, sample('depends_on'), 'depends_on'),
  );
}
