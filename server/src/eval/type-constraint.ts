import type { Expression } from '../syntax/tree';
import { convert } from '../values/convert';
import type { Failure } from '../values/failure';
import { DYNAMIC } from '../values/type';
import type { Value } from '../values/value';
import { evaluateConstant } from './constant';
import { applyDefaults } from './defaults';
import type { TypeConstraint } from './type-expression';
import { keywordOf, readTypeExpression } from './type-expression';

export type { Defaults } from './defaults';
export type { TypeConstraint, TypeProblem } from './type-expression';
export { TYPE_WORDS } from './type-expression';

/** What each type that Terraform 0.11 took in quotes is today. */
export const LEGACY_TYPES: ReadonlyMap<string, string> = new Map([
  ['string', 'string'],
  ['list', 'list(string)'],
  ['map', 'map(string)'],
]);

const constraints = new WeakMap<Expression, TypeConstraint>();

/** Reads the `type` of a variable. With any problem, the type is dynamic. */
export function readTypeConstraint(expression: Expression): TypeConstraint {
  let constraint = constraints.get(expression);
  if (!constraint) constraints.set(expression, (constraint = readVariableType(expression)));
  return constraint;
}

function readVariableType(expression: Expression): TypeConstraint {
  if (expression.kind === 'string') {
    const modern = LEGACY_TYPES.get(expression.value);
    const summary = modern ? 'Invalid quoted type constraints' : 'Invalid legacy variable type hint';
    const detail = `A type is no longer written in quotes${modern ? `: write ${modern}` : ''}.`;
    return { type: DYNAMIC, problems: [{ span: expression, summary, detail, legacy: true }] };
  }
  const kind = keywordOf(expression);
  if (kind === 'list' || kind === 'map') return { type: { kind, element: DYNAMIC }, problems: [] };
  return readTypeExpression(expression, evaluateConstant);
}

/** Fills in the defaults of optional attributes and converts, as Terraform does for a variable. */
export const applyConstraint = (value: Value, { type, defaults }: Omit<TypeConstraint, 'problems'>): Value | Failure =>
  convert(defaults ? applyDefaults(value, defaults) : value, type);
