import type { Span } from '../syntax/span';
import type { Call, Expression } from '../syntax/tree';
import { pendingOn, standIn } from '../values/causes';
import { convert } from '../values/convert';
import type { Failure } from '../values/failure';
import { familyOfValue, hasHiddenMembers, spelledOut } from '../values/parts';
import { DYNAMIC } from '../values/type';
import type { Value } from '../values/value';
import {
  SENSITIVE,
  UNDECIDED,
  deepMarks,
  hasHiddenType,
  isPending,
  isSequence,
  nullOf,
  sizeOf,
  withMarks,
} from '../values/value';
import { evaluateCan, evaluateTry } from './attempt';
import { applyDefaults } from './defaults';
import type { FunctionDefinition } from './functions/definition';
import { joinedArguments } from './functions/expansion';
import { invoke, parameterAt } from './functions/invoke';
import { allFunctions, findFunction } from './functions/table';
import type { Run } from './run';
import { FAILED } from './run';
import type { Host } from './scope';
import { readTypeExpression } from './type-expression';

const LEGACY_FUNCTIONS = new Map([
  ['list', 'tolist([...])'],
  ['map', 'tomap({...})'],
]);

export function evaluateCall(call: Call, run: Run): Value {
  run.inputs++;
  const host = run.scope?.host;
  if (!host) return UNDECIDED;
  const definition = findFunction(call.name.text, host.dialect);
  if (!definition) return callUndefined(call, host, run);
  const [first, second] = call.args;
  if (!call.expandsLast) {
    if (definition.name === 'try') return evaluateTry(call, run);
    if (!checkCount(definition, call.args.length, call, run)) return FAILED;
    if (definition.name === 'can' && first) return evaluateCan(first, call, run);
    if (definition.name === 'convert' && first && second)
      return callConvert(definition, call, [first, second], host, run);
  }
  const before = run.problems.length;
  const given = call.args.map((argument) => run.value(argument));
  const args = call.expandsLast ? expand(definition, given, call, run) : given;
  if ('kind' in args) return run.failedSince(before) ? FAILED : args;
  return callWith(definition, args, call, host, run, before);
}

function callUndefined(call: Call, host: Host, run: Run): Value {
  const name = call.name.text;
  const before = run.problems.length;
  if (/^provider::[^:]+::[^:]+$/.test(name)) {
    const args = call.args.map((argument) => run.value(argument));
    if (run.failedSince(before)) return FAILED;
    const result = standIn(DYNAMIC, name + (call.expandsLast ? '...' : ''), args, call);
    run.risk(name, [result]);
    return withMarks(result, marksOfAll(args));
  }
  const replacement = LEGACY_FUNCTIONS.get(name.replace(/^core::/, ''));
  if (replacement) {
    const detail = `The function "${name}" was removed after Terraform 0.14. Write ${replacement} instead.`;
    return run.report(call, call.name, 'Error in function call', detail, { kind: 'legacy-function' });
  }
  const prefix = name.startsWith('core::') ? 'core::' : '';
  const candidates = allFunctions(host.dialect).map((definition) => prefix + definition.name);
  return run.report(call, call.name, 'Call to unknown function', `There is no function named "${name}".`, {
    kind: 'unknown-function',
    missingName: { name, span: call.name, candidates },
  });
}

const marksOfAll = (args: readonly Value[]): number => args.reduce((marks, arg) => marks | deepMarks(arg), 0);

function checkCount({ name, parameters, variadic }: FunctionDefinition, count: number, call: Call, run: Run): boolean {
  const missing = parameters[count];
  if (missing && !missing.optional) {
    const closing = { anchor: call.anchor, start: call.end - 1, end: call.end };
    run.report(call, closing, 'Not enough function arguments', `${name}() also needs the argument "${missing.name}".`);
    return false;
  }
  if (variadic || count <= parameters.length) return true;
  const detail = `${name}() takes at most ${parameters.length} argument${parameters.length === 1 ? '' : 's'}.`;
  run.report(call, argumentSpan(call, parameters.length), 'Too many function arguments', detail);
  return false;
}

const argumentSpan = (call: Call, index: number): Span =>
  call.args[index] ?? (call.expandsLast ? call.args.at(-1) : undefined) ?? call;

