import { pendingOn } from '../../../values/causes';
import type { Origin } from '../../../values/choice';
import { conditionOf, sharedType } from '../../../values/choice';
import type { Failure } from '../../../values/failure';
import { fail } from '../../../values/failure';
import { toBigInt } from '../../../values/number';
import type { Type } from '../../../values/type';
import { DYNAMIC, hasDynamic } from '../../../values/type';
import { aTypeName } from '../../../values/type-text';
import type { Value } from '../../../values/value';
import { isMapping, isPending, isSequence, typeKindOf, typeOf } from '../../../values/value';
import type { CallContext, Parameter } from '../definition';

/** A parameter whose function deals with unknown, maybe and opaque arguments itself. */
export const inAnyState = (name: string, type: Type = DYNAMIC): Parameter => ({
  name,
  type,
  allowUnknown: true,
  allowOpaque: true,
});

/** The same, for a function that leaves marks on the members that have them. */
export const marked = (name: string, type: Type = DYNAMIC): Parameter => ({
  ...inAnyState(name, type),
  allowMarked: true,
});

/** A parameter that takes whatever it is given. */
export const anything = (name: string): Parameter => ({ ...marked(name), allowNull: true, allowDynamic: true });

/** The result if an argument is unknown or maybe. As in Terraform, it has none of the marks that a call would keep. */
export function awaiting(args: readonly Value[], type: () => Type): Value | undefined {
  return args.some(isPending) ? pendingOn(type(), args.filter(isPending)) : undefined;
}

/** Fails unless the value has one of these kinds of type, or one that we cannot see. */
export function requireKind(value: Value, kinds: readonly Type['kind'][], argument: number): Failure | undefined {
  const kind = typeKindOf(value);
  if (kind === 'dynamic' || kinds.includes(kind)) return undefined;
  const wanted = kinds.map((name) => `${name === 'object' ? 'an' : 'a'} ${name}`);
  const choices = `${wanted.slice(0, -1).join(', ')} or ${wanted.at(-1)}`;
  return fail(`${choices} is required, but this is ${aTypeName(typeOf(value))}`, argument);
}

export const SEQUENCES = ['list', 'set', 'tuple'] as const;
export const ORDERED = ['list', 'tuple'] as const;
export const MAPPINGS = ['map', 'object'] as const;

export const itemsOf = (value: Value): readonly Value[] => (isSequence(value) ? value.items : []);
export const entriesOf = (value: Value): ReadonlyMap<string, Value> => (isMapping(value) ? value.entries : new Map());

/** The element type of a new collection: where `wanted` leaves it open, the members decide. */
export const elementTypeIn = (members: readonly Value[], wanted: Type): Type =>
  members.length > 0 && hasDynamic(wanted) ? sharedType(members) : wanted;

export const marksOf = (values: readonly Value[]): number => values.reduce((marks, value) => marks | value.marks, 0);

/** Undefined unless the value is a known whole number of at most 64 bits. */
export function wholeNumber(value: Value): bigint | undefined {
  const whole = value.kind === 'number' ? toBigInt(value.value) : undefined;
  return whole !== undefined && BigInt.asIntN(64, whole) === whole ? whole : undefined;
}

export const NOT_WHOLE = 'a whole number is required';

export const originOf = (operation: string, args: readonly Value[], { call }: CallContext): Origin => ({
  operation,
  inputs: args,
  condition: conditionOf(args, call),
});
