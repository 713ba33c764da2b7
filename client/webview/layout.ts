import { graphlib, layout } from '@dagrejs/dagre';
import type { GraphEdge } from '../../server/src/lsp/protocol';
import type { Picture, SceneNode } from './scene';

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
  readonly size: Size;
  readonly cards: ReadonlyMap<string, Box>;
  /** Around each open module's own card and its contents, outermost first. */
  readonly frames: ReadonlyMap<string, Box>;
  readonly routes: readonly { readonly edge: GraphEdge; readonly points: readonly Point[] }[];
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Lays a scene out from left to right, the way that changes travel. */
export function layOut(scene: Picture, sizeOf: (node: SceneNode) => Size): Layout {
  const graph = new graphlib.Graph({ compound: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 22, edgesep: 12, ranksep: 44, marginx: 16, marginy: 16 });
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
  const { width, height } = graph.graph() as Size;
  return {
    size: scene.nodes.length > 0 ? { width, height } : { width: 0, height: 0 },
    cards: new Map(scene.nodes.map(({ node }) => [node.id, boxOf(card(node.id))])),
    frames: new Map([...open].sort((a, b) => a.length - b.length).map((id) => [id, boxOf(frame(id))])),
    routes: scene.edges.map((edge) => {
      const { points } = graph.edge(card(edge.from), card(edge.to)) as { points: Point[] };
      return { edge, points: sideToSide(boxOf(card(edge.from)), points.slice(1, -1), boxOf(card(edge.to))) };
    }),
  };
}

/** Dagre aims an edge at a card's centre, from any side. It is easier to follow from the middle of the facing sides. */
function sideToSide(from: Box, via: readonly Point[], to: Box): Point[] {
  const forwards = from.x < to.x;
  const start = { x: forwards ? from.x + from.width : from.x, y: centreOf(from).y };
  const end = { x: forwards ? to.x : to.x + to.width, y: centreOf(to).y };
  return [start, ...(via.length > 1 ? via.slice(1, -1) : []), end];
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
