import type { Expression, ObjectExpression, Tuple } from '../syntax/tree';
import type { Value } from '../values/value';
import { UNDECIDED, sizeOf, tupleValue } from '../values/value';
import { evaluateCall } from './call';
import { evaluateConditional } from './conditional';
import { MAX_STEPS, type Meter, PARTS_PER_STEP } from './limits';
import { literalValue } from './literal';
import { evaluateLogic } from './logic';
import { evaluateFor } from './loop';
import { evaluateObject } from './object';
import { evaluateBinary, evaluateUnary } from './operators';
import type { Problem } from './problem';
import { limitProblem, Run } from './run';
import type { Scope } from './scope';
import { evaluateSplat } from './splat';
import { evaluateTemplate, evaluateTemplateFor } from './template';
import { applySteps, evaluateIndex, evaluateReference } from './traversal';

/** Never throws for a user's mistake: it adds a problem, and whatever depends on that is undecided. */
export function evaluate(expression: Expression, scope: Scope | undefined, problems: Problem[], meter?: Meter): Value {
  const run = new Run(dispatch, scope);
  if (!meter) return run.result(expression, problems);
  const { shared } = run;
  const allowance = (shared.maxSteps = Math.min(MAX_STEPS, meter.allowance));
  const before = problems.length;
  const value = run.result(expression, problems);
  // A value that is kept costs memory too, unless it took so few steps that it must be shared with another.
  meter.spend(Math.min(shared.steps, Math.max(0, allowance)) + Math.min(sizeOf(value), shared.steps * PARTS_PER_STEP));
  if (allowance === MAX_STEPS || shared.steps <= allowance) return value;
  // The fault is not this expression's alone.
  const reason = meter.refuse();
  problems.splice(before, Infinity, ...(reason ? [limitProblem(expression, reason)] : []));
  return value;
}

function dispatch(expression: Expression, run: Run): Value {
  switch (expression.kind) {
    case 'string':
    case 'number':
    case 'keyword':
      return literalValue(expression);
    case 'template':
      return evaluateTemplate(expression, run);
    case 'template-for':
      return evaluateTemplateFor(expression, run);
    case 'wrapped':
      return run.value(expression.inner);
    case 'reference':
      return evaluateReference(expression, run);
    case 'traversal':
      return applySteps(run.value(expression.source), expression, 0, run);
    case 'index':
      return evaluateIndex(expression, run);
    case 'splat':
      return evaluateSplat(expression, run);
    case 'splat-item':
      run.inputs++;
      return run.item;
    case 'call':
      return evaluateCall(expression, run);
    case 'unary':
      return evaluateUnary(expression, run);
    case 'binary':
      return expression.operator === '&&' || expression.operator === '||'
        ? evaluateLogic(expression, run)
        : evaluateBinary(expression, expression.operator, run);
    case 'conditional':
      return evaluateConditional(expression, run);
    case 'for':
      return evaluateFor(expression, run);
    case 'tuple':
    case 'object':
      return evaluateCollection(expression, run);
    case 'invalid':
      return UNDECIDED;
  }
}

/** Collections that are written out in full are the same in every instance and scenario. */
const constants = new WeakMap<Expression, Value>();

function evaluateCollection(expression: Tuple | ObjectExpression, run: Run): Value {
  const cached = run.observe ? undefined : constants.get(expression);
  if (cached) return cached;
  const { inputs } = run;
  const before = run.problems.length;
  const built =
    expression.kind === 'tuple'
      ? tupleValue(expression.items.map((item) => run.value(item)))
      : evaluateObject(expression, run);
  const value = run.bounded(built, expression);
  if (run.inputs === inputs && !run.failedSince(before) && !run.shared.limit) constants.set(expression, value);
  return value;
}
