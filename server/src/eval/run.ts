import type { Span } from '../syntax/span';
import type { Expression } from '../syntax/tree';
import type { Failure } from '../values/failure';
import type { Type } from '../values/type';
import { BOOL, DYNAMIC } from '../values/type';
import type { Value } from '../values/value';
import {
  SENSITIVE,
  UNDECIDED,
  containsMaybe,
  containsOpaque,
  containsPending,
  depthOf,
  isPending,
  mapMembers,
  maybeOf,
  opaqueOf,
  sizeOf,
  unknownOf,
  withMarks,
} from '../values/value';
import { MAX_EVALUATION_DEPTH, MAX_STEPS, MAX_VALUE_DEPTH, MAX_VALUE_SIZE } from './limits';
import type { Problem } from './problem';
import type { Scope } from './scope';

/**
 * As in HCL, a sub-expression that fails is unknown, and so still lends its type to a conditional around it.
 * {@link Run.result} keeps such unknowns from leaving the evaluator.
 */
export const failedAs = (type: Type): Value => unknownOf(type, []);
export const FAILED = failedAs(DYNAMIC);

/** A name that a `for` binds, and the bindings around it. */
export interface Binding {
  readonly name: string;
  readonly value: Value;
  readonly outer: Binding | undefined;
}

/** What an expression shares with the templates that it renders. */
interface Shared {
  steps: number;
  maxSteps: number;
  depth: number;
  /** How many loops over members that we cannot list are open. */
  symbolicLoops: number;
  /** Inside `try` and `can`: opaque conditions on which success depends. */
  risks: Value[] | undefined;
  limit: Problem | undefined;
}

export const limitProblem = (span: Span, reason: string): Problem => ({
  kind: 'limit',
  span,
  summary: 'Expression too large',
  detail: `This is not evaluated, because ${reason}.`,
});

const NO_PROBLEMS: readonly Problem[] = [];

/** The state of evaluating one expression. */
export class Run {
  readonly problems: Problem[] = [];
  bindings: Binding | undefined;
  /** The element of the nearest splat. */
  item: Value = UNDECIDED;
  /** The marks of the collections being iterated, which their members do not carry themselves. */
  ambientMarks = 0;
  /** Above zero where Terraform ignores errors whatever the opaque values are. */
  muted = 0;
  /** Counts what a sub-expression takes from outside itself. */
  inputs = 0;
  observe: Scope['observe'];

  constructor(
    private readonly dispatch: (expression: Expression, run: Run) => Value,
    /** Without a scope, names and functions have no value. */
    readonly scope: Scope | undefined,
    readonly shared: Shared = {
      steps: 0,
      maxSteps: MAX_STEPS,
      depth: 0,
      symbolicLoops: 0,
      risks: undefined,
      limit: undefined,
    },
  ) {
    this.observe = scope?.observe;
  }

  /** Evaluates a whole expression, and hands over its problems, each place once. */
  result(expression: Expression, problems: Problem[]): Value {
    const value = this.value(expression);
    if (this.shared.limit) {
      problems.push(this.shared.limit);
      return UNDECIDED;
    }
    if (this.problems.length === 0) return value;
    const places = new Set<string>();
    for (const problem of this.problems) {
      if (places.size < places.add(`${problem.span.start} ${problem.span.end}`).size) problems.push(problem);
    }
    return silenced(value);
  }

  /** Evaluates another expression in a scope of its own, within the same limits. */
  nested(expression: Expression, scope: Scope | undefined, problems: Problem[]): Value {
    return new Run(this.dispatch, scope, this.shared).result(expression, problems);
  }

