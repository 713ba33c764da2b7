import { STRING } from '../values/type';
import { NOT_NULL, opaqueOf, stringOf, UNDECIDED, type Value } from '../values/value';
import { Budget } from './budget';
import { evaluateDeclaration } from './declaration';
import { Evaluation } from './evaluation';
import type { Graph, Work } from './graph';
import { stillHolds } from './inputs';
import type { ModuleNode, Node } from './node';
import { type Change, type ModuleInstance, type Result, SINGLE } from './results';
import type { Scenario } from './scenario';

/** Past this many nested evaluations, dependencies are taken in order instead, so that no chain overflows the stack. */
const MAX_NESTING = 24;

const EFFORT_BETWEEN_PAUSES = 64;
const EFFORT_OF_EVALUATION = 16;

export interface PlanOptions {
  /** Every root variable is opaque, whatever its default. */
  readonly openInputs?: boolean;
  /** The first apply of the same graph, with the same inputs. */
  readonly twin?: Plan;
}

/** Stands for a node while it is evaluated, which ends any cycle that has not been found yet. */
const undecided = ({ version }: Node): Result => ({
  version,
  edition: -1,
  inputs: undefined,
  value: UNDECIDED,
  pure: false,
  isVolatile: false,
  problems: [],
  fileReads: [],
});

/** One scenario over one graph. Everything is evaluated on demand, and kept until its node gets a new version. */
export class Plan {
  readonly root: ModuleInstance;
  /** `terraform.workspace`. */
  readonly workspace: Value;
  readonly budget: Budget;
  private readonly evaluated = new Map<Node, number>();
  private nesting = 0;
  private effort = 0;
  private ordering = false;

  constructor(
    readonly graph: Graph,
    readonly scenario: Scenario,
    readonly options: PlanOptions = {},
  ) {
    this.budget = new Budget(graph);
    this.workspace = options.openInputs
      ? opaqueOf(STRING, 'workspace', [], { refinements: NOT_NULL })
      : stringOf('default');
    this.root = {
      place: graph.root,
      caller: undefined,
      member: SINGLE,
      address: '',
      existence: 'certain',
      multiplicity: 1,
      results: new Map(),
      twin: options.twin?.root,
    };
  }

  result(node: Node, instance: ModuleInstance): Result {
    const kept = instance.results.get(node);
    if (kept?.version === node.version) return kept;
    const shared = instance.twin?.results.get(node);
    if (shared?.version === node.version && shared.pure && !shared.children) return shared;
    if (this.nesting >= MAX_NESTING && !this.ordering) this.evaluateUpstream(node);
    this.graph.dependenciesOf(node);
    let result = undecided(node);
    instance.results.set(node, result);
    if (!node.declaration || node.cycle) return result;
    this.nesting++;
    try {
      const holds = kept && stillHolds(kept, new Evaluation(this, node, instance));
      if (!holds) this.effort += EFFORT_OF_EVALUATION;
      const account = this.budget.accountOf(node, instance.multiplicity);
      result = holds
        ? kept
        : evaluateDeclaration(new Evaluation(this, node, instance, kept, account), node.declaration);
    } finally {
      this.nesting--;
    }
    result.version = node.version;
    instance.results.set(node, result);
    return result;
  }

  instancesOf(place: ModuleNode): readonly ModuleInstance[] {
    const { call } = place;
    if (!call) return [this.root];
    const callers = this.instancesOf(call.parent);
    const [only] = callers;
    if (only && callers.length === 1) return this.result(call, only).children ?? [];
    return callers.flatMap((caller) => this.result(call, caller).children ?? []);
  }

  /** Its result in every instance of its module. */
  resultsOf(node: Node): Result[] {
    return this.instancesOf(node.parent).map((instance) => this.result(node, instance));
  }

  changesOf(node: Node): Change[] {
    return this.resultsOf(node).flatMap((result) => result.changes ?? []);
  }

  /** Evaluates some nodes in small steps, each after what it depends on, and gives them back. */
  *evaluateAll<N extends Node>(nodes: readonly N[]): Work<readonly N[]> {
    for (const start of nodes) {
      if (this.isEvaluated(start)) continue;
      const isReady = this.graph.dependenciesOf(start).every(this.isEvaluated);
      for (const node of isReady ? [start] : this.graph.inOrder(start, this.isEvaluated)) {
        this.evaluate(node);
        if (this.isDue()) yield;
      }
    }
    return nodes;
  }

  /** A pause costs more than a node whose result still holds, so there is one only after real work, or many of those. */
  private isDue(): boolean {
    if (++this.effort < EFFORT_BETWEEN_PAUSES) return false;
    this.effort = 0;
    return true;
  }

  private readonly isEvaluated = (node: Node): boolean =>
    this.evaluated.get(node) === node.version || node.isUndeclared;

  private evaluate(node: Node): void {
    if (node.declaration && this.graph.includes(node)) this.resultsOf(node);
    this.evaluated.set(node, node.version);
  }

  private evaluateUpstream(start: Node): void {
    this.ordering = true;
    try {
      for (const node of this.graph.inOrder(start, this.isEvaluated)) if (node !== start) this.evaluate(node);
    } finally {
      this.ordering = false;
    }
  }
}
