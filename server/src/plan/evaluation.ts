import { evaluate } from '../eval/evaluate';
import type { Problem } from '../eval/problem';
import type { Scope } from '../eval/scope';
import { providerOfType } from '../providers/planning/object-types';
import type { Expression } from '../syntax/tree';
import type { Value } from '../values/value';
import type { Node } from './node';
import type { Plan } from './plan';
import {
  type FileRead,
  type Member,
  type ModuleInstance,
  type PlanProblem,
  type Result,
  SINGLE,
  type Site,
} from './results';
import { SiteScope } from './scope';

const NONE: readonly never[] = [];

/** The work on one declaration in one module instance: what it has found, and whether it has looked at a resource. */
export class Evaluation {
  pure = true;
  isVolatile = false;
  readonly problems: PlanProblem[] = [];
  readonly fileReads: FileRead[] = [];

  constructor(
    readonly plan: Plan,
    readonly node: Node,
    readonly instance: ModuleInstance,
  ) {}

  get validating(): boolean {
    return this.plan.scenario.kind === 'validate';
  }

  site(member: Member = SINGLE): Site {
    return { node: this.node, instance: this.instance, member };
  }

  /** `own` is the value of `self`, or of the variable that is being validated. */
  scope(site: Site = this.site(), own?: Value): SiteScope {
    return new SiteScope(this, site, own);
  }

  /** The result of another declaration. */
  read(node: Node, instance: ModuleInstance): Result {
    const result = this.plan.result(node, instance);
    if (!result.pure) this.pure = false;
    return result;
  }

  /** `names` is the site's scope with more names bound, inside a `dynamic` block. */
  evaluate(expression: Expression, scope: SiteScope, names: Scope = scope): Value {
    const problems: Problem[] = [];
    const value = evaluate(expression, names, problems);
    for (const problem of problems) this.note(problem, scope.site, false);
    return value;
  }

  note(problem: Problem, site: Site, isGuarded: boolean): void {
    const owner = problem.missingName?.owner;
    this.problems.push({ ...problem, site, isGuarded, provider: owner && providerOfType(owner) });
  }

  result(value: Value, more?: Pick<Result, 'expansion' | 'children' | 'changes' | 'orphans' | 'imports'>): Result {
    return {
      version: this.node.version,
      value,
      pure: this.pure,
      isVolatile: this.isVolatile,
      problems: this.problems.length > 0 ? this.problems : NONE,
      fileReads: this.fileReads.length > 0 ? this.fileReads : NONE,
      ...more,
    };
  }
}
