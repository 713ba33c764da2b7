import type { BlastRadius, Graph } from '../../server/src/lsp/protocol';
import type { FromWebview } from '../src/graph/messages';
import { count } from '../src/wording';
import { Canvas } from './canvas';
import type { CardActions } from './card';
import { details, legend, type DetailsActions } from './details';
import { button, html, iconButton } from './elements';
import type { Point } from './layout';
import { Outline } from './outline';
import { buildScene, type Scene, type SceneOptions } from './scene';
import { Search } from './search';

const ZOOM_STEP = 1.25;

/** The state of the graph view, and all that the user can do to it. */
export class GraphView implements CardActions, DetailsActions {
  private readonly canvas = new Canvas(this);
  private readonly pane = html('aside', { 'aria-label': 'What a change sets off' });
  private readonly status = html('p', { class: 'status', role: 'status' }, 'Loading…');
  readonly search = new Search(
    (query) => this.outline?.search(query) ?? [],
    (id) => this.centre(id),
    () => this.focusDrawing(),
  );
  private readonly scopes = new Map([
    ['nearby', button({ title: 'What lies upstream and downstream' }, () => this.setScope('nearby'), 'Nearby')],
    ['all', button({ title: 'The whole configuration' }, () => this.setScope('all'), 'All')],
  ]);

  private outline: Outline | undefined;
  private scene: Scene | undefined;
  private scope: SceneOptions['scope'] = 'nearby';
  private readonly folds = new Map<string, boolean>();
  private focus: string | undefined;
  private selected: string | undefined;
  private radius: BlastRadius | null | undefined;
  /** After a jump the blast radius is brought into view. After a click it is not, so that the card stays under the mouse. */
  private fitNextRadius = false;

  constructor(private readonly post: (message: FromWebview) => void) {}

  mount(body: HTMLElement): void {
    const toolbar = html(
      'nav',
      {},
      this.search.element,
      html('div', { class: 'scopes', role: 'group', 'aria-label': 'Scope' }, ...this.scopes.values()),
      iconButton('zoomOut', 'Zoom out (-)', () => this.zoom(-1)),
      iconButton('zoomIn', 'Zoom in (+)', () => this.zoom(1)),
      iconButton('fit', 'Fit (0)', () => this.fit()),
    );
    this.canvas.element.append(this.status);
    body.append(toolbar, this.canvas.element, legend(), this.pane);
    new ResizeObserver(() => this.fitAroundSelection()).observe(this.canvas.element);
  }

  setGraph(graph: Graph | null, cursorMoved: boolean): void {
    const newRoot = graph?.root.uri !== this.outline?.graph.root.uri;
    this.outline = graph ? new Outline(graph) : undefined;
    if (newRoot) {
      this.folds.clear();
      this.focus = this.selected = undefined;
    }
    const cursor = cursorMoved || newRoot ? graph?.cursor : undefined;
    // The picture holds still for as long as the cursor stays inside it.
    if (cursor !== undefined && (newRoot || !this.canvas.has(cursor))) return this.centre(cursor);
    this.draw();
    this.select(cursor ?? this.outline?.node(this.selected)?.id);
    if (newRoot) this.fitAroundSelection();
    else this.canvas.bringIntoView(cursor);
  }

  setBlastRadius(node: string, radius: BlastRadius | null): void {
    if (node !== this.selected || JSON.stringify(radius) === JSON.stringify(this.radius)) return;
    this.radius = radius;
    this.highlight();
    this.describe();
    if (this.fitNextRadius) this.fitAroundSelection();
    this.fitNextRadius = false;
  }

  open(id: string): void {
    this.select(id);
    this.reveal(id);
  }

  reveal(id: string): void {
    this.post({ type: 'reveal', node: id });
  }

  centre(id: string): void {
    this.focus = id;
    for (const module of this.outline?.ancestors(id) ?? []) this.folds.delete(module);
    this.draw(id);
    this.select(id);
    this.fitAroundSelection();
    this.fitNextRadius = true;
  }

  toggleFold(id: string): void {
    const fold = this.scene?.nodes.find(({ node }) => node.id === id)?.fold;
    if (!fold) return;
    this.folds.set(id, fold === 'folded');
    // What is unfolded must come into the neighbourhood, however far it is from the old centre.
    if (fold === 'folded') this.focus = id;
    this.draw(id);
    this.select(id);
  }

  /** Moves the selection from a card to the next one in a direction. */
  step(from: string, direction: Point): void {
    const id = this.canvas.nearest(from, direction) ?? from;
    this.select(id);
    this.canvas.focus(id);
    this.canvas.bringIntoView(id);
  }

  focusDrawing(): void {
    this.canvas.focus(this.selected ?? this.focus);
  }

  deselect(): void {
    this.select(undefined);
  }

  zoom(steps: number): void {
    this.canvas.viewport.zoom(ZOOM_STEP ** steps);
  }

  fit(): void {
    this.canvas.fit();
  }

  private fitAroundSelection(): void {
    const affected = (this.radius?.affected ?? []).flatMap(({ node }) => this.scene?.standIn(node) ?? []);
    this.canvas.fitAround(this.selected ?? this.focus, affected);
  }

  private setScope(scope: SceneOptions['scope']): void {
    this.scope = scope;
    this.focus = this.selected ?? this.focus;
    this.draw();
    this.highlight();
    this.fitAroundSelection();
  }

  /** Asks for the blast radius even if the node is selected already, since an edit may have changed it. */
  private select(id: string | undefined): void {
    if (id !== this.selected || id === undefined) {
      this.selected = id;
      this.radius = undefined;
      this.fitNextRadius = false;
      this.describe();
    }
    this.highlight();
    if (id !== undefined) this.post({ type: 'select', node: id });
  }

  private draw(anchor = this.selected): void {
    const { outline, scope, focus, folds } = this;
    this.scene = outline && buildScene(outline, { scope, focus, folds });
    this.focus = this.scene?.focus;
    this.canvas.draw(this.scene ?? { nodes: [], edges: [] }, anchor ?? this.focus);
    this.status.textContent = statusOf(this.scene);
    for (const [name, element] of this.scopes) element.ariaPressed = String(name === scope);
  }

  private highlight(): void {
    if (this.outline && this.scene) this.canvas.highlight(this.outline, this.scene, this.selected, this.radius);
  }

  private describe(): void {
    this.pane.replaceChildren(...details(this.outline?.node(this.selected), this.radius, this));
  }
}

function statusOf(scene: Scene | undefined): string {
  if (!scene) return 'There is no graph: this file belongs to no module, or the server is not running.';
  if (scene.nodes.length === 0) return 'This module has no resources, data sources or module calls.';
  return scene.omitted > 0 ? `${count(scene.omitted, 'more block')} further away` : '';
}
