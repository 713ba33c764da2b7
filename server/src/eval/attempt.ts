import type { Call, Expression } from '../syntax/tree';
import { undecidedOn } from '../values/causes';
import { choose, sharedType } from '../values/choice';
import { BOOL } from '../values/type';
import type { Value } from '../values/value';
import { FALSE, UNDECIDED, deepMarks, opaqueOf, withMarks } from '../values/value';
import { canOutcome, tryOutcome } from './functions/collections/attempts';
import type { Problem } from './problem';
import type { Run } from './run';

interface Attempt {
  readonly value: Value;
  readonly problems: readonly Problem[];
  /** What decides whether it succeeds, where we cannot see that. */
  readonly risks: readonly Value[];
}

function attempt(expression: Expression, run: Run): Attempt {
  const outer = run.shared.risks;
  const risks: Value[] = [];
  const before = run.problems.length;
  run.shared.risks = risks;
  const value = run.mutedValue(expression);
  run.shared.risks = outer;
  return { value, problems: run.takeProblems(before), risks };
}

/** `outcome` if the attempt succeeds, and `otherwise` if not. */
function eitherOutcome(outcome: Value, otherwise: Value, { risks }: Attempt, expression: Expression): Value {
  if (!risks.includes(UNDECIDED)) {
    return choose([outcome, otherwise], { selector: opaqueOf(BOOL, 'success', risks), condition: expression });
  }
  const marks = deepMarks(outcome) | deepMarks(otherwise);
  return withMarks(
    outcome.kind === 'maybe' ? outcome : undecidedOn(sharedType([outcome, otherwise]), [outcome, otherwise]),
    marks,
  );
}

export function evaluateCan(argument: Expression, call: Call, run: Run): Value {
  const tried = attempt(argument, run);
  if (tried.problems.length > 0) return FALSE;
  const outcome = canOutcome(tried.value, call);
  return tried.risks.length > 0 ? eitherOutcome(outcome, FALSE, tried, argument) : outcome;
}

export function evaluateTry(call: Call, run: Run): Value {
  const successes: [Attempt, Expression][] = [];
  let last: Problem | undefined;
  for (const argument of call.args) {
    const tried = attempt(argument, run);
    last = tried.problems[0] ?? last;
    if (tried.problems.length > 0) continue;
    successes.push([tried, argument]);
    if (tried.risks.length === 0) break;
  }
  const [final] = successes.pop() ?? [];
  if (!final) {
    const detail = last
      ? `Every argument of try() fails. The last: ${last.detail}`
      : 'try() needs at least one argument.';
    return run.report(call, call.name, 'Error in function call', detail);
  }
  // If even the last resort may fail, so may this call.
  run.shared.risks?.push(
    ...(final.risks.length > 0 ? [...successes.flatMap(([tried]) => tried.risks), ...final.risks] : []),
  );
  return successes.reduceRight(
    (otherwise, [tried, argument]) => eitherOutcome(tryOutcome(tried.value, call), otherwise, tried, argument),
    tryOutcome(final.value, call),
  );
}
