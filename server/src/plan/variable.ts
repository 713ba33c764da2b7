import type { Variable } from '../config/declarations';
import { evaluateConstant } from '../eval/constant';
import { applyConstraint, readTypeConstraint } from '../eval/type-constraint';
import type { Attribute, Expression, SourceFile } from '../syntax/tree';
import { maybeOf, NOT_NULL, opaqueOf, UNDECIDED, type Value, withMarks } from '../values/value';
import { holds } from './conditions';
import type { Evaluation } from './evaluation';
import type { ModuleInstance, Result, Site } from './results';
import { marksOf, typeOfVariable, validatedValue } from './validate';

/** The argument that a caller passes for a variable, and where that is evaluated. */
export function argumentFor(
  variable: Variable,
  instance: ModuleInstance,
): { input: Attribute; site: Site } | undefined {
  const { caller, place, member } = instance;
  const call = place.call?.declaration;
  const input = call?.kind === 'call' ? call.inputs.get(variable.name.text) : undefined;
  return input && caller && place.call && { input, site: { node: place.call, instance: caller, member } };
}

/** The last of the variable files that sets a variable wins. */
export function settingFor(variable: Variable, files: readonly SourceFile[]): Attribute | undefined {
  for (const file of files.toReversed()) {
    const setting = file.body.attributes.find(({ name }) => name.text === variable.name.text);
    if (setting) return setting;
  }
  return undefined;
}

export function evaluateVariable(evaluation: Evaluation, variable: Variable): Result {
  const given = givenValue(evaluation, variable);
  const value = withMarks(finalValue(evaluation, variable, given), marksOf(variable));
  const { instance } = evaluation;
  if (variable.validations.length === 0) return evaluation.result(value);
  const scope = evaluation.scope(evaluation.site(), value);
  // A default that fails is the caller's to mend, by passing a value.
  const { caller, place, member } = instance;
  const call = caller && place.call && { node: place.call, instance: caller, member };
  const span = given?.expression ?? (call?.node.declaration ?? variable).header;
  const site = given?.site ?? call ?? scope.site;
  const isValid = holds(evaluation, variable.validations, scope, 'Invalid value for variable', { span, site });
  return evaluation.result(isValid ? value : withMarks(UNDECIDED, marksOf(variable)));
}

interface Given {
  readonly value: Value;
  readonly expression: Expression | undefined;
  readonly site: Site;
}

function givenValue(evaluation: Evaluation, variable: Variable): Given | undefined {
  const { plan, instance } = evaluation;
  const site = evaluation.site();
  if (instance.caller) {
    const argument = argumentFor(variable, instance);
    if (!argument) return undefined;
    const expression = argument.input.value;
    return { value: evaluation.evaluate(expression, evaluation.scope(argument.site)), expression, site: argument.site };
  }
  if (evaluation.validating) return { value: validatedValue(evaluation, evaluation.node), expression: undefined, site };
  const expression = plan.options.openInputs ? undefined : settingFor(variable, plan.graph.variableFiles)?.value;
  if (expression) return { value: evaluateConstant(expression), expression, site };
  if (variable.default && !plan.options.openInputs) return undefined;
  const refinements = variable.nullable ? undefined : NOT_NULL;
  evaluation.restsOnMore();
  const former = plan.scenario.kind === 'applied' ? plan.scenario.baseline?.renamedInput : undefined;
  const identity = former?.to === variable.address ? former.from : variable.address;
  return { value: opaqueOf(typeOfVariable(variable), identity, [], { refinements }), expression, site };
}

function finalValue(evaluation: Evaluation, variable: Variable, given: Given | undefined): Value {
  const isRefused = given?.value.kind === 'null' && !variable.nullable;
  if (!given || (isRefused && variable.default)) return defaultOf(variable);
  const converted = variable.type ? applyConstraint(given.value, readTypeConstraint(variable.type)) : given.value;
  if (converted.kind !== 'failure' && !isRefused) return converted;
  const { name, type } = variable;
  const secret = variable.sensitive && converted.kind === 'failure';
  const reason = converted.kind === 'failure' ? converted.message : 'it may not be null';
  evaluation.problems.push({
    kind: 'invalid-value',
    summary: isRefused ? 'Required variable not set' : 'Invalid value for input variable',
    detail: `This value is not suitable for var.${name.text}${secret ? '' : `: ${reason}`}.`,
    span: given.expression ?? variable.header,
    rule: type,
    site: given.site,
  });
  return maybeOf(typeOfVariable(variable));
}

const defaults = new WeakMap<Variable, Value>();

/** A missing argument, and a default that does not fit, are reported without a plan. */
function defaultOf(variable: Variable): Value {
  let value = defaults.get(variable);
  if (!value) {
    const written = variable.default ? evaluateConstant(variable.default) : UNDECIDED;
    const converted = variable.type ? applyConstraint(written, readTypeConstraint(variable.type)) : written;
    defaults.set(variable, (value = converted.kind === 'failure' ? UNDECIDED : converted));
  }
  return value;
}
