import type { Reference } from '../config/declarations';
import { evaluate } from '../eval/evaluate';
import type { Problem } from '../eval/problem';
import { limitProblem } from '../eval/run';
import type { Scope } from '../eval/scope';
import { providerOfType } from '../providers/planning/object-types';
import type { Span } from '../syntax/span';
import type { Expression } from '../syntax/tree';
import { areInterchangeable } from '../values/interchangeable';
import type { Value } from '../values/value';
import { type Account, Budget } from './budget';
import type { Input } from './inputs';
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

  private inputs: Map<object, Input> | undefined = new Map();

  /** `previous` is its result before the last edit. A question about a plan has a budget of its own. */
  constructor(
    readonly plan: Plan,
    readonly node: Node,
    readonly instance: ModuleInstance,
    public previous?: Result,
    readonly account: Account = new Budget(plan.graph).accountOf(node, 1),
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

  /** The result of another declaration, for whoever notes what it takes from that. */
  peek(node: Node, instance: ModuleInstance): Result {
    const result = this.plan.result(node, instance);
    if (!result.pure) this.pure = false;
    return result;
  }

  /** The value of another declaration. */
  take(node: Node, instance: ModuleInstance): Value {
    const { value } = this.peek(node, instance);
    this.inputs?.set(node, { node, instance, value });
    return value;
  }

  /** The result of another declaration, of which more than the value is used. */
  read(node: Node, instance: ModuleInstance): Result {
    this.restsOnMore();
    return this.peek(node, instance);
  }

  took(reference: Reference, site: Site, value: Value | undefined): void {
    if (this.inputs && !this.inputs.has(reference)) this.inputs.set(reference, { reference, site, value });
  }

  /** Something that is no value, which is asked again after an edit upstream. */
  ask<T>(question: () => T, isSame: (a: T, b: T) => boolean = Object.is): T {
    const answer = question();
    this.inputs?.set(question, () => isSame(answer, question()));
    return answer;
  }

  /** The result rests on more than the values that it took, so any edit upstream ends it. */
  restsOnMore(): void {
    this.inputs = undefined;
  }

  /** `names` is the site's scope with more names bound, inside a `dynamic` block. */
  evaluate(expression: Expression, scope: SiteScope, names: Scope = scope): Value {
    const problems: Problem[] = [];
    const value = evaluate(expression, names, problems, this.account);
    for (const problem of problems) this.note(problem, scope.site, false);
    return value;
  }

  /** Counts work that is no expression. False once the declaration has had its share. */
  charge(steps: number, span: Span, site: Site): boolean {
    const isAllowed = steps <= this.account.allowance;
    this.account.spend(isAllowed ? steps : Math.max(0, this.account.allowance));
    const reason = isAllowed ? undefined : this.account.refuse();
    if (reason) this.note(limitProblem(span, reason), site, false);
    return isAllowed;
  }

  note(problem: Problem, site: Site, isGuarded: boolean): void {
    const owner = problem.missingName?.owner;
    this.problems.push({ ...problem, site, isGuarded, provider: owner && providerOfType(owner) });
  }

  /** A value that is costly, and often never asked for, may be given as a function. */
  result(value: Value | (() => Value), more?: Details): Result {
    const before = typeof value === 'object' && !this.previous?.changes ? this.previous?.value : undefined;
    // Keeping the old object spares each user a comparison.
    const kept = before && typeof value === 'object' && areInterchangeable(before, value) ? before : value;
    const inputs = this.inputs && (this.inputs.size > 0 ? [...this.inputs.values()] : NONE);
    // What is planned lazily keeps this evaluation alive.
    this.inputs = undefined;
    this.previous = undefined;
    return new Outcome(this, kept, inputs, more);
  }
}

type Details = Pick<Result, 'expansion' | 'children' | 'changes' | 'orphans' | 'imports'>;

class Outcome implements Result {
  version: number;
  readonly edition: number;
  readonly pure: boolean;
  readonly isVolatile: boolean;
  readonly problems: Result['problems'];
  readonly fileReads: Result['fileReads'];
  readonly expansion: Result['expansion'];
  readonly children: Result['children'];
  readonly changes: Result['changes'];
  readonly orphans: Result['orphans'];
  readonly imports: Result['imports'];

  constructor(
    { node, pure, isVolatile, problems, fileReads }: Evaluation,
    private source: Value | (() => Value),
    readonly inputs: Result['inputs'],
    more: Details | undefined,
  ) {
    this.version = node.version;
    this.edition = node.edition;
    this.pure = pure;
    this.isVolatile = isVolatile;
    this.problems = problems.length > 0 ? problems : NONE;
    this.fileReads = fileReads.length > 0 ? fileReads : NONE;
    this.expansion = more?.expansion;
    this.children = more?.children;
    this.changes = more?.changes;
    this.orphans = more?.orphans;
    this.imports = more?.imports;
  }

  get value(): Value {
    return typeof this.source === 'function' ? (this.source = this.source()) : this.source;
  }
}
