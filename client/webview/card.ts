import type { Effect } from '../../server/src/lsp/protocol';
import { count, EFFECT_WORDING } from '../src/wording';
import { badge, button, html, icon } from './elements';
import type { SceneNode } from './scene';

export interface CardActions {
  /** Selects a node and shows its source. */
  open(id: string): void;
  toggleFold(id: string): void;
  /** Makes a node the centre of the neighbourhood. */
  centre(id: string): void;
}

/** A node as it is drawn: its name, with its type above. */
export function card({ node, fold, size, hidden }: SceneNode, actions: CardActions): HTMLElement {
  const dot = node.label.lastIndexOf('.');
  const type = node.label.slice(0, Math.max(dot, 0)) + (fold ? ` · ${count(size, 'block')}` : '');
  const element = html(
    'div',
    { class: `card ${node.kind}`, role: 'button', tabindex: -1, title: node.id, 'data-id': node.id },
    fold
      ? button(
          { class: 'fold', tabindex: -1, title: 'Fold or unfold (Space)' },
          () => actions.toggleFold(node.id),
          icon(fold),
        )
      : icon(node.kind),
    html(
      'span',
      { class: 'words' },
      html('span', { class: 'type' }, type),
      html('span', { class: 'name' }, node.label.slice(dot + 1)),
    ),
    html('span', { class: 'badges' }),
  );
  if (fold) element.ariaExpanded = String(fold === 'open');
  if (hidden > 0) {
    const title = `${count(hidden, 'neighbour')} not shown. Centre here (C)`;
    element.append(button({ class: 'more', tabindex: -1, title }, () => actions.centre(node.id), `+${hidden}`));
  }
  element.addEventListener('click', () => actions.open(node.id));
  element.addEventListener('dblclick', () => actions.centre(node.id));
  return element;
}

/** The worst effect, which comes first, colours the card. */
export function markCard(element: HTMLElement, id: string, effects: readonly Effect[]): void {
  element.dataset.effect = effects[0] ?? '';
  element.ariaLabel = [id, ...effects.map((effect) => EFFECT_WORDING[effect].label)].join(', ');
  element.querySelector('.badges')?.replaceChildren(...effects.map(badge));
}
