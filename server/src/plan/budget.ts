import type { Graph } from './graph';
import type { Node } from './node';

/** Steps for the expressions and dynamic blocks of one declaration, over all its instances. */
export const MAX_DECLARATION_STEPS = 4_000_000;
/** Steps for a whole plan, in which making instances counts too. */
export const MAX_PLAN_STEPS = 16_000_000;
/** What each declaration may still take once the plan's steps are used up, so that the ordinary ones are analysed. */
const RESERVE = 2_000;

/** What other work than evaluating a sub-expression counts as, by the time and memory that it takes. */
export const STEPS = { instance: 100, declaration: 40, dynamicBlock: 16 } as const;

/** Bounds the work of one plan between two edits. Each expression and block has a limit, but they multiply. */
export class Budget {
  spent = 0;
  /** Something was refused for what other declarations had spent, so the result cannot be kept past an edit to those. */
  hasRunOut = false;
  private revision = -1;
  private readonly shared = new Map<Node, Account>();

  constructor(private readonly graph: Graph) {}

  /** All the instances of a module draw on the same accounts. */
  accountOf(node: Node, multiplicity: number): Account {
    if (this.revision !== this.graph.revision) {
      this.revision = this.graph.revision;
      this.spent = 0;
      this.shared.clear();
    }
    const account = this.shared.get(node) ?? new Account(this);
    if (multiplicity > 1) this.shared.set(node, account);
    return account;
  }
}

/** What one declaration has spent. */
export class Account {
  private spent = 0;
  private spentOnInstances = 0;
  private wasRefused = false;

  constructor(private readonly budget: Budget) {}

  /** The steps that its next expression may take. */
  get allowance(): number {
    return this.wasRefused ? 0 : Math.min(MAX_DECLARATION_STEPS - this.spent, this.leftOfPlan);
  }

  spend(steps: number): void {
    this.spent += steps;
    this.budget.spent += steps;
  }

  /** Pays for instances before they are made. False if there is not enough left. */
  reserve(steps: number): boolean {
    if (steps > this.leftOfPlan) {
      this.budget.hasRunOut = true;
      return false;
    }
    this.spentOnInstances += steps;
    this.budget.spent += steps;
    return true;
  }

  /** Ends its allowance. Gives the reason the first time, so that it is told once. */
  refuse(): string | undefined {
    if (this.wasRefused) return undefined;
    this.wasRefused = true;
    if (this.spent >= MAX_DECLARATION_STEPS) return `its block takes more than ${MAX_DECLARATION_STEPS} steps in all`;
    this.budget.hasRunOut = true;
    return PLAN_TOO_LARGE;
  }

  private get leftOfPlan(): number {
    return Math.max(MAX_PLAN_STEPS - this.budget.spent, RESERVE - this.spent - this.spentOnInstances);
  }
}

export const PLAN_TOO_LARGE = `the whole plan takes more than ${MAX_PLAN_STEPS} steps`;
