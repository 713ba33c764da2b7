import { Effects } from './effects';
import { Graph, type Work } from './graph';
import { inOrder, isData, type ResourceNode } from './node';
import { Plan } from './plan';
import { APPLIED, FIRST, TOUCHED } from './scenario';
import type { Sources } from './sources';
import { Walk } from './walk';

/** A root module, and the scenarios that its diagnostics rest on. */
export class Root {
  readonly graph: Graph;
  readonly first: Plan;
  /** The first apply, whatever the root variables are. */
  readonly open: Plan;
  readonly applied: Plan;
  readonly touched: Plan;
  readonly walk: Walk;
  private surveyed: { readonly revision: number; readonly survey: Survey } | undefined;

  constructor(sources: Sources, directory: string) {
    this.graph = new Graph(sources, directory);
    this.first = new Plan(this.graph, FIRST);
    this.open = new Plan(this.graph, FIRST, { openInputs: true });
    this.applied = new Plan(this.graph, APPLIED, { twin: this.first });
    this.touched = new Plan(this.graph, TOUCHED, { twin: this.first });
    this.walk = new Walk(this.first);
  }

  get directory(): string {
    return this.graph.root.module.directory;
  }

  /** One of its plans was too large to be evaluated in full. */
  get hasRunOut(): boolean {
    return [this.first, this.open, this.applied, this.touched].some(({ budget }) => budget.hasRunOut);
  }

  /** Evaluates the first apply, and as much of the later scenarios as anything unknown can reach. */
  *survey(): Work<Survey> {
    const { revision } = this.graph;
    if (this.surveyed?.revision === revision) return this.surveyed.survey;
    yield* this.walk.run();
    const reads = inOrder([...this.walk.resources].filter(isData));
    // A read that the first apply makes during plan has nothing upstream that could ever defer it.
    const suspects = reads.filter((node) => this.first.changesOf(node).some((change) => change.action === 'read'));
    const survey = {
      reads,
      deferrals: yield* Effects.spreading(this.touched, suspects),
      perpetual: yield* Effects.spreading(this.applied, this.walk.volatileNodes()),
    };
    this.surveyed = { revision, survey };
    return survey;
  }
}

export interface Survey {
  readonly reads: readonly ResourceNode[];
  /** What mere updates set off by deferring reads. */
  readonly deferrals: Effects;
  /** What changes on every plan. */
  readonly perpetual: Effects;
}
