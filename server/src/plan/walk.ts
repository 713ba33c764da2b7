import { Graph, type Work } from './graph';
import { inOrder, isResource, type Node, type ResourceNode } from './node';
import { Plan } from './plan';
import type { FileRead, PlanProblem, Result } from './results';
import { VALIDATE } from './scenario';
import type { Sources } from './sources';

/** A problem, and the node whose result has it. For a module's argument that is the variable, not the call. */
export type Failure = PlanProblem & { readonly node: Node };

/** A plan that is evaluated in full, and kept so as the graph is edited. */
export class Walk {
  readonly resources = new Set<ResourceNode>();
  /** The few results that a rule may care about. */
  private readonly notable = new Map<Node, readonly Result[]>();

  constructor(readonly plan: Plan) {}

  *run(): Work {
    const { graph } = this.plan;
    yield* graph.complete();
    const stale = yield* this.plan.evaluateAll([...graph.stale]);
    for (const node of stale) {
      const results = node.declaration ? this.plan.resultsOf(node).filter(isNotable) : [];
      if (results.length > 0) this.notable.set(node, results);
      else this.notable.delete(node);
      if (isResource(node)) this.resources.add(node);
      else this.resources.delete(node as ResourceNode);
      graph.stale.delete(node);
    }
  }

  failures(): Failure[] {
    return inOrder(this.notable.keys()).flatMap((node) =>
      (this.notable.get(node) ?? []).flatMap((result) => result.problems.map((problem) => ({ ...problem, node }))),
    );
  }

  fileReads(): FileRead[] {
    return this.results().flatMap((result) => result.fileReads);
  }

  volatileNodes(): Node[] {
    return inOrder([...this.notable].filter(([, results]) => results.some((r) => r.isVolatile)).map(([node]) => node));
  }

  private results(): Result[] {
    return inOrder([...this.notable.keys()]).flatMap((node) => this.notable.get(node) ?? []);
  }
}

const isNotable = (result: Result): boolean =>
  result.problems.length > 0 || result.fileReads.length > 0 || result.isVolatile;

/** What `terraform validate` would find in one module, whoever calls it. */
export const validation = (sources: Sources, directory: string): Walk =>
  new Walk(new Plan(new Graph(sources, directory, true), VALIDATE));
