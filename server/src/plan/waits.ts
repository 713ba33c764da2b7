import type { DependsOnEntry, Reference } from '../config/declarations';
import type { Span } from '../syntax/span';
import type { Graph } from './graph';
import { targetsOf } from './links';
import { CLOSE, isManaged, isResource, type ModuleNode, type Node, type ResourceNode } from './node';

/** One reason for a data source to wait until apply, if any of the resources behind it has changes pending. */
export type Wait = {
  /** The data source, or the module call, that it is written in. */
  readonly owner: Node;
  readonly span: Span;
  readonly resources: readonly ResourceNode[];
  /** Modules that it waits for as a whole, where a resource that was removed counts too. */
  readonly modules: readonly ModuleNode[];
  readonly upstream: ReadonlySet<Node>;
} & (
  | { readonly kind: 'depends_on' | 'module'; readonly entry: DependsOnEntry }
  | { readonly kind: 'reference'; readonly reference: Reference }
  | { readonly kind: 'condition' }
);

/** What Terraform looks at before it reads a data source during plan. */
export function waitsOf(graph: Graph, node: ResourceNode): readonly Wait[] {
  let kept = ofReads.get(node);
  if (kept?.version !== node.version)
    ofReads.set(node, (kept = { version: node.version, waits: findWaits(graph, node) }));
  return kept.waits;
}

const ofReads = new WeakMap<Node, { readonly version: number; readonly waits: readonly Wait[] }>();

function findWaits(graph: Graph, node: ResourceNode): Wait[] {
  const { parent: place, declaration } = node;
  const waits: Wait[] = declaration.dependsOn.map((entry) => {
    const targets = targetsOf(place, entry.reference);
    // A resource stands for itself alone; anything else for all that lies upstream of it.
    const upstream = targets.every(isResource) ? new Set<Node>(targets) : graph.upstreamOf(targets);
    return { kind: 'depends_on', entry, owner: node, span: entry.span, ...behind(upstream) };
  });
  const named = new Set(declaration.dependsOn.map((entry) => entry.reference.expression));
  const seen = new Set<Node>();
  for (const reference of declaration.references) {
    const target = reference.kind === 'resource' && !named.has(reference.expression) && place.node(reference.address);
    if (!target || !isManaged(target) || seen.has(target)) continue;
    seen.add(target);
    waits.push({ kind: 'reference', reference, owner: node, span: reference.expression, ...behind(new Set([target])) });
  }
  waits.push(...callsAround(graph, node).flatMap((call) => callWaits(graph, call)));
  const { preconditions, postconditions } = declaration.lifecycle;
  const condition = preconditions[0] ?? postconditions[0];
  if (condition) {
    waits.push({ kind: 'condition', owner: node, span: condition.block.type, ...behind(graph.upstreamOf([node])) });
  }
  // Its inputs make it stale anyway, and so do all that are upstream of them.
  graph.watches.set(
    node,
    waits.filter(({ kind }) => kind !== 'reference').map((wait) => wait.upstream),
  );
  return waits;
}

/**
 * The calls whose `depends_on` a data source takes on. Terraform follows every edge that ends at a call's expansion,
 * so besides the calls around the data source these are the calls that it, or one of those, names as a whole.
 */
function callsAround(graph: Graph, node: Node): Node[] {
  const found = new Set([node]);
  for (const from of found) {
    for (const dependency of graph.dependenciesOf(from))
      if (dependency.declaration?.kind === 'call') found.add(dependency);
  }
  return [...found].slice(1);
}

const ofCalls = new WeakMap<Node, { readonly revision: number; readonly waits: readonly Wait[] }>();

/** On a module call, even a resource stands for all that lies upstream of it. */
function callWaits(graph: Graph, node: Node): readonly Wait[] {
  const kept = ofCalls.get(node);
  if (kept?.revision === graph.revision) return kept.waits;
  const entries = node.declaration?.kind === 'call' ? node.declaration.dependsOn : [];
  const waits = entries.map((entry): Wait => {
    const upstream = graph.upstreamOf(targetsOf(node.parent, entry.reference));
    return { kind: 'module', entry, owner: node, span: entry.span, ...behind(upstream) };
  });
  ofCalls.set(node, { revision: graph.revision, waits });
  return waits;
}

function behind(upstream: ReadonlySet<Node>): Pick<Wait, 'resources' | 'modules' | 'upstream'> {
  const nodes = [...upstream];
  const modules = nodes.filter(({ name }) => name === CLOSE).map(({ parent }) => parent);
  return { resources: nodes.filter(isManaged), modules, upstream };
}
