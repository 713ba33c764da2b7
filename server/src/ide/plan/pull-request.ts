import { pathText } from '../../plan/arguments';
import type { PlanError, PredictedChange, Prediction } from '../../plan/prediction';
import { counted, listed } from '../../plan/wording';
import { codeFence, escapeMarkdown, inlineCode, paragraphs } from '../markdown';
import { changeLines, fateOf, remarksOn } from './change';
import { gapsOf } from './gaps';
import type { Locate } from './locate';
import { outputChanges } from './outputs';
import { printable } from './printable';
import { summaryLine } from './summary';
import { DISCLAIMER } from './text';

/** A comment on GitHub holds 65,536 characters. Each part gets a share of them. */
const ROOM = { errors: 8000, gaps: 4000, list: 16_000, details: 32_000 };
const MAX_DETAIL_LINES = 60;

/** What loses data comes first. */
const GRAVITY = ['delete', 'forget', 'update', 'create', 'read', 'no-op'] as const;

const text = (line: string): string => escapeMarkdown(printable(line));
const code = (line: string): string => inlineCode(printable(line));

/** A prediction as a comment on a pull request: the sum, the errors, one line for each change, and the folded plan. */
export function renderMarkdown(prediction: Prediction, assumptions: string, locate: Locate): string {
  const { changes, errors, plan } = prediction;
  const outputs = outputChanges(prediction).map(({ name }) => code(name));
  const sum = changes.length + outputs.length + errors.length > 0 ? summaryLine(prediction) : 'No changes.';
  const gravity = ({ actions }: PredictedChange): number => GRAVITY.findIndex((verb) => actions.includes(verb));
  const gravestFirst = changes.toSorted((a, b) => gravity(a) - gravity(b));
  const problemItem = ({ summary, detail, span }: PlanError): string => {
    const { file, line } = locate(span);
    return `- **${text(summary)}** (${code(`${file}:${line}`)}). ${text(detail)}`.trimEnd();
  };
  const gaps = fitting(gapsOf(prediction), ROOM.gaps, 'warning', problemItem);
  const details = fitting(gravestFirst, ROOM.details, 'change', (change) =>
    [...changeLines(plan.graph, change, MAX_DETAIL_LINES).map(asDiff), ''].join('\n'),
  );
  const moreOutputs = outputs.length > 20 ? [`${outputs.length - 20} more`] : [];
  return `${paragraphs(
    '### Predicted plan',
    `**${errors.length > 0 ? `This plan fails with ${counted(errors.length, 'error')}.` : sum}**`,
    fitting(errors, ROOM.errors, 'error', problemItem),
    errors.length > 0 && changes.length > 0 && 'What does not depend on the errors:',
    fitting(gravestFirst, ROOM.list, 'change', listItem),
    outputs.length > 0 && `Outputs that change: ${listed([...outputs.slice(0, 20), ...moreOutputs])}.`,
    gaps && `**This prediction is incomplete.**\n\n${gaps}`,
    details &&
      `<details><summary>The changes in detail</summary>\n\n${codeFence(details.trimEnd(), 'diff')}\n\n</details>`,
    `<sub>${DISCLAIMER} ${text(assumptions.replaceAll('\n', ' '))}</sub>`,
  )}\n`;
}

function listItem(change: PredictedChange): string {
  const fate = text(fateOf(change));
  const paths = [...new Set(change.replacePaths.map((path) => code(pathText(path))))];
  const remarks = [...(paths.length > 0 ? [`because of ${listed(paths)}`] : []), ...remarksOn(change).map(text)];
  const stressed = change.actions.includes('delete') ? `**${fate}**` : fate;
  return `- ${code(change.address)} ${stressed}${remarks.length > 0 ? ` (${remarks.join('; ')})` : ''}`;
}

/** A diff is coloured by its first column. */
const asDiff = (line: string): string =>
  line.replace(/^( +)([-+~]) /, (_, space: string, sign: string) => `${sign === '~' ? '!' : sign}${space} `);

/** As many whole items as there is room for, and a count of the rest. */
function fitting<T>(items: readonly T[], room: number, noun: string, render: (item: T) => string): string {
  let result = '';
  for (const [i, item] of items.entries()) {
    const rendered = render(item);
    if (result.length + rendered.length > room) return `${result}\n… and ${counted(items.length - i, `more ${noun}`)}.`;
    result += `${rendered}\n`;
  }
  return result.trimEnd();
}
