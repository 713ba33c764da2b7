import { printable } from '../../ide/plan/printable';
import type { Finding, Severity } from '../../rules/rule';
import type { Places } from '../places';

const COMMANDS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

const escapeData = (lines: readonly string[]): string =>
  lines.map((line) => printable(line).replaceAll('%', '%25')).join('%0A');

const escapeProperty = (text: string): string =>
  escapeData(text.split('\n')).replaceAll(':', '%3A').replaceAll(',', '%2C');

/** Workflow commands, which GitHub Actions turns into annotations. */
export const githubReport = (findings: readonly Finding[], places: Places): string =>
  findings.map((finding) => `${annotation(finding, places)}\n`).join('');

function annotation({ code, severity, span, message, related = [], fixes }: Finding, places: Places): string {
  const { file, range } = places.of(span);
  const { start, end } = range;
  // GitHub takes columns only within one line, and its end is inclusive.
  const columns =
    start.line === end.line ? `,col=${start.column},endColumn=${Math.max(start.column, end.column - 1)}` : '';
  const lines = [
    ...message.split('\n'),
    ...related.map((step) => `${places.text(step.span)}: ${step.message}`),
    ...(fixes?.() ?? []).map(({ title }) => `Fix: ${title}`),
  ];
  const properties = `file=${escapeProperty(file)},line=${start.line},endLine=${end.line}${columns},title=${code}`;
  return `::${COMMANDS[severity]} ${properties}::${escapeData(lines)}`;
}
