import type { SourceFile } from '../syntax/tree';
import { findCycles } from './cycles';
import { linksOf } from './links';
import { editBetween } from './module-edit';
import { CLOSE, ModuleNode, type Node, OUTPUTS } from './node';
import type { Sources } from './sources';
import { Watches } from './watches';

/** Long work is a generator: whoever runs it may pause at any `yield`, or give it up. */
export type Work<Result = void> = Generator<void, Result, void>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/**
 * The dependency graph of one root module. It follows edits in place: an edited declaration, and whatever uses its
 * value, gets a new version, and every result that was computed for an older version is dead.
 */
export class Graph {
  readonly root: ModuleNode;
  /** Grows with every edit that reaches this graph. */
  revision = 0;
  cycles: readonly ReadonlySet<Node>[] = [];
  variableFiles: readonly SourceFile[];
  /** Nodes that got a new version, or are new. Whoever walks the graph takes them out. */
  readonly stale = new Set<Node>();
  /** A watcher goes stale with anything that it watches. */
  readonly watches = new Watches();

  private readonly unlisted: ModuleNode[];
  private readonly listed = new Set<ModuleNode>();
  /** Nodes whose new edges may have closed a cycle. */
  private readonly relinked = new Set<Node>();

  /** A shallow graph has the root's own declarations, and the variables of the modules that it calls. */
  constructor(
    readonly sources: Sources,
    directory: string,
    readonly shallow = false,
  ) {
    this.root = new ModuleNode(sources, sources.module(directory));
    this.variableFiles = shallow ? [] : sources.variableFiles(directory);
    this.unlisted = [this.root];
  }

  readonly dependenciesOf = (node: Node): readonly Node[] => node.dependencies ?? this.link(node);

  /** Every module that has been loaded so far, callers first. */
  modules(): ModuleNode[] {
    const found = [this.root];
    for (const place of found) {
      for (const child of place.children.values()) if (typeof child === 'object') found.push(child);
    }
    return found;
  }

  /** The node of every declaration in those modules. */
  nodes(): Node[] {
    return this.modules().flatMap((place) =>
      [...place.module.declarations.keys()].map((address) => place.node(address)),
    );
  }

  /** Loads every module, links every declaration, and finds the cycles. After an edit, only what it changed. */
  *complete(): Work {
    for (let place = this.unlisted[0]; place; place = this.unlisted[0]) {
      if (!this.listed.has(place)) yield* this.list(place);
      // Other work on this graph may have got further while this was paused.
      if (this.unlisted[0] === place) this.unlisted.shift();
    }
    if (this.shallow) return;
    let linked = 0;
    for (const node of this.stale) {
      if (node.dependencies) continue;
      this.link(node);
      if (++linked % 256 === 0) yield;
    }
    if (this.relinked.size > 0) this.findCycles();
  }

  /** Takes in the edits since the last call. False if they are too deep for that: make a new graph. */
  update(): boolean {
    const edited: Node[] = [];
    const before = this.revision;
    for (const place of this.modules()) {
      const module = this.sources.module(place.module.directory);
      if (module === place.module) continue;
      const edit = editBetween(place.module, module);
      if (edit.structural) return false;
      place.module = module;
      this.revision++;
      for (const address of edit.changed) edited.push(...this.redeclare(place, address));
      const outputs = edit.changed.some((address) => address.startsWith('output.'));
      for (const name of edit.renamed ? (outputs ? [CLOSE, OUTPUTS] : [CLOSE]) : []) {
        const node = place.nodes.get(name);
        if (node) edited.push(node);
      }
    }
    for (const node of edited) this.unlink(node);
    this.invalidate([...edited, ...this.reloadVariableFiles()]);
    return this.revision === before || this.modules().every((place) => place.leadsWhereItDid());
  }

  /** The nodes, and all that they wait for. */
  upstreamOf(nodes: Iterable<Node>): Set<Node> {
    const found = new Set(nodes);
    for (const node of found) for (const dependency of this.dependenciesOf(node)) found.add(dependency);
    return found;
  }