/** The arguments of `f(a, list...)`, or the result if they cannot be listed. */
function expand(
  definition: FunctionDefinition,
  given: readonly Value[],
  call: Call,
  run: Run,
): readonly Value[] | Value {
  const fixed = given.slice(0, -1);
  const last = spelledOut(given.at(-1) ?? UNDECIDED);
  const family = familyOfValue(last);
  if (last.kind === 'null' || (family !== 'sequence' && family !== 'dynamic' && last.kind !== 'maybe')) {
    const detail = 'The argument before "..." must be a list, a set or a tuple, and not null.';
    return run.report(call, argumentSpan(call, fixed.length), 'Invalid expanding argument value', detail);
  }
  if (isPending(last)) return pendingOn(DYNAMIC, [last]);
  if (isSequence(last) && !hasHiddenMembers(last)) {
    const args = [...fixed, ...last.items.map((item) => withMarks(item, last.marks))];
    return checkCount(definition, args.length, call, run) ? args : FAILED;
  }
  run.risk(`${definition.name}...`, given);
  if (definition.joins) return [...fixed, ...joinedArguments(last, definition.joins, call)];
  const type = typeof definition.returns === 'function' ? DYNAMIC : definition.returns;
  const result = standIn(type, `${definition.name}...`, given, call);
  // A function that is given its arguments one by one may not need those that are unknown.
  const lenient = definition.variadic?.allowUnknown && isPending(result);
  return withMarks(lenient ? UNDECIDED : result, marksOfAll(given));
}

function callWith(
  definition: FunctionDefinition,
  given: readonly Value[],
  call: Call,
  host: Host,
  run: Run,
  before: number,
): Value {
  const args = given.map((argument, i) => {
    const parameter = parameterAt(definition, i);
    const converted = convert(argument, parameter.type);
    if (converted.kind !== 'failure') return converted;
    return reportFailure(definition, { ...converted, argument: i }, run.secret, call, run);
  });
  if (run.failedSince(before)) return FAILED;
  if (!definition.constantTime && !run.charge(workFor(definition, args), call)) return UNDECIDED;
  const result = invoke(definition, args, { host, call, evaluate: (...nested) => run.nested(...nested) });
  if (result.kind === 'failure') {
    if (result.limit) return run.refuse(call, result.message);
    return reportFailure(definition, result, run.secret || (marksOfAll(args) & SENSITIVE) !== 0, call, run);
  }
  if (!definition.constantTime) run.charge(lengthOf(result) >> 2, call);
  if (run.shared.risks && mayFail(definition, given, args, result)) run.risk(definition.name, [...given, result]);
  return run.bounded(result, call);
}

/** Whether a call that succeeded here could fail for some of the values that we cannot see. */
function mayFail(
  definition: FunctionDefinition,
  given: readonly Value[],
  args: readonly Value[],
  result: Value,
): boolean {
  if (definition.infallible) return false;
  // Even with known arguments: a file that we may not read may also be missing.
  if (result.kind === 'opaque') return true;
  return given.some((argument, i) => {
    if (argument.kind === 'opaque' || argument.kind === 'maybe' || argument !== args[i]) return true;
    const onlyMoved = parameterAt(definition, i).allowMarked;
    return !definition.constantTime && (!onlyMoved || hasHiddenType(argument));
  });
}

const lengthOf = (value: Value): number =>
  'items' in value
    ? value.items.length
    : value.kind === 'opaque'
      ? (value.parts?.length ?? 1)
      : 'entries' in value
        ? value.entries.size
        : sizeOf(value) >> 2;

/** A function that keeps marks where they are only moves members about. Any other may read all of them. */
const workFor = (definition: FunctionDefinition, args: readonly Value[]): number =>
  args.reduce((work, arg, i) => work + (parameterAt(definition, i).allowMarked ? lengthOf(arg) : sizeOf(arg)), 0) >> 4;

function reportFailure(definition: FunctionDefinition, failure: Failure, secret: boolean, call: Call, run: Run): Value {
  const { argument, missingFile } = failure;
  const reason = secret ? 'the reason is not shown, because a value is sensitive' : failure.message;
  const more =
    missingFile === undefined ? {} : { kind: 'missing-file' as const, path: secret ? undefined : missingFile };
  if (argument === undefined) {
    return run.report(call, call.name, 'Error in function call', `${definition.name}() fails: ${reason}.`, more);
  }
  const detail = `For "${parameterAt(definition, argument).name}" of ${definition.name}(), ${reason}.`;
  return run.report(call, argumentSpan(call, argument), 'Invalid function argument', detail, more);
}

/** The second argument of `convert` is a type. The function gets a null of that type. */
function callConvert(
  definition: FunctionDefinition,
  call: Call,
  [value, type]: [Expression, Expression],
  host: Host,
  run: Run,
): Value {
  const before = run.problems.length;
  const constraint = readTypeExpression(type, (expression, problems) => run.nested(expression, undefined, problems));
  for (const { span, summary, detail } of constraint.problems) run.report(call, span, summary, detail);
  const result = callWith(definition, [run.value(value), nullOf(constraint.type)], call, host, run, before);
  return constraint.defaults ? applyDefaults(result, constraint.defaults) : result;
}
