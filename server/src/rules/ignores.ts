import { afterLine, indentAt, lineStart, startsLine } from '../config/layout';
import { endOf, startOf } from '../syntax/span';
import type { Comment, SourceFile } from '../syntax/tree';
import { pathAt } from '../syntax/walk';
import type { Finding, Fix } from './rule';

const DIRECTIVE = /^(?:#|\/\/|\/\*)\s*plansight-ignore(-file)?:\s*([\w-]+(?:\s*,\s*[\w-]+)*)/;

/** Silences findings of some codes that start between two offsets. */
interface Ignore {
  readonly codes: readonly string[];
  readonly start: number;
  readonly end: number;
}

const cache = new WeakMap<SourceFile, readonly Ignore[]>();

export function isIgnored(file: SourceFile, { code, span }: Pick<Finding, 'code' | 'span'>): boolean {
  let ignores = cache.get(file);
  if (!ignores) cache.set(file, (ignores = file.comments.flatMap((_, index) => readIgnore(file, index) ?? [])));
  const offset = startOf(span);
  return ignores.some(({ codes, start, end }) => start <= offset && offset < end && codes.includes(code));
}

function readIgnore(file: SourceFile, index: number): Ignore | undefined {
  const { text, comments } = file;
  const comment = comments[index];
  const [, wholeFile, list] = DIRECTIVE.exec(comment?.text ?? '') ?? [];
  if (!comment || list === undefined) return undefined;
  const codes = list.split(/\s*,\s*/);
  if (wholeFile) return { codes, start: 0, end: Infinity };
  const start = lineStart(text, startOf(comment));
  if (!startsLine(text, startOf(comment))) return { codes, start, end: afterLine(text, endOf(comment)) };

  const next = nextCode(text, comments.slice(index));
  const { blocks, attribute, expressions } = pathAt(file, next);
  const item = [...blocks, ...(attribute ? [attribute] : []), ...expressions].find((each) => startOf(each) === next);
  return { codes, start, end: afterLine(text, item ? endOf(item) : next) };
}

/** The first offset after a run of comments that is not white space. */
function nextCode(text: string, comments: readonly Comment[]): number {
  let offset = comments[0] ? startOf(comments[0]) : 0;
  for (const comment of comments) {
    if (startOf(comment) !== offset) break;
    offset = endOf(comment);
    while (/\s/.test(text.charAt(offset))) offset++;
  }
  return offset;
}

/** Puts a comment above the argument or block in which a finding starts. JSON has no comments. */
export function ignoreFix(file: SourceFile, { code, span }: Pick<Finding, 'code' | 'span'>): Fix | undefined {
  if (file.format === 'json') return undefined;
  const { path, text, comments } = file;
  const { attribute, expressions } = pathAt(file, startOf(span));
  // Inside a string of several lines, a comment would become part of the text.
  const inText = expressions.some(
    (each) => ['template', 'string', 'wrapped'].includes(each.kind) && startOf(each) < lineStart(text, startOf(span)),
  );
  const target = inText && attribute ? startOf(attribute) : startOf(span);
  const line = lineStart(text, target);
  const title = `Ignore ${code} here`;

  const above = comments.find((each) => afterLine(text, endOf(each)) === line && startsLine(text, startOf(each)));
  const directive = above && DIRECTIVE.exec(above.text);
  if (directive && !directive[1]) {
    const at = startOf(above) + directive[0].length;
    return { title, safe: false, edits: [{ file: path, start: at, end: at, text: `, ${code}` }] };
  }
  const comment = `${indentAt(text, target)}# plansight-ignore: ${code}\n`;
  return { title, safe: false, edits: [{ file: path, start: line, end: line, text: comment }] };
}
