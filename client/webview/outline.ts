import type { Graph, GraphNode } from '../../server/src/lsp/protocol';

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** A graph with its nodes arranged by module. */
export class Outline {
  private readonly byId: ReadonlyMap<string, GraphNode>;
  private readonly byParent: ReadonlyMap<string | undefined, readonly GraphNode[]>;

  constructor(readonly graph: Graph) {
    this.byId = new Map(graph.nodes.map((node) => [node.id, node]));
    this.byParent = groupBy(graph.nodes, (node) => node.parent);
  }

  node(id: string | undefined): GraphNode | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  children(id: string): readonly GraphNode[] {
    return this.byParent.get(id) ?? [];
  }

  descendants(id: string): GraphNode[] {
    return this.children(id).flatMap((child) => [child, ...this.descendants(child.id)]);
  }

  /** The ids of the module calls around a node, outermost first. */
  ancestors(id: string): string[] {
    const parent = this.node(this.node(id)?.parent);
    return parent ? [...this.ancestors(parent.id), parent.id] : [];
  }

  /** The nodes whose address holds every word of a query. Those that match by their own label come first. */
  search(query: string): GraphNode[] {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return [];
    const matches = (text: string) => words.every((word) => text.toLowerCase().includes(word));
    return this.graph.nodes
      .filter(({ id }) => matches(id))
      .sort((a, b) => Number(matches(b.label)) - Number(matches(a.label)) || a.id.length - b.id.length);
  }
}