  /** A node's dependencies before the node, leaving out those that are done and all that lies behind them. */
  *inOrder(start: Node, isDone: (node: Node) => boolean): Generator<Node> {
    const seen = new Set([start]);
    const path = [{ node: start, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const dependency = this.includes(top.node) ? this.dependenciesOf(top.node)[top.next++] : undefined;
      if (!dependency) {
        path.pop();
        yield top.node;
      } else if (!seen.has(dependency) && !isDone(dependency)) {
        seen.add(dependency);
        path.push({ node: dependency, next: 0 });
      }
    }
  }

  private *list(place: ModuleNode): Work {
    for (const call of this.shallow && place.call ? [] : [...place.module.calls.values()]) {
      const child = place.child(call);
      if (child) this.unlisted.push(child);
      yield;
    }
    for (const address of place.module.declarations.keys()) {
      const node = place.node(address);
      if (this.includes(node)) this.stale.add(node);
    }
    this.listed.add(place);
  }

  includes(node: Node): boolean {
    return !this.shallow || node.parent === this.root || (node.parent.depth === 1 && node.name.startsWith('var.'));
  }

  private link(node: Node): readonly Node[] {
    const { inputs, order } = linksOf(node);
    node.inputs = [...inputs];
    for (const input of node.inputs) input.users.push(node);
    for (const other of order) other.isWaitedFor = true;
    if (!this.shallow) this.relinked.add(node);
    return (node.dependencies = order.size === 0 ? node.inputs : [...new Set([...inputs, ...order])]);
  }

  private unlink(node: Node): void {
    for (const input of node.inputs) {
      input.users.splice(input.users.lastIndexOf(node), 1);
      // Typing a name passes through many that are not declared, and their nodes would pile up.
      if (!input.isUndeclared || input.users.length > 0 || input.isWaitedFor || input.edition > 0) continue;
      this.unlink(input);
      this.stale.delete(input);
      input.parent.nodes.delete(input.name);
    }
    node.inputs = [];
    node.dependencies = undefined;
  }

  /** Gives the nodes whose edges come from this declaration: for a call, also the variables that take its arguments. */
  private redeclare(place: ModuleNode, address: string): Node[] {
    const node = place.node(address);
    node.declaration = place.module.declarations.get(address);
    node.edition++;
    const child = place.children.get(address);
    if (typeof child !== 'object') return [node];
    return [node, ...[...child.nodes.values()].filter(({ name }) => name.startsWith('var.'))];
  }

  private reloadVariableFiles(): Node[] {
    const files = this.shallow ? [] : this.sources.variableFiles(this.root.module.directory);
    if (files.length === this.variableFiles.length && files.every((file, i) => file === this.variableFiles[i]))
      return [];
    this.variableFiles = files;
    this.revision++;
    return [...this.root.module.variables.values()].map(({ address }) => this.root.node(address));
  }

  private invalidate(nodes: readonly Node[]): void {
    for (const node of nodes) node.edition++;
    const reached = new Set(nodes);
    for (const node of reached) {
      node.version++;
      this.watches.delete(node);
      if (this.includes(node)) this.stale.add(node);
      for (const user of node.users) reached.add(user);
      for (const watcher of this.watches.of(node)) reached.add(watcher);
    }
  }

  /** A new cycle passes through a node with new edges, and an old one through its own members. */
  private findCycles(): void {
    const before = this.cycles.flatMap((cycle) => [...cycle]);
    const cycles = findCycles([...this.relinked, ...before], this.dependenciesOf);
    this.relinked.clear();
    for (const node of before) node.cycle = undefined;
    for (const cycle of cycles) for (const node of cycle) node.cycle = cycle;
    this.cycles = cycles;
    this.invalidate([...before, ...cycles.flatMap((cycle) => [...cycle])]);
  }
}
