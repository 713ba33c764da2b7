import type { Expression } from '../syntax/tree';
import type { Value } from '../values/value';
import { UNDECIDED, isWhollyKnown } from '../values/value';
import { evaluate } from './evaluate';
import type { Problem } from './problem';

/** For defaults and variable files, where names and functions are not allowed. Undecided if the value needs any. */
export function evaluateConstant(expression: Expression, problems: Problem[] = []): Value {
  const value = evaluate(expression, undefined, problems);
  return isWhollyKnown(value) ? value : UNDECIDED;
}
