import type { BlastRadius, GraphEdge } from '../../server/src/lsp/protocol';
import { groupByEffect } from '../src/wording';
import { card, markCard, type CardActions } from './card';
import { html, svg } from './elements';
import { around, layOut, nearestCard, type Box, type Layout, type Point } from './layout';
import { groupBy, type Outline } from './outline';
import type { Picture, Scene } from './scene';
import { Viewport } from './viewport';

const ARROW = 6;

/** The drawing of a scene. */
export class Canvas {
  private readonly content = html('div', { class: 'content' });
  readonly element = html('main', { role: 'application', 'aria-label': 'Dependency graph' }, this.content);
  readonly viewport = new Viewport(this.element, this.content);
  private layout: Layout = { bounds: around([]), cards: new Map(), frames: new Map(), routes: [] };
  private cards = new Map<string, HTMLElement>();
  private lines = new Map<GraphEdge, SVGElement>();
  private drawn = '';

  constructor(private readonly actions: CardActions) {}

  has(id: string | undefined): boolean {
    return this.box(id) !== undefined;
  }

  /** Draws a scene, with the card of `anchor` where it was on the screen. */
  draw(scene: Picture, anchor: string | undefined): void {
    // Most edits change neither nodes nor edges, and layout is the costly part.
    const shape = JSON.stringify([
      scene.nodes.map((each) => [each.node.id, each.fold, each.size, each.hidden]),
      scene.edges,
    ]);
    if (shape === this.drawn) return;
    this.drawn = shape;
    const before = this.box(anchor);
    const hadFocus = this.element.contains(document.activeElement);

    this.cards = new Map(scene.nodes.map((each) => [each.node.id, card(each, this.actions)]));
    this.content.replaceChildren(...this.cards.values());
    this.layout = layOut(scene, ({ node }) => {
      const element = this.cards.get(node.id);
      return { width: element?.offsetWidth ?? 0, height: element?.offsetHeight ?? 0 };
    });
    for (const [id, { x, y }] of this.layout.cards) this.cards.get(id)?.style.setProperty('translate', `${x}px ${y}px`);
    this.lines = new Map(this.layout.routes.map(({ edge, points }) => [edge, line(edge, points)]));
    const frames = [...this.layout.frames.values()].map((box) => svg('rect', { class: 'frame', rx: 12, ...box }));
    this.content.prepend(svg('svg', { class: 'lines' }, ...frames, ...this.lines.values()));

    const after = this.box(anchor);
    if (before && after) this.viewport.hold(before, after);
    if (hadFocus) this.focus(anchor);
  }

  /** With a blast radius, cards show what the selected node sets off. Otherwise they show their own marks. */
  highlight(
    outline: Outline,
    scene: Scene,
    selected: string | undefined,
    radius: BlastRadius | null | undefined,
  ): void {
    const hits = groupByEffect(radius ?? { affected: [] }).flatMap(({ members }) => members);
    const hitsOn = groupBy(hits, ({ node }) => scene.standIn(node));
    const involved = new Set([selected ?? [], ...hitsOn.keys()].flat().flatMap((id) => [id, ...outline.ancestors(id)]));
    for (const { id } of selected === undefined ? [] : outline.descendants(selected)) involved.add(id);
    const tabStop = this.has(selected) ? selected : scene.nodes[0]?.node.id;

    for (const { node, marks } of scene.nodes) {
      const element = this.cards.get(node.id);
      if (!element) continue;
      const effects = hitsOn.get(node.id)?.map(({ effect }) => effect);
      markCard(element, node.id, effects ? [...new Set(effects)] : marks);
      element.classList.toggle('selected', node.id === selected);
      element.classList.toggle('faded', hits.length > 0 && !involved.has(node.id));
      element.tabIndex = node.id === tabStop ? 0 : -1;
    }
    for (const [{ from, to }, element] of this.lines) {
      const lit = hits.length > 0 ? involved.has(from) && involved.has(to) : from === selected || to === selected;
      element.classList.toggle('lit', lit);
      element.classList.toggle('faded', hits.length > 0 && !lit);
    }
  }

  fit(): void {
    this.viewport.fit(this.layout.bounds);
  }

  /** Shows a node at a readable size, with as much as fits of some others, and then of the rest. */
  fitAround(id: string | undefined, others: readonly string[]): void {
    const boxes = [id, ...others].flatMap((each) => this.box(each) ?? []);
    this.viewport.fit(this.layout.bounds, boxes.length > 0 ? around(boxes) : undefined);
    this.bringIntoView(id);
  }

  bringIntoView(id: string | undefined): void {
    const box = this.box(id);
    if (box) this.viewport.bringIntoView(box);
  }

  focus(id: string | undefined): void {
    if (id !== undefined) this.cards.get(id)?.focus({ preventScroll: true });
  }

  nearest(id: string, direction: Point): string | undefined {
    return nearestCard(this.layout, id, direction);
  }

  private box(id: string | undefined): Box | undefined {
    return id === undefined ? undefined : this.layout.cards.get(id);
  }
}

/** A curve that is level at each of its points, with an arrowhead at the last. */
function line({ kind }: GraphEdge, points: readonly Point[]): SVGElement {
  const [start, end] = [points[0], points.at(-1)];
  if (!start || !end) throw new Error('An edge has no route.');
  const back = end.x > start.x ? -ARROW : ARROW;
  const tail = { x: end.x + back, y: end.y };
  const stops = [...points.filter(({ x }) => Math.abs(x - end.x) > ARROW), tail];
  const curves = stops.slice(1).map((to, index) => {
    const from = stops[index] ?? start;
    const middle = (from.x + to.x) / 2;
    return `C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`;
  });
  return svg(
    'g',
    { class: `edge ${kind}` },
    svg('path', { class: 'shaft', d: `M${start.x} ${start.y}${curves.join('')}` }),
    svg('path', { class: 'head', d: `M${end.x} ${end.y}l${back} ${-ARROW * 0.6}v${ARROW * 1.2}z` }),
  );
}
