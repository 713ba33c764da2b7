import type { Work } from '../plan/graph';
import type { Span } from '../syntax/span';
import { RULES } from './all';
import type { Finding, Report, Rule } from './rule';

/** Thousands of instances may fail at one place, where only one finding is shown. */
const MAX_PER_PLACE = 16;

/** Told of a bug of ours. Without one, it is thrown. */
export type BugHandler = ((error: unknown, context: string) => void) | undefined;

/**
 * Lets every rule look at something. A bug in one rule costs only that rule's findings.
 * `onErrors` is given the findings so far whenever a rule has added an error.
 */
export function* runRules(
  check: (rule: Rule, report: Report) => void,
  onBug: BugHandler,
  onErrors?: (findings: readonly Finding[]) => void,
): Work<Finding[]> {
  const findings: Finding[] = [];
  for (const rule of RULES) {
    const { code, severity } = rule;
    const places = new Map<Span, number>();
    const report: Report = (span, message, more) => {
      const count = places.get(span) ?? 0;
      places.set(span, count + 1);
      if (count < MAX_PER_PLACE) findings.push({ code, span, message, ...more, severity: more?.severity ?? severity });
    };
    const before = findings.length;
    try {
      check(rule, report);
    } catch (error) {
      if (!onBug) throw error;
      onBug(error, `rule ${code}`);
    }
    if (onErrors && findings.slice(before).some((finding) => finding.severity === 'error')) onErrors([...findings]);
    yield;
  }
  return findings;
}
