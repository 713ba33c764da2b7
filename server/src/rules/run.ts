import type { Work } from '../plan/graph';
import { RULES } from './all';
import type { Finding, Report, Rule } from './rule';

/** Told of a bug of ours. Without one, it is thrown. */
export type BugHandler = ((error: unknown, context: string) => void) | undefined;

/** Lets every rule look at something. A bug in one rule costs only that rule's findings. */
export function* runRules(check: (rule: Rule, report: Report) => void, onBug: BugHandler): Work<Finding[]> {
  const findings: Finding[] = [];
  for (const rule of RULES) {
    const { code, severity } = rule;
    try {
      check(rule, (span, message, more) =>
        findings.push({ code, span, message, ...more, severity: more?.severity ?? severity }),
      );
    } catch (error) {
      if (!onBug) throw error;
      onBug(error, `rule ${code}`);
    }
    yield;
  }
  return findings;
}
