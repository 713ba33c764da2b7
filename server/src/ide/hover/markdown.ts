import type { Span } from '../../syntax/span';
import type { Explanation, Line, Row } from '../explanation/rows';
import { codeFence, escapeMarkdown, inlineCode, paragraphs } from '../markdown';

const PLAN_LANGUAGE = 'plansight-plan';

/** `link` gives the Markdown that leads to some text. */
export function markdownOf(title: string | undefined, explanation: Explanation, link: (span: Span) => string): string {
  const { type, answer, reason, preview } = explanation;
  const ofLine = ({ phrases, span }: Line): string =>
    [
      ...phrases.map((it) => (typeof it === 'string' ? prose(it) : inlineCode(it.code))),
      span ? ` ${link(span)}` : '',
    ].join('');
  const ofRow = ({ label, lines, listing }: Row): string => {
    const body = lines.length === 1 ? lines.map((it) => ` ${ofLine(it)}`) : lines.map((it) => `\n- ${ofLine(it)}`);
    return `**${label}:**${body.join('')}${listing === undefined ? '' : `\n${codeFence(listing)}`}`;
  };
  const isOneLine = ({ lines, listing }: Row): boolean => lines.length === 1 && listing === undefined;
  const ofRows = (rows: readonly Row[]): string =>
    rows.map((row, i) => ofRow(row) + (i === rows.length - 1 ? '' : isOneLine(row) ? '  \n' : '\n\n')).join('');
  return paragraphs(
    [title && inlineCode(title), type && `*${escapeMarkdown(type)}*`].filter(Boolean).join(' '),
    ofRows(answer),
    ofRows(reason),
    preview && codeFence(preview, PLAN_LANGUAGE),
  );
}

/** Escaped, on one line, and with the blanks that join it to its neighbours. */
const prose = (text: string): string =>
  (text.startsWith(' ') ? ' ' : '') + escapeMarkdown(text.replace(/\s/g, ' ')) + (text.endsWith(' ') ? ' ' : '');
