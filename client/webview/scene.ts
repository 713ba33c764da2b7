import type { Effect, GraphEdge, GraphNode } from '../../server/src/lsp/protocol';
import { EFFECTS } from '../src/wording';
import { groupBy, type Outline } from './outline';

/** About as many nodes as can be read at once. A graph of this size or less is shown whole and unfolded. */
export const NEIGHBOURHOOD_SIZE = 14;

/** Layout takes seconds beyond these, so even "All" stops there. */
export const MAX_NODES = 150;
const MAX_EDGES = 400;

export interface SceneOptions {
  readonly scope: 'nearby' | 'all';
  /** The node that the neighbourhood lies around. */
  readonly focus: string | undefined;
  /** Whether a module is open, for those that the user has folded or unfolded. */
  readonly folds: ReadonlyMap<string, boolean>;
}

export interface SceneNode {
  readonly node: GraphNode;
  /** Absent for a node with nothing inside. */
  readonly fold?: 'open' | 'folded';
  /** How many resources and data sources are inside. */
  readonly size: number;
  /** Its own marks, and those of what is folded into it, worst first. */
  readonly marks: readonly Effect[];
  /** How many of its neighbours are not shown. */
  readonly hidden: number;
}

/** The part of a graph that is drawn. */
export interface Picture {
  readonly nodes: readonly SceneNode[];
  readonly edges: readonly GraphEdge[];
}

export interface Scene extends Picture {
  /** The focus that was asked for, or the one that stands in for it. Absent in an empty graph. */
  readonly focus: string | undefined;
  /** How many nodes lie outside the scope, not counting what is folded. */
  readonly omitted: number;
  /** The id of the node that stands for another: the outermost folded module around it, else itself. */
  standIn(id: string): string;
}

export function buildScene(outline: Outline, options: SceneOptions): Scene {
  const { graph } = outline;
  const focus = outline.node(options.focus)?.id ?? mostTelling(outline);
  const aroundFocus = new Set(focus === undefined ? [] : outline.ancestors(focus));
  const isOpen = (id: string) =>
    options.folds.get(id) ?? (graph.nodes.length <= NEIGHBOURHOOD_SIZE || aroundFocus.has(id));
  const standIn = (id: string) => outline.ancestors(id).find((module) => !isOpen(module)) ?? id;

  const unfolded = graph.nodes.filter(({ id }) => standIn(id) === id);
  const edges = foldEdges(outline, standIn);
  const links = new Links(outline, edges, isOpen);
  const limit = options.scope === 'all' ? MAX_NODES : NEIGHBOURHOOD_SIZE;
  const near = focus === undefined ? [] : neighbourhood(outline, links, standIn(focus));
  const rest = options.scope === 'all' || unfolded.length <= limit ? unfolded.map(({ id }) => id) : [];
  const shown = takeWhatFits(outline, links, [...near, ...rest], limit);

  const nodes = unfolded
    .filter(({ id }) => shown.has(id))
    .map((node): SceneNode => {
      const inside = outline.descendants(node.id);
      const fold = inside.length === 0 ? undefined : isOpen(node.id) ? 'open' : 'folded';
      const marks = new Set([node, ...(fold === 'folded' ? inside : [])].flatMap((each) => each.marks));
      return {
        node,
        fold,
        size: inside.filter(({ kind }) => kind !== 'module').length,
        marks: EFFECTS.filter((effect) => marks.has(effect)),
        hidden: links.adjacent(node.id).filter((id) => !shown.has(id)).length,
      };
    });
  return {
    nodes,
    edges: edges.filter(({ from, to }) => shown.has(from) && shown.has(to)),
    focus,
    omitted: unfolded.length - nodes.length,
    standIn,
  };
}

