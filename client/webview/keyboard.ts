import type { GraphView } from './view';

/** Keys that work anywhere but in the search box. */
const VIEW_KEYS = new Map<string, (view: GraphView) => void>([
  ['/', (view) => view.search.focus()],
  ['+', (view) => view.zoom(1)],
  ['=', (view) => view.zoom(1)],
  ['-', (view) => view.zoom(-1)],
  ['0', (view) => view.fit()],
  ['Escape', (view) => view.deselect()],
  ['ArrowLeft', (view) => view.focusDrawing()],
  ['ArrowRight', (view) => view.focusDrawing()],
]);

/** Keys that act on the card with the focus. They come first. */
const CARD_KEYS = new Map<string, (view: GraphView, id: string) => void>([
  ['ArrowLeft', (view, id) => view.step(id, { x: -1, y: 0 })],
  ['ArrowRight', (view, id) => view.step(id, { x: 1, y: 0 })],
  ['ArrowUp', (view, id) => view.step(id, { x: 0, y: -1 })],
  ['ArrowDown', (view, id) => view.step(id, { x: 0, y: 1 })],
  ['Enter', (view, id) => view.open(id)],
  [' ', (view, id) => view.toggleFold(id)],
  ['c', (view, id) => view.centre(id)],
]);

export function handleKey(view: GraphView, event: KeyboardEvent): void {
  const { target, key } = event;
  // Combinations belong to the editor.
  if (event.ctrlKey || event.metaKey || event.altKey || target instanceof HTMLInputElement) return;
  const id = target instanceof HTMLElement ? target.closest<HTMLElement>('.card')?.dataset.id : undefined;
  const [onCard, onView] = [CARD_KEYS.get(key), VIEW_KEYS.get(key)];
  if (onCard && id !== undefined) onCard(view, id);
  else if (onView) onView(view);
  else return;
  event.preventDefault();
}
