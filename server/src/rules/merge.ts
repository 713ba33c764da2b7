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
  const faults = written.filter(({ code, severity }) => severity !== 'hint' && !HARMLESS.has(code));
  const isRepeat = (finding: Finding): boolean =>
    finding.code === 'invalid-value' && faults.some((f) => overlap(f, finding));
  const byPlace = new Map<string, Finding>();
  for (const finding of planned.filter((candidate) => !isRepeat(candidate))) {
    const key = `${finding.code} ${startOf(finding.span)} ${endOf(finding.span)}`;
    const other = byPlace.get(key);
    if (!other || RANK[finding.severity] < RANK[other.severity]) byPlace.set(key, finding);
  }
  return [...written, ...byPlace.values()].sort(
    (a, b) =>
      startOf(a.span) - startOf(b.span) ||
      RANK[a.severity] - RANK[b.severity] ||
      (a.code < b.code ? -1 : Number(a.code > b.code)),
  );
}

export function groupByFile(findings: Iterable<Finding>): Map<string, Finding[]> {
  const byFile = new Map<string, Finding[]>();
  for (const finding of findings) {
    const file = fileOf(finding.span);
    if (!byFile.get(file)?.push(finding)) byFile.set(file, [finding]);
  }
  return byFile;
}
