import { pendingOn, standIn, undecidedOn } from '../../values/causes';
import type { Failure } from '../../values/failure';
import { fail } from '../../values/failure';
import { refine } from '../../values/refinements';
import type { Type } from '../../values/type';
import { BOOL, DYNAMIC } from '../../values/type';
import type { Value } from '../../values/value';
import {
  NOT_NULL,
  containsMaybe,
  containsOpaque,
  deepMarks,
  hasHiddenType,
  isPending,
  typeKindOf,
  unknownOf,
  withMarks,
  withoutMarksDeep,
} from '../../values/value';
import type { CallContext, FunctionDefinition, Parameter } from './definition';

type Caller = Omit<CallContext, 'returnType'>;

const EXTRA: Parameter = { name: 'extra', type: DYNAMIC };

export const parameterAt = ({ parameters, variadic }: FunctionDefinition, index: number): Parameter =>
  parameters[index] ?? variadic ?? EXTRA;

/** Calls a function with arguments of the right number and types, unless one is in a state that it does not take. */
export function invoke(definition: FunctionDefinition, given: readonly Value[], caller: Caller): Value | Failure {
  let marks = 0;
  let untyped: Value | undefined;
  const args: Value[] = [];
  for (const [i, argument] of given.entries()) {
    const parameter = parameterAt(definition, i);
    if (argument.kind === 'null' && !parameter.allowNull && !untyped) return fail('it must not be null', i);
    if (argument.kind !== 'opaque' && !parameter.allowDynamic && typeKindOf(argument) === 'dynamic')
      untyped ??= argument;
    if (!parameter.allowMarked) marks |= deepMarks(argument);
    args.push(parameter.allowMarked ? argument : withoutMarksDeep(argument));
  }
  // A maybe has a type for Terraform, unless it is unknown.
  if (untyped && untyped.kind !== 'maybe') {
    return withMarks(
      untyped.kind === 'null' ? unknownOf(DYNAMIC, []) : pendingOn(DYNAMIC, awaited(definition, args)),
      marks,
    );
  }
  const result = untyped
    ? pendingOn(staticType(definition), awaited(definition, args))
    : callTyped(definition, args, caller);
  if (result.kind !== 'failure')
    return withMarks(definition.notNull && !untyped ? refine(result, NOT_NULL) : result, marks);
  return result.limit || !args.some((argument) => argument.kind === 'maybe') ? result : undecidedOn(DYNAMIC, args);
}

const staticType = ({ returns }: FunctionDefinition): Type => (typeof returns === 'function' ? DYNAMIC : returns);

/** The unknown and maybe arguments that cut the call short. */
const awaited = (definition: FunctionDefinition, args: readonly Value[]): Value[] =>
  args.filter((argument, i) => {
    const { allowUnknown, allowDynamic } = parameterAt(definition, i);
    return isPending(argument) && (!allowUnknown || (!allowDynamic && argument.type.kind === 'dynamic'));
  });

function callTyped(definition: FunctionDefinition, args: readonly Value[], caller: Caller): Value | Failure {
  const { returns, name } = definition;
  const unseen = args.some(
    (arg, i) => !parameterAt(definition, i).allowOpaque && (containsOpaque(arg) || containsMaybe(arg)),
  );
  let returnType = typeof returns === 'function' ? returns(args) : returns;
  if (returnType.kind === 'failure') {
    if (!unseen || !args.some(hasHiddenType)) return returnType;
    returnType = DYNAMIC;
  }
  const waiting = args.some(isPending) ? awaited(definition, args) : [];
  if (waiting.length > 0) return pendingOn(returnType, waiting);
  const result = unseen
    ? standIn(returnType, name, args, caller.call)
    : definition.call(args, { ...caller, returnType });
  if (result.kind === 'failure' || !isPending(result) || result.type.kind !== 'bool') return result;
  return args.some(hasUnseenPrefix) ? undecidedOn(BOOL, [result]) : result;
}

/** Terraform may answer a question about such a string from a prefix that we do not have, or cannot rely on. */
const hasUnseenPrefix = (value: Value): boolean =>
  isPending(value) &&
  value.type.kind === 'string' &&
  Boolean(value.refinements.incomplete || (value.kind === 'maybe' && value.refinements.prefix));
