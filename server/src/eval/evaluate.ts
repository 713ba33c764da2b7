import type { Expression, ObjectExpression, Tuple } from '../syntax/tree';
import type { Value } from '../values/value';
import { UNDECIDED, tupleValue } from '../values/value';
import { evaluateCall } from './call';
import { evaluateConditional } from './conditional';
import { literalValue } from './literal';
import { evaluateLogic } from './logic';
import { evaluateFor } from './loop';
import { evaluateObject } from './object';
import { evaluateBinary, evaluateUnary } from './operators';
import type { Problem } from './problem';
import { Run } from './run';
import type { Scope } from './scope';
import { evaluateSplat } from './splat';
import { evaluateTemplate, evaluateTemplateFor } from './template';
import { applySteps, evaluateIndex, evaluateReference } from './traversal';

/** Never throws for a user's mistake: it adds a problem, and whatever depends on that is undecided. */
export const evaluate = (expression: Expression, scope: Scope | undefined, problems: Problem[]): Value =>
  new Run(dispatch, scope).result(expression, problems);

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
