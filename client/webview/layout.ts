import { graphlib, layout } from '@dagrejs/dagre';
import type { GraphEdge } from '../../server/src/lsp/protocol';
import { groupBy } from './outline';
import type { Picture, SceneNode } from './scene';

const MARGIN = 16;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The point is its top left corner. */
export type Box = Point & Size;

export interface Layout {
  readonly bounds: Box;
  readonly cards: ReadonlyMap<string, Box>;
  /** Around each open module's own card and its contents, outermost first. */
  readonly frames: ReadonlyMap<string, Box>;
  readonly routes: readonly { readonly edge: GraphEdge; readonly points: readonly Point[] }[];
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** The smallest box that holds them all. */
export function around(boxes: readonly Box[]): Box {
  const [first = { x: 0, y: 0, width: 0, height: 0 }] = boxes;
  return boxes.reduce((a, b) => {
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
    return {
      x,
      y,
      width: Math.max(a.x + a.width, b.x + b.width) - x,
      height: Math.max(a.y + a.height, b.y + b.height) - y,
    };
  }, first);
}

/** Lays a scene out from left to right, the way that changes travel. */
export function layOut(scene: Picture, sizeOf: (node: SceneNode) => Size): Layout {
  const graph = new graphlib.Graph({ compound: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 22, edgesep: 8, ranksep: 48 });
  // Dagre keeps names in plain objects, so it gets numbers rather than the user's names.
  const numbers = new Map(scene.nodes.map(({ node }, index) => [node.id, index]));
  const card = (id: string) => `card${numbers.get(id)}`;
  const frame = (id: string) => `frame${numbers.get(id)}`;
  const open = new Set(scene.nodes.flatMap(({ node }) => node.parent ?? []));

  for (const id of open) graph.setNode(frame(id), {});
  for (const each of scene.nodes) {
    const { id, parent } = each.node;
    graph.setNode(card(id), { ...sizeOf(each) });
    if (open.has(id)) graph.setParent(card(id), frame(id));
    if (parent !== undefined) graph.setParent(open.has(id) ? frame(id) : card(id), frame(parent));
  }
  for (const { from, to } of scene.edges) graph.setEdge(card(from), card(to), {});
  layout(graph);

  const boxOf = (name: string): Box => {
    const { x, y, width, height } = graph.node(name) as Box;
    return { x: x - width / 2, y: y - height / 2, width, height };
  };
  const cards = new Map(scene.nodes.map(({ node }) => [node.id, boxOf(card(node.id))]));
  const frames = new Map([...open].sort((a, b) => a.length - b.length).map((id) => [id, boxOf(frame(id))]));
  const columns = [...groupBy(cards.values(), (box) => Math.round(centreOf(box).x)).values()].map(around);
  const routes = scene.edges.map((edge) => {
    const { points } = graph.edge(card(edge.from), card(edge.to)) as { points: Point[] };
    return { edge, points: route(boxOf(card(edge.from)), points.slice(1, -1), boxOf(card(edge.to)), columns) };
  });
  const corners = routes.flatMap(({ points }) => points.map((point) => ({ ...point, width: 0, height: 0 })));
  const { x, y, width, height } = around([...cards.values(), ...frames.values(), ...corners]);
  return {
    bounds: { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN },
    cards,
    frames,
    routes,
  };
}

/**
 * Dagre aims an edge at the centres of cards, and so cuts through their neighbours. This runs level through each column,
 * at the height that dagre kept free there, and bends only in the gaps between columns.
 */
function route(from: Box, via: readonly Point[], to: Box, columns: readonly Box[]): Point[] {
  if (from.x > to.x) return route(to, via.toReversed(), from, columns).reverse();
  const [start, end] = [centreOf(from), centreOf(to)];
  const crossings = [start, ...via, end].flatMap(({ x, y }) => {
    const column = columns.find((each) => Math.abs(centreOf(each).x - x) < 1);
    return column
      ? [
          { x: column.x, y },
          { x: column.x + column.width, y },
        ]
      : [];
  });
  return [{ x: from.x + from.width, y: start.y }, ...crossings.slice(1, -1), { x: to.x, y: end.y }];
}

/** The nearest card in a direction, for the arrow keys. Straight ahead is nearer than off to the side. */
export function nearestCard({ cards }: Layout, id: string, direction: Point): string | undefined {
  const origin = cards.get(id);
  if (!origin) return undefined;
  const from = centreOf(origin);
  return [...cards]
    .map(([other, box]) => {
      const [dx, dy] = [centreOf(box).x - from.x, centreOf(box).y - from.y];
      const ahead = dx * direction.x + dy * direction.y;
      return { other, ahead, distance: ahead + 2 * Math.abs(dx * direction.y - dy * direction.x) };
    })
    .filter(({ ahead }) => ahead > 1)
    .sort((a, b) => a.distance - b.distance)[0]?.other;
}
