import type { Effect } from '../../server/src/lsp/protocol';
import { EFFECT_WORDING } from '../src/wording';

/** Strings among the children become text nodes, so no text is ever read as markup. */
type Children = readonly (Node | string)[];
type Attributes = Readonly<Record<string, string | number>>;

function fill<Target extends Element>(element: Target, attributes: Attributes, children: Children): Target {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes, ...children: Children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(tag: Tag, attributes: Attributes, ...children: Children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

const ICONS = {
  resource: 'M8 1.8 13.5 4.9v6.2L8 14.2 2.5 11.1V4.9ZM2.7 5 8 8l5.3-3M8 8v6',
  data: 'M3 4c0-2.6 10-2.6 10 0S3 6.6 3 4v8c0 2.6 10 2.6 10 0V4M3 8c0 2.6 10 2.6 10 0',
  module: 'M2.5 2.5h4.5v4.5H2.5ZM9 2.5h4.5v4.5H9ZM2.5 9h4.5v4.5H2.5ZM9 9h4.5v4.5H9Z',
  open: 'm4 6 4 4 4-4',
  folded: 'm6 4 4 4-4 4',
  zoomIn: 'M3 8h10M8 3v10',
  zoomOut: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  centre: 'M8 1.5v3M8 11.5v3M1.5 8h3M11.5 8h3M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9',
  close: 'm4 4 8 8M12 4l-8 8',
};

export type Icon = keyof typeof ICONS;

export function icon(name: Icon): SVGElement {
  return svg('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: ICONS[name] }));
}

export function button(attributes: Attributes, onClick: () => void, ...children: Children): HTMLButtonElement {
  const element = html('button', attributes, ...children);
  element.addEventListener('click', (event) => {
    event.stopPropagation();
    onClick();
  });
  return element;
}

export function iconButton(name: Icon, title: string, onClick: () => void): HTMLButtonElement {
  return button({ class: 'tool', title, 'aria-label': title }, onClick, icon(name));
}

/** An effect is told by its sign as well as by its colour. */
export function badge(effect: Effect): HTMLElement {
  const { sign, label } = EFFECT_WORDING[effect];
  return html('span', { class: `badge ${effect}`, title: label }, sign);
}
