import { printable } from '../../ide/plan/printable';
import { counted, listed } from '../../plan/wording';
import type { Finding, Severity } from '../../rules/rule';
import { fileOf, rangeOf } from '../../syntax/span';
import type { Places } from '../places';
import type { Paint, Style } from '../terminal';
import { excerptOf } from './excerpt';
import type { Secrets } from './secrets';

const STYLES: Readonly<Record<Severity, Style>> = {
  error: 'red',
  warning: 'yellow',
  information: 'blue',
  hint: 'cyan',
};

interface Context {
  readonly places: Places;
  readonly secrets: Secrets;
  readonly paint: Paint;
  /** The width of the terminal, if there is one. */
  readonly columns: number | undefined;
}

export const textReport = (findings: readonly Finding[], context: Context): string =>
  findings.map((finding) => `${findingLines(finding, context).join('\n')}\n\n`).join('');

function findingLines({ code, severity, span, message, related = [], fixes }: Finding, context: Context): string[] {
  const { places, secrets, paint, columns } = context;
  const style = STYLES[severity];
  const source = places.source(fileOf(span));
  const excerpt = source.text === '' ? [] : excerptOf(source, rangeOf(span), secrets.in(fileOf(span)));
  const width = String(excerpt.at(-1)?.number ?? '').length + 2;
  const gutter = (number = ''): string => paint('dim', `${number.padStart(width)} |`);
  return [
    `${paint('bold', printable(places.text(span)))}: ${paint(style, `${severity} ${code}`)}`,
    ...message
      .split('\n')
      .flatMap((line) => wrapped(printable(line), (columns || Infinity) - 2))
      .map((line) => `  ${line}`),
    ...excerpt.flatMap(({ number, text, underline }) => [
      `${gutter(String(number))} ${text}`.trimEnd(),
      ...(underline.trim() ? [`${gutter()} ${paint(style, underline)}`] : []),
    ]),
    ...related.map((step) => `  ${paint('dim', `${printable(places.text(step.span))}:`)} ${printable(step.message)}`),
    ...(fixes?.() ?? []).map(
      ({ title, safe }) => `  ${paint('green', safe ? 'Safe fix:' : 'Fix:')} ${printable(title)}`,
    ),
  ];
}

/** A word that is wider than a line, such as a long address, stays whole. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

/** `1 error and 2 warnings in 3 modules.` */
export function summaryOf(findings: readonly Finding[], modules: number, showsHints: boolean): string {
  if (modules === 0 && findings.length === 0) return 'No Terraform files were found.';
  const count = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const nouns = [
    ['error', count('error')],
    ['warning', count('warning')],
    ['note', count('information')],
    ['hint', showsHints ? count('hint') : 0],
  ] as const;
  const counts = nouns.filter(([, n]) => n > 0).map(([noun, n]) => counted(n, noun));
  const hidden = showsHints || count('hint') === 0 ? '' : ` --hints shows ${counted(count('hint'), 'hint')}.`;
  return `${counts.length > 0 ? listed(counts) : 'No problems'} in ${counted(modules, 'module')}.${hidden}`;
}
