import { endOf, fileOf, startOf } from '../syntax/span';
import type { Finding, Severity } from './rule';

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, information: 2, hint: 3 };

const overlap = (a: Finding, b: Finding): boolean => startOf(a.span) < endOf(b.span) && startOf(b.span) < endOf(a.span);

/** Codes whose findings may well lie inside an expression without being why it fails. */
const HARMLESS = new Set(['unused-declaration', 'redundant-depends-on', 'hash-of-encoded-text']);

/**
 * One file's findings, each said once. `written` come from its text alone, `planned` from evaluation, once for each caller
 * and instance. Of several at one place the most severe stands, and among those the first.
 */
export function mergeFindings(written: readonly Finding[], planned: readonly Finding[]): Finding[] {
  const ofText = [...written];
  const byPlace = new Map<string, Finding>();
  for (const finding of planned) {
    const at = finding.code === 'invalid-value' ? ofText.findIndex((fault) => explains(fault, finding)) : -1;
    const fault = ofText[at];
    if (fault) {
      // The text alone could not tell whether Terraform gets there.
      if (RANK[finding.severity] < RANK[fault.severity]) ofText[at] = { ...fault, severity: finding.severity };
      continue;
    }
    const key = `${finding.code} ${startOf(finding.span)} ${endOf(finding.span)}`;
    const other = byPlace.get(key);
    byPlace.set(key, other ? joined(other, finding) : finding);
  }
  return [...ofText, ...byPlace.values()].sort(
    (a, b) =>
      startOf(a.span) - startOf(b.span) ||
      RANK[a.severity] - RANK[b.severity] ||
      (a.code < b.code ? -1 : Number(a.code > b.code)),
  );
}

const explains = (fault: Finding, failure: Finding): boolean =>
  fault.severity !== 'hint' && !HARMLESS.has(fault.code) && overlap(fault, failure);

/** One plan may know enough for a fix where another does not. */
function joined(first: Finding, second: Finding): Finding {
  const [best, other] = RANK[second.severity] < RANK[first.severity] ? [second, first] : [first, second];
  if (!other.fixes) return best;
  const fixes = () => {
    const own = best.fixes?.() ?? [];
    return own.length > 0 ? own : (other.fixes?.() ?? []);
  };
  return { ...best, fixes };
}

export function groupByFile(findings: Iterable<Finding>): Map<string, Finding[]> {
  const byFile = new Map<string, Finding[]>();
  for (const finding of findings) {
    const file = fileOf(finding.span);
    if (!byFile.get(file)?.push(finding)) byFile.set(file, [finding]);
  }
  return byFile;
}
