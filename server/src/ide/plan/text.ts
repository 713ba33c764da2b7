import type { PlanError, PredictedChange, Prediction } from '../../plan/prediction';
import { counted } from '../../plan/wording';
import type { OffsetRange, Span } from '../../syntax/span';
import { ACTIONS, changeLines, firstLines } from './change';
import { gapsOf } from './gaps';
import { type Locate, locateFromRoot } from './locate';
import { outputChanges } from './outputs';
import { printable } from './printable';
import { summaryLine } from './summary';
import { memberLines } from './value-lines';

/** Past this many lines a change gets only its heading, and past twice as many it is only counted. */
export const MAX_PLAN_LINES = 50_000;
export const MAX_CHANGE_LINES = 1000;
export const MAX_ERRORS_SHOWN = 100;
const PROSE_WIDTH = 76;

export interface PlanLink extends OffsetRange {
  /** The source that this stretch of the text stands for. */
  readonly span: Span;
}

export interface PlanText {
  readonly text: string;
  readonly links: readonly PlanLink[];
}

interface Line {
  readonly text: string;
  /** The first occurrence of `label` in the text leads to `span`. */
  readonly link?: { readonly label: string; readonly span: Span };
}

export const DISCLAIMER = 'This is a prediction, made without state, credentials or providers.';

const PLACEHOLDERS = [
  ['(known at plan time)', 'Terraform will have it; Plansight cannot see it'],
  ['(may be known only after apply)', 'Plansight cannot tell'],
] as const;

const plain = (...texts: readonly string[]): Line[] => texts.map((text) => ({ text }));

/** A prediction in the layout of `terraform plan`. `assumptions` is a sentence or two on what is taken to be applied. */
export function renderPlan(
  prediction: Prediction,
  assumptions: string,
  locate = locateFromRoot(prediction.plan.graph),
): PlanText {
  const { changes, errors } = prediction;
  const gaps = gapsOf(prediction);
  const body = [...resourceLines(prediction), ...outputLines(prediction)];
  const nothing =
    gaps.length > 0
      ? 'No changes in what Plansight can see.'
      : 'No changes. The infrastructure will match the configuration.';
  return joined([
    ...plain(DISCLAIMER, ...assumptions.split('\n').filter(Boolean)),
    ...(gaps.length > 0 ? plain(`It is incomplete: see ${counted(gaps.length, 'warning')} at the end.`) : []),
    ...(errors.length > 0 ? plain(`This plan fails: see ${counted(errors.length, 'error')} at the end.`) : []),
    ...plain(...legendOf(changes, body)),
    ...(body.length + errors.length > 0 ? body : plain('', nothing)),
    ...problemLines('Warning', gaps, locate),
    ...problemLines('Error', errors, locate),
  ]);
}

function legendOf(changes: readonly PredictedChange[], body: readonly Line[]): string[] {
  const used = new Set(changes.map(({ actions }) => actions.join()));
  const legend = [
    ...[...ACTIONS].filter(([actions]) => used.has(actions)).map(([, { symbol, legend }]) => `${symbol} ${legend}`),
    ...(body.some(({ text }) => /^ +\? /.test(text)) ? ['  ? a value that may or may not change'] : []),
    ...PLACEHOLDERS.filter(([placeholder]) => body.some(({ text }) => text.includes(placeholder))).map(
      ([placeholder, meaning]) => `    ${placeholder}: ${meaning}`,
    ),
  ];
  return legend.length > 0 ? ['', 'Symbols:', ...legend] : [];
}

function resourceLines(prediction: Prediction): Line[] {
  const { changes, plan } = prediction;
  if (changes.length === 0) return [];
  const lines = plain('', 'Terraform is predicted to perform the following actions:');
  for (const [i, change] of changes.entries()) {
    if (lines.length > 2 * MAX_PLAN_LINES) {
      lines.push(...plain('', `  # (${counted(changes.length - i, 'more change')} not shown)`));
      break;
    }
    const isBrief = lines.length > MAX_PLAN_LINES;
    const [heading = '', ...rest] = changeLines(plan.graph, change, isBrief ? 0 : MAX_CHANGE_LINES);
    // A block that is gone has its place only in the baseline.
    const isWritten = !change.deletion || change.deletion.declared;
    const link = isWritten ? { label: change.address, span: change.node.declaration.header } : undefined;
    lines.push({ text: '' }, { text: heading, link }, ...(isBrief ? [] : plain(...rest)));
  }
  return [...lines, ...plain('', summaryLine(prediction))];
}

function outputLines(prediction: Prediction): Line[] {
  const changes = outputChanges(prediction);
  if (changes.length === 0) return [];
  const headers = new Map(changes.map(({ name, output }) => [name, output?.header]));
  const texts = firstLines(
    memberLines(
      changes.map(({ name, slot }) => [name, slot]),
      'block',
    ),
    MAX_PLAN_LINES,
  );
  const lines = texts.map((text): Line => {
    const label = /^ {2}[-+~?] (\S+)/.exec(text)?.[1] ?? '';
    const span = headers.get(label);
    return { text, link: span && { label, span } };
  });
  return [...plain('', 'Changes to Outputs:'), ...lines];
}

function problemLines(severity: 'Warning' | 'Error', problems: readonly PlanError[], locate: Locate): Line[] {
  const lines = problems.slice(0, MAX_ERRORS_SHOWN).flatMap(({ summary, detail, span }) => {
    const { file, line } = locate(span);
    const label = `${file} line ${line}`;
    return [
      ...plain('', `${severity}: ${summary}`, ''),
      { text: `  on ${label}`, link: { label, span } },
      ...(detail
        ? plain(
            '',
            ...detail
              .split('\n')
              .flatMap(wrapped)
              .map((text) => `  ${text}`),
          )
        : []),
    ];
  });
  const rest = problems.length - MAX_ERRORS_SHOWN;
  return rest > 0 ? [...lines, ...plain('', `And ${counted(rest, `more ${severity.toLowerCase()}`)}.`)] : lines;
}

/** Breaks prose between words. A longer word has a line to itself. */
function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= PROSE_WIDTH) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

function joined(lines: readonly Line[]): PlanText {
  let text = '';
  const links: PlanLink[] = [];
  for (const line of lines) {
    const shown = printable(line.text);
    const label = printable(line.link?.label ?? '');
    const start = text.length + shown.indexOf(label);
    if (line.link && start >= text.length) links.push({ start, end: start + label.length, span: line.link.span });
    text += `${shown}\n`;
  }
  return { text, links };
}
