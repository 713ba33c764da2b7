import type { Declaration, Reference } from '../config/declarations';
import { freeReferences } from '../config/references';
import type { Graph, Work } from '../plan/graph';
import { targetsOf } from '../plan/links';
import { inOrder, type Node, OUTPUTS } from '../plan/node';
import type { PredictedChange, Prediction } from '../plan/prediction';
import type { Root } from '../plan/root';
import { endOf, fileOf, type Span, touches } from '../syntax/span';
import { type Outcome, outcomeOf } from './blast-radius';
import type { Cursor } from './project';

/** No more blocks than this are followed through one local, variable or output, so that edges grow linearly. */
export const MAX_SOURCES = 100;

export interface GraphNode {
  /** The address from the root, without instance keys. */
  readonly id: string;
  readonly kind: 'resource' | 'data' | 'module';
  readonly label: string;
  readonly parent?: string;
  /** The block's header. */
  readonly span: Span;
  readonly marks: readonly Outcome[];
}

/** A change travels from `from` to `to`. */
export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly kind: 'reference' | 'depends_on';
}

export interface DependencyGraph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** The blocks that have instances, marked with what an update elsewhere, or the predicted edit, does to them. */
export function* dependencyGraph(root: Root, prediction?: Prediction): Work<DependencyGraph> {
  const { deferrals, perpetual } = yield* root.survey();
  const marks = new Map<string, Set<Outcome>>();
  const mark = ({ address }: Node, outcome: Outcome | undefined): void => {
    if (outcome) marks.set(address, (marks.get(address) ?? new Set<Outcome>()).add(outcome));
  };
  for (const change of [...deferrals.changes, ...perpetual.changes]) mark(change.site.node, outcomeOf(change));
  const edited = prediction && prediction.plan.scenario.kind !== 'first' ? prediction.changes : [];
  for (const change of edited) mark(change.node, predictedOutcome(change));

  const hasInstances = (node: Node): boolean =>
    root.first.resultsOf(node).some(({ expansion }) => expansion?.members.length !== 0);
  const shown = new Set(inOrder(root.graph.nodes().filter((node) => kindOf(node.declaration) && hasInstances(node))));
  const contraction = new Contraction(root.graph, shown);
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  for (const node of shown) {
    const { address: id, name: label, declaration, parent } = node;
    const kind = kindOf(declaration);
    if (!kind || !declaration) continue;
    nodes.push({
      id,
      kind,
      label,
      parent: parent.call?.address,
      span: declaration.header,
      marks: [...(marks.get(id) ?? [])].sort(),
    });
    for (const edge of contraction.edgesInto(node)) edges.push(edge);
    yield;
  }
  return { nodes, edges };
}

/** The id of the first node whose block holds the cursor. */
export function nodeAtCursor({ nodes }: DependencyGraph, { file, offset }: Cursor): string | undefined {
  const block = file.body.blocks.find((it) => touches(it, offset));
  return block && nodes.find(({ span }) => fileOf(span) === file.path && touches(block, endOf(span)))?.id;
}

function kindOf(declaration: Declaration | undefined): GraphNode['kind'] | undefined {
  if (declaration?.kind === 'resource') return declaration.mode === 'managed' ? 'resource' : 'data';
  return declaration?.kind === 'call' ? 'module' : undefined;
}

function predictedOutcome({ actions, change }: PredictedChange): Outcome | undefined {
  if (!change || change.doubt === 'facts') return change && outcomeOf(change);
  return actions.length > 1 ? 'replaced' : actions[0] === 'update' ? 'updated' : outcomeOf(change);
}

const NO_SOURCES: ReadonlySet<Node> = new Set();

const isConduit = ({ declaration, name }: Node): boolean =>
  name === OUTPUTS || ['local', 'variable', 'output'].includes(declaration?.kind ?? '');

/** Follows edges through locals, variables and outputs, each of them once. */
class Contraction {
  private readonly carried = new Map<Node, ReadonlySet<Node>>();

  constructor(
    private readonly graph: Graph,
    private readonly shown: ReadonlySet<Node>,
  ) {}

  edgesInto(node: Node): GraphEdge[] {
    const { declaration, parent } = node;
    const entries = declaration && 'dependsOn' in declaration ? declaration.dependsOn : [];
    const waited = entries.flatMap(({ reference }) =>
      reference.kind === 'call' ? [parent.node(reference.address)] : targetsOf(parent, reference),
    );
    const edges = (from: readonly Node[], kind: GraphEdge['kind']): GraphEdge[] =>
      inOrder(new Set(from.flatMap((it) => [...this.sourcesOf(it)])))
        .filter((source) => source !== node)
        .map((source) => ({ from: source.address, to: node.address, kind }));
    return [...edges(this.inputsOf(node), 'reference'), ...edges(waited, 'depends_on')];
  }

  private sourcesOf(start: Node): ReadonlySet<Node> {
    const isDone = (node: Node): boolean => !isConduit(node) || this.carried.has(node);
    for (const node of isDone(start) ? [] : this.graph.inOrder(start, isDone)) {
      const sources = new Set<Node>();
      for (const input of this.inputsOf(node)) {
        for (const source of this.known(input)) if (sources.size < MAX_SOURCES) sources.add(source);
      }
      this.carried.set(node, sources);
    }
    return this.known(start);
  }

  private known(node: Node): ReadonlySet<Node> {
    return this.shown.has(node) ? new Set([node]) : (this.carried.get(node) ?? NO_SOURCES);
  }

  /** That a block lies in a module shows in its parent, and is no edge. */
  private inputsOf(node: Node): Node[] {
    this.graph.dependenciesOf(node);
    return [...node.inputs.filter((input) => input !== node.parent.call), ...unseenCallsIn(node)];
  }
}

/** The plan's graph has no edges from the outputs of a module that we cannot see. */
function unseenCallsIn({ declaration, parent }: Node): Node[] {
  const call = parent.call?.declaration;
  const input = declaration?.kind === 'variable' && call?.kind === 'call' && call.inputs.get(declaration.name.text);
  const place = input ? parent.caller : parent;
  if (!declaration || !place || (declaration.kind === 'call' && parent.child(declaration))) return [];
  const waited = new Set('dependsOn' in declaration ? declaration.dependsOn.map((it) => it.reference.expression) : []);
  const isUnseen = ({ address, expression }: Reference): boolean => {
    const target = place.module.declarations.get(address);
    return target?.kind === 'call' && !place.child(target) && !waited.has(expression);
  };
  const references = input ? freeReferences(input.value) : declaration.references;
  return references.filter(isUnseen).map(({ address }) => place.node(address));
}
