import type { CallTarget, Declaration, Module, ModuleCall, Resource } from '../config/declarations';
import type { Sources } from './sources';

/** Module calls within module calls. */
export const MAX_MODULE_DEPTH = 32;
/** Module calls below one root, each counted once for every path that leads to it. */
export const MAX_MODULE_CALLS = 5000;

/** Stands for "everything in this module has finished", which a reference to a whole module waits for. */
export const CLOSE = '(close)';
/** Stands for all the outputs of a module. */
export const OUTPUTS = '(outputs)';

/**
 * One declaration at one place in the tree of module calls. The node of a module call is its expansion.
 * A name that is used but not declared has a node too, so that declaring it later finds its users.
 */
export class Node {
  /** Grows whenever its results may have changed. */
  version = 0;
  /** Grows whenever they may have changed for another reason than the values of its inputs. */
  edition = 0;
  /** What must come before it. Undefined until it is linked. */
  dependencies: readonly Node[] | undefined;
  /** Those of its dependencies whose values it uses. */
  inputs: readonly Node[] = [];
  /** The nodes that have it among their inputs. */
  readonly users: Node[] = [];
  /** Some node has it among its dependencies, but not its inputs. */
  isWaitedFor = false;
  /** The members of the cycle that it is part of. */
  cycle: ReadonlySet<Node> | undefined;

  constructor(
    readonly parent: ModuleNode,
    readonly name: string,
    public declaration: Declaration | undefined,
  ) {}

  /** It stands for a name that is used but not declared. */
  get isUndeclared(): boolean {
    return !this.declaration && this.name !== CLOSE && this.name !== OUTPUTS;
  }

  /** From the root, without instance keys. */
  get address(): string {
    return joinAddress(this.parent.address, this.name);
  }
}

export type ResourceNode = Node & { readonly declaration: Resource };

export const isResource = (node: Node): node is ResourceNode => node.declaration?.kind === 'resource';
export const isManaged = (node: Node): node is ResourceNode => isResource(node) && node.declaration.mode === 'managed';
export const isData = (node: Node): node is ResourceNode => isResource(node) && node.declaration.mode === 'data';

export const joinAddress = (module: string, name: string): string => (module ? `${module}.${name}` : name);

/** By address, so that what is reported does not depend on the order of the edits that led here. */
export function inOrder<N extends Node>(nodes: Iterable<N>): N[] {
  const named = [...nodes].map((node) => [node.address, node] as const);
  return named.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, node]) => node);
}

/** Why a call that has a target was not followed. */
export type Refusal = 'recursive' | 'too-deep' | 'too-many';

/** A module at one place in the tree of module calls. Its nodes and children are made when they are first asked for. */
export class ModuleNode {
  readonly address: string;
  readonly root: ModuleNode;
  readonly depth: number;
  readonly nodes = new Map<string, Node>();
  readonly children = new Map<string, ModuleNode | Refusal | undefined>();
  private readonly key: string;
  private descendants = 0;

  constructor(
    private readonly sources: Sources,
    public module: Module,
    readonly call?: Node,
    readonly downloaded = false,
  ) {
    const parent = call?.parent;
    const name = call?.declaration?.name.text ?? '';
    this.address = call?.address ?? '';
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
    this.key = joinAddress(parent?.key ?? '', name);
  }

  get caller(): ModuleNode | undefined {
    return this.call?.parent;
  }

  node(name: string): Node {
    let node = this.nodes.get(name);
    if (!node) this.nodes.set(name, (node = new Node(this, name, this.module.declarations.get(name))));
    return node;
  }

  /** The module that a call leads to, if we can see it. */
  child(call: ModuleCall): ModuleNode | undefined {
    if (!this.children.has(call.address)) this.children.set(call.address, this.follow(call));
    const child = this.children.get(call.address);
    return typeof child === 'object' ? child : undefined;
  }

  target(call: ModuleCall): CallTarget {
    const from = { root: this.root.module.directory, key: joinAddress(this.key, call.name.text) };
    return this.sources.callTarget(this.module, call, from);
  }

  /** False if a source that is computed now names another module. */
  leadsWhereItDid(): boolean {
    for (const [address, child] of this.children) {
      const call = this.module.declarations.get(address);
      if (call?.kind !== 'call' || call.sourceText !== undefined || typeof child === 'string') continue;
      const target = this.target(call);
      if ((target.kind === 'found' ? target.module.directory : undefined) !== child?.module.directory) return false;
    }
    return true;
  }

  /** True for itself too. */
  isInside(other: ModuleNode): boolean {
    return this === other || (this.caller?.isInside(other) ?? false);
  }

  private follow(call: ModuleCall): ModuleNode | Refusal | undefined {
    const target = this.target(call);
    if (target.kind !== 'found') return undefined;
    if (this.isCalledFrom(target.module.directory)) return 'recursive';
    if (this.depth >= MAX_MODULE_DEPTH) return 'too-deep';
    if (++this.root.descendants > MAX_MODULE_CALLS) return 'too-many';
    return new ModuleNode(this.sources, target.module, this.node(call.address), this.downloaded || target.downloaded);
  }

  private isCalledFrom(directory: string): boolean {
    return this.module.directory === directory || (this.caller?.isCalledFrom(directory) ?? false);
  }
}
