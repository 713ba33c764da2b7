import type { Span } from '../../../syntax/span';
import { pendingOn } from '../../../values/causes';
import { BOOL, DYNAMIC } from '../../../values/type';
import type { Value } from '../../../values/value';
import { NULL, TRUE, containsPending, deepMarks, withMarks, containsUnknown } from '../../../values/value';
import type { FunctionDefinition } from '../definition';
import { anything } from './arguments';

/** What `try` gives for an argument without errors. One with an unknown part could still fail during apply. */
export function tryOutcome(value: Value, span: Span): Value {
  if (!containsPending(value)) return value;
  return withMarks(pendingOn(DYNAMIC, [value], span), containsUnknown(value) ? 0 : deepMarks(value));
}

export const canOutcome = (value: Value, span: Span): Value =>
  containsPending(value) ? pendingOn(BOOL, [value], span) : TRUE;

/** The evaluator catches the errors of the arguments. These calls serve `try(list...)`, whose members have none. */
export const attemptFunctions: readonly FunctionDefinition[] = [
  {
    name: 'try',
    description: 'Gives the first of its arguments that can be evaluated without an error.',
    parameters: [anything('expression')],
    variadic: anything('fallbacks'),
    returns: DYNAMIC,
    call: ([value = NULL], { call }) => tryOutcome(value, call),
  },
  {
    name: 'can',
    description: 'Tells whether an expression can be evaluated without an error.',
    parameters: [anything('expression')],
    returns: BOOL,
    call: ([value = NULL], { call }) => canOutcome(value, call),
  },
];
