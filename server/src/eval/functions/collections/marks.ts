import { pendingOn } from '../../../values/causes';
import { BOOL, DYNAMIC } from '../../../values/type';
import type { Value } from '../../../values/value';
import {
  EPHEMERAL,
  FALSE,
  NOT_NULL,
  NULL,
  SENSITIVE,
  TRUE,
  deepMarks,
  isPending,
  mapMembers,
  nullOf,
  opaqueOf,
  typeOf,
  withMarks,
  withoutMarks,
} from '../../../values/value';
import type { FunctionDefinition } from '../definition';
import { anything } from './arguments';

function withoutEphemeral(value: Value): Value {
  if (!(deepMarks(value) & EPHEMERAL)) return value;
  if (!(value.marks & EPHEMERAL)) {
    const result = mapMembers(value, withoutEphemeral);
    return result.kind === 'opaque' ? { ...result, term: { operation: 'ephemeralasnull', inputs: [value] } } : result;
  }
  return withMarks(isPending(value) ? pendingOn(value.type, [value]) : nullOf(typeOf(value)), value.marks & ~EPHEMERAL);
}

function isSensitive(value: Value): Value {
  // An opaque value has the marks of every outcome, and may have some from a provider that we know nothing of.
  if (value.kind === 'opaque' && value.term.inputs.length > 0) {
    return opaqueOf(BOOL, `issensitive ${value.marks}`, [value], { refinements: NOT_NULL });
  }
  if (value.marks & SENSITIVE) return TRUE;
  return isPending(value) ? pendingOn(BOOL, [value]) : FALSE;
}

const onMarks = (name: string, description: string, change: (value: Value) => Value): FunctionDefinition => ({
  name,
  description,
  parameters: [anything('value')],
  returns: name === 'issensitive' ? BOOL : DYNAMIC,
  constantTime: true,
  infallible: true,
  call: ([value = NULL]) => change(value),
});

export const markFunctions: readonly FunctionDefinition[] = [
  onMarks('sensitive', 'Marks a value so that plans do not show it.', (value) => withMarks(value, SENSITIVE)),
  onMarks('nonsensitive', 'Takes the sensitive mark off a value.', (value) => withoutMarks(value, SENSITIVE)),
  onMarks('issensitive', 'Tells whether a value is marked as sensitive.', isSensitive),
  onMarks('ephemeralasnull', 'Replaces every ephemeral part of a value with null.', withoutEphemeral),
];
