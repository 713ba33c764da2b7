import { pendingOn } from '../../../values/causes';
import { choose } from '../../../values/choice';
import { convert } from '../../../values/convert';
import type { Failure } from '../../../values/failure';
import { fail } from '../../../values/failure';
import { familyOfValue } from '../../../values/parts';
import { isNeverNull, refine, refinementsOf } from '../../../values/refinements';
import type { Type } from '../../../values/type';
import { BOOL, DYNAMIC, STRING, hasDynamic } from '../../../values/type';
import { unify } from '../../../values/unify';
import type { Refinements, Value } from '../../../values/value';
import {
  NOT_NULL,
  hasHiddenType,
  isPending,
  opaqueOf,
  typeKindOf,
  typeOf,
  withHiddenType,
} from '../../../values/value';
import type { CallContext, FunctionDefinition, Parameter } from '../definition';
import { ORDERED, anything, requireKind } from './arguments';

interface Rule {
  readonly name: string;
  readonly type: Type;
  /** Whether the value counts as empty, or undefined if it is opaque and may. */
  isEmpty(value: Value): boolean | undefined;
  /** What holds of an opaque value that is not empty. */
  readonly refinements: Refinements;
}

function firstNotEmpty(args: readonly Value[], rule: Rule, { call }: CallContext): Value | undefined {
  const doubtful: Value[] = [];
  let last: Value | undefined;
  for (const value of args) {
    const empty = isPending(value) ? false : rule.isEmpty(value);
    if (empty === undefined) doubtful.push(value);
    if (empty !== false) continue;
    last = isPending(value) ? pendingOn(rule.type, [value]) : value;
    break;
  }
  const outcomes = doubtful.map((value) => refine(value, rule.refinements));
  if (last) outcomes.push(refine(last, NOT_NULL));
  if (outcomes.length <= 1) return outcomes[0];
  return choose(outcomes, { selector: opaqueOf(BOOL, rule.name, doubtful), condition: call });
}

function coalescedType(args: readonly Value[]): Type | undefined {
  if (!args.some(hasHiddenType)) return unify(args.map(typeOf));
  const families = new Set(args.map(familyOfValue).filter((family) => family !== 'dynamic'));
  if (families.size > 1) return undefined;
  if (args.some((value) => typeKindOf(value) === 'string')) return STRING;
  const types = args.map(typeOf);
  return (types.some(hasDynamic) ? undefined : unify(types)) ?? DYNAMIC;
}

function coalesce(args: readonly Value[], context: CallContext): Value | Failure {
  const type = coalescedType(args);
  if (!type) return fail('the arguments have no type in common');
  const hidden = args.some(hasHiddenType);
  const values = args.map((value) => {
    const converted = convert(value, type);
    const result = converted.kind === 'failure' ? value : converted;
    return hidden ? withHiddenType(result) : result;
  });
  const isEmpty = (value: Value): boolean | undefined => {
    if (value.kind !== 'opaque') return value.kind === 'null' || (value.kind === 'string' && value.value === '');
    const mayBeText = value.type.kind === 'string' || value.type.kind === 'dynamic';
    return isNeverNull(value) && (!mayBeText || value.refinements.prefix) ? false : undefined;
  };
  const result = firstNotEmpty(values, { name: 'coalesce', type, isEmpty, refinements: NOT_NULL }, context);
  return result ?? fail('every argument is null or an empty string');
}

function coalesceList(args: readonly Value[], context: CallContext): Value | Failure {
  for (const [i, value] of args.entries()) {
    if (isPending(value)) break;
    if (value.kind === 'null' && value.type.kind === 'dynamic') return fail('a list or a tuple is required', i);
    const failure = requireKind(value, ORDERED, i);
    if (failure) return failure;
  }
  const isEmpty = (value: Value): boolean | undefined => {
    const { minLength = 0, maxLength } = refinementsOf(value);
    if (value.kind === 'null' || maxLength === 0) return true;
    return minLength > 0 && isNeverNull(value) ? false : undefined;
  };
  const rule = { name: 'coalescelist', type: DYNAMIC, isEmpty, refinements: { notNull: true, minLength: 1 } };
  return firstNotEmpty(args, rule, context) ?? fail('every argument is empty');
}

const candidates = (name: string): Parameter => ({ ...anything(name), allowMarked: false });

export const fallbackFunctions: readonly FunctionDefinition[] = [
  {
    name: 'coalesce',
    description: 'Gives the first argument that is neither null nor an empty string.',
    parameters: [],
    variadic: candidates('values'),
    returns: DYNAMIC,
    constantTime: true,
    call: coalesce,
  },
  {
    name: 'coalescelist',
    description: 'Gives the first list that is not empty.',
    parameters: [],
    variadic: candidates('lists'),
    returns: DYNAMIC,
    constantTime: true,
    call: coalesceList,
  },
];