/** Where to start when the cursor is in no block: at the worst mark, else at the node with the most edges. */
function mostTelling({ graph }: Outline): string | undefined {
  const marked = EFFECTS.flatMap((effect) => graph.nodes.find(({ marks }) => marks.includes(effect)) ?? []);
  const ends = groupBy(
    graph.edges.flatMap(({ from, to }) => [from, to]),
    (id) => id,
  );
  const degree = ({ id }: GraphNode) => ends.get(id)?.length ?? 0;
  return (marked[0] ?? graph.nodes.toSorted((a, b) => degree(b) - degree(a))[0])?.id;
}

/** Moves each edge's ends to their stand-ins. Of parallel edges one is left, and `depends_on` is the one worth seeing. */
function foldEdges(outline: Outline, standIn: Scene['standIn']): GraphEdge[] {
  const edges = new Map<string, GraphEdge>();
  for (const edge of outline.graph.edges) {
    const from = standIn(edge.from);
    const to = standIn(edge.to);
    if (from === to || !outline.node(from) || !outline.node(to)) continue;
    const key = JSON.stringify([from, to]);
    if (edge.kind === 'depends_on' || !edges.has(key)) edges.set(key, { from, to, kind: edge.kind });
  }
  return [...edges.values()];
}

type Direction = 'from' | 'to';

class Links {
  private readonly towards: Readonly<Record<Direction, ReadonlyMap<string, readonly GraphEdge[]>>>;

  constructor(
    private readonly outline: Outline,
    edges: readonly GraphEdge[],
    private readonly isOpen: (id: string) => boolean,
  ) {
    this.towards = { from: groupBy(edges, ({ to }) => to), to: groupBy(edges, ({ from }) => from) };
  }

  /** One step up or down the stream. A module's edges count for all that is in it, and lead on to its contents. */
  next(id: string, direction: Direction): string[] {
    return [...this.contents(id), ...[id, ...this.outline.ancestors(id)].flatMap((each) => this.ends(each, direction))];
  }

  adjacent(id: string): string[] {
    return [...new Set([...this.ends(id, 'from'), ...this.ends(id, 'to'), ...this.contents(id)])];
  }

  private ends(id: string, direction: Direction): string[] {
    return (this.towards[direction].get(id) ?? []).map((edge) => edge[direction]);
  }

  private contents(id: string): string[] {
    return this.isOpen(id) ? this.outline.children(id).map((child) => child.id) : [];
  }
}

/**
 * What lies upstream and downstream of `focus`, nearest first. Siblings, which only share a dependency with it, are left
 * out: one data source that everything uses would bring in the whole graph.
 */
function* neighbourhood(outline: Outline, links: Links, focus: string): Generator<string> {
  const markCount = (id: string) => outline.node(id)?.marks.length ?? 0;
  const streams = (['to', 'from'] as const).map((direction) => ({ direction, ring: [focus], seen: new Set([focus]) }));
  while (streams.some(({ ring }) => ring.length > 0)) {
    // Marked nodes go first; then the two directions take turns, so that neither crowds out the other.
    yield* streams
      .flatMap(({ ring }) => ring.map((id, turn) => ({ id, turn })))
      .sort((a, b) => markCount(b.id) - markCount(a.id) || a.turn - b.turn)
      .map(({ id }) => id);
    for (const stream of streams) {
      const next = new Set(stream.ring.flatMap((id) => links.next(id, stream.direction)));
      stream.ring = [...next].filter((id) => !stream.seen.has(id));
      for (const id of stream.ring) stream.seen.add(id);
    }
  }
}

/** The first of the candidates, each with the modules around it, up to `limit` nodes or `MAX_EDGES` edges. */
function takeWhatFits(outline: Outline, links: Links, candidates: readonly string[], limit: number): Set<string> {
  const shown = new Set<string>();
  let edges = 0;
  for (const candidate of candidates) {
    if (shown.size >= limit || edges >= MAX_EDGES) break;
    for (const id of [...outline.ancestors(candidate), candidate].filter((id) => !shown.has(id))) {
      edges += links.adjacent(id).filter((other) => shown.has(other)).length;
      shown.add(id);
    }
  }
  return shown;
}
