import type { DependencyGraph, GraphNode } from '../../ide/dependency-graph';
import { printable } from '../../ide/plan/printable';
import type { Places } from '../places';

/** The fill of a node, by the gravest of its marks. */
const FILLS = [
  ['replaced', '#f8c8c4'],
  ['deferred', '#fde6a8'],
  ['updated', '#cfe3fa'],
] as const satisfies readonly (readonly [GraphNode['marks'][number], string])[];

const fillOf = ({ marks }: GraphNode): string | undefined => FILLS.find(([mark]) => marks.includes(mark))?.[1];
const labelOf = ({ label, marks }: GraphNode): string[] => [
  label,
  ...(marks.length > 0 ? [`(${marks.join(', ')})`] : []),
];
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** The lines of each node, with those of a module's nodes handed to it. */
function nested({ nodes }: DependencyGraph, draw: (node: GraphNode, inner: readonly string[]) => string[]): string[] {
  const children = new Map<string | undefined, GraphNode[]>();
  const ids = new Set(nodes.map(({ id }) => id));
  for (const node of nodes) {
    const parent = ids.has(node.parent ?? '') ? node.parent : undefined;
    if (!children.get(parent)?.push(node)) children.set(parent, [node]);
  }
  const inside = (id: string | undefined): string[] =>
    (children.get(id) ?? []).flatMap((node) => draw(node, inside(node.id)));
  return inside(undefined);
}

const dotString = (...lines: readonly string[]): string =>
  `"${lines.map((line) => printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;

const DOT_SHAPES = { resource: 'box', data: 'ellipse', module: 'folder' } as const;

/** An arrow points the way that a change travels. */
export function dotGraph(graph: DependencyGraph): string {
  const nodes = nested(graph, (node, inner) => {
    const fill = fillOf(node);
    const style = fill ? `, style = filled, fillcolor = "${fill}"` : '';
    const own = `${dotString(node.id)} [label = ${dotString(...labelOf(node))}, shape = ${DOT_SHAPES[node.kind]}${style}];`;
    return inner.length === 0
      ? [own]
      : [`subgraph ${dotString(`cluster_${node.id}`)} {`, ...indented([own, ...inner]), '}'];
  });
  const edges = graph.edges.map(
    ({ from, to, kind }) =>
      `${dotString(from)} -> ${dotString(to)}${kind === 'depends_on' ? ' [style = dashed]' : ''};`,
  );
  const settings = ['rankdir = LR;', 'node [fontname = "sans-serif"];'];
  return ['digraph plansight {', ...indented([...settings, ...nodes, ...edges]), '}', ''].join('\n');
}

/** Mermaid reads HTML and Markdown in a label, so all but the plainest characters go by their codes. */
const mermaidString = (lines: readonly string[]): string =>
  `"${lines.map((line) => printable(line).replace(/[^\p{L}\p{N} .,()_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, (found) => `#${found.codePointAt(0)};`)).join('<br>')}"`;

export function mermaidGraph(graph: DependencyGraph): string {
  const ids = new Map(graph.nodes.map(({ id }, i) => [id, `n${i}`]));
  const nodes = nested(graph, (node, inner) => {
    const [id, label, fill] = [ids.get(node.id), mermaidString(labelOf(node)), fillOf(node)];
    const shapes = { resource: `${id}[${label}]`, data: `${id}([${label}])`, module: `${id}[[${label}]]` };
    const drawn = inner.length > 0 ? [`subgraph ${id}[${label}]`, ...indented(inner), 'end'] : [shapes[node.kind]];
    return fill ? [...drawn, `style ${id} fill:${fill},color:#000`] : drawn;
  });
  const edges = graph.edges.map(
    ({ from, to, kind }) => `${ids.get(from)} ${kind === 'depends_on' ? '-.->' : '-->'} ${ids.get(to)}`,
  );
  return ['flowchart LR', ...indented([...nodes, ...edges]), ''].join('\n');
}

export function jsonGraph({ nodes, edges }: DependencyGraph, places: Places): string {
  return `${JSON.stringify({ nodes: nodes.map(({ span, ...node }) => ({ ...node, ...places.locate(span) })), edges })}\n`;
}