  value(expression: Expression): Value {
    const { shared } = this;
    if (!this.charge(1, expression)) return UNDECIDED;
    if (shared.depth >= MAX_EVALUATION_DEPTH) {
      return this.refuse(expression, `expressions are nested more than ${MAX_EVALUATION_DEPTH} deep`);
    }
    const before = this.problems.length;
    shared.depth++;
    const value = this.dispatch(expression, this);
    shared.depth--;
    this.observe?.(expression, withMarks(this.failedSince(before) ? silenced(value) : value, this.ambientMarks));
    return value;
  }

  /** Evaluates what Terraform evaluates too, but whose errors it may ignore. */
  mutedValue(expression: Expression, muted = true): Value {
    this.muted += Number(muted);
    const value = this.value(expression);
    this.muted -= Number(muted);
    return value;
  }

  /** Counts work. False once the run has passed a limit. */
  charge(steps: number, span: Span): boolean {
    this.shared.steps += steps;
    if (this.shared.steps > this.shared.maxSteps) this.refuse(span, `evaluating it takes more than ${MAX_STEPS} steps`);
    return this.shared.limit === undefined;
  }

  /** Passes a newly built value, unless it is too large to work with. */
  bounded(value: Value, span: Span): Value {
    if (sizeOf(value) > MAX_VALUE_SIZE) return this.refuse(span, `its value has more than ${MAX_VALUE_SIZE} parts`);
    if (depthOf(value) <= MAX_VALUE_DEPTH) return value;
    return this.refuse(span, `its value is nested more than ${MAX_VALUE_DEPTH} deep`);
  }

  /** Ends the whole run: nothing can catch a limit. */
  refuse(span: Span, reason: string): Value {
    this.shared.limit ??= limitProblem(span, reason);
    return UNDECIDED;
  }

  report(expression: Expression, span: Span, summary: string, detail: string, more?: Partial<Problem>): Value {
    this.problems.push({ kind: 'invalid-value', span, summary, detail, expression, ...more });
    return FAILED;
  }

  /** Reports that an operand cannot be converted. */
  reportUnsuitable(operand: Expression, summary: string, role: string, failure: Failure): Value {
    return this.report(
      operand,
      operand,
      summary,
      this.secret ? `This cannot be ${role}.` : `${failure.message.replace(/^[a-z]/, (it) => it.toUpperCase())}.`,
    );
  }

  /** Whether any value here may come from a sensitive one, and so must not be quoted. */
  get secret(): boolean {
    return (this.ambientMarks & SENSITIVE) !== 0;
  }

  failedSince(count: number): boolean {
    return this.problems.length > count;
  }

  /** Removes and returns the problems found after the first `count`. */
  takeProblems(count: number): readonly Problem[] {
    return this.failedSince(count) ? this.problems.splice(count) : NO_PROBLEMS;
  }

  restoreProblems(problems: readonly Problem[]): void {
    for (const problem of problems) this.problems.push(problem);
  }

  /** Drops problems that arise only for some outcomes of an opaque value, but for a word to whoever asked for it. */
  excuse(problems: readonly Problem[]): void {
    if (this.muted > 0) return;
    for (const problem of problems) if (problem.summary === 'Unsupported attribute') this.scope?.suspect?.(problem);
  }

  /** Notes for `try` and `can` that an operation could fail, depending on parts of its inputs that we cannot see. */
  risk(operation: string, inputs: readonly Value[]): void {
    const { risks } = this.shared;
    if (!risks) return;
    if (inputs.some((input) => input.kind === 'maybe')) risks.push(UNDECIDED);
    else if (inputs.some((input) => containsOpaque(input) || containsMaybe(input))) {
      risks.push(opaqueOf(BOOL, `success of ${operation}`, inputs));
    }
  }
}

/** After an error, nothing that is unknown may be blamed for more. */
function silenced(value: Value): Value {
  if (isPending(value)) return withMarks(UNDECIDED, value.marks);
  return containsPending(value) ? mapMembers(value, silencedMember) : value;
}

function silencedMember(value: Value): Value {
  return isPending(value) ? withMarks(maybeOf(value.type), value.marks) : silenced(value);
}
