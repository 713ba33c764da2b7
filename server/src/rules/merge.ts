import { endOf, fileOf, startOf } from '../syntax/span';
import type { Finding, Severity } from './rule';

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, information: 2, hint: 3 };

/** Codes whose findings may well lie inside an expression without being why it fails. */
const HARMLESS = new Set(['unused-declaration', 'redundant-depends-on', 'hash-of-encoded-text']);

/**
 * One file's findings, each said once. `written` come from its text alone, `planned` from evaluation, once for each caller
 * and instance. Of several at one place the most severe stands, and among those the first.
 */
export function mergeFindings(written: readonly Finding[], planned: readonly Finding[]): Finding[] {
  const ofText = [...written];
  let explainer: ((failure: Finding) => number) | undefined;
  const byPlace = new Map<string, Finding>();
  for (const finding of planned) {
    const at = finding.code === 'invalid-value' ? (explainer ??= explainerAmong(written))(finding) : -1;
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

/** Gives the index of the first fault that overlaps a failure, or -1. A file may have very many of both. */
function explainerAmong(written: readonly Finding[]): (failure: Finding) => number {
  const sorted = written
    .flatMap(({ severity, code, span }, index) =>
      severity === 'hint' || HARMLESS.has(code) ? [] : { index, start: startOf(span), end: endOf(span) },
    )
    .sort((a, b) => a.start - b.start);
  let furthest = 0;
  const faults = sorted.map((fault) => ({ ...fault, reach: (furthest = Math.max(furthest, fault.end)) }));
  return ({ span }) => {
    let low = 0;
    for (let high = faults.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((faults[middle]?.reach ?? 0) > startOf(span)) high = middle;
      else low = middle + 1;
    }
    let first = -1;
    for (let fault = faults[low]; fault && fault.start < endOf(span); fault = faults[++low]) {
      if (fault.end > startOf(span) && (first < 0 || fault.index < first)) first = fault.index;
    }
    return first;
  };
}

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
