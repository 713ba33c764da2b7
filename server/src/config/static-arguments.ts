import type { Attribute, Expression, ReferenceExpression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { addressText, asTraversal } from './addresses';
import type { ConfigProblem } from './sections';
import type { SectionReader } from './section-reader';

/** True if a syntax error lies in it, so that nothing more should be said of it. */
export const isBroken = (expression: Expression): boolean =>
  expression.kind === 'invalid' || childrenOf(expression).some(isBroken);

/** Reports an expression that cannot be read as written, and notes the names in it without judging them. */
export function reject(
  reader: SectionReader,
  attribute: Attribute,
  expression: Expression,
  problem: Omit<ConfigProblem, 'span'>,
): undefined {
  reader.visitExpression(expression, attribute, 'idle');
  if (!isBroken(expression)) reader.report({ ...problem, span: expression });
  return undefined;
}

/** The items of an argument that must be written as a list in brackets. */
export function staticList(
  reader: SectionReader,
  attribute: Attribute | undefined,
  code: ConfigProblem['code'] = 'constant-required',
): readonly Expression[] {
  if (!attribute) return [];
  const { value, name } = attribute;
  if (value.kind === 'tuple') return value.items;
  const text =
    value.kind === 'reference' && !['var', 'local'].includes(value.root)
      ? addressText(value.root, value.steps)
      : undefined;
  reject(reader, attribute, value, {
    code,
    message: `Invalid expression: ${name.text} takes a static list, written out in brackets.`,
    remedy: text === undefined ? undefined : { kind: 'replace', title: 'Add brackets', span: value, text: `[${text}]` },
  });
  return [];
}

/** A traversal, or the quoted form of Terraform 0.11, which is noted. */
export function traversalOrQuoted(reader: SectionReader, expression: Expression): ReferenceExpression | undefined {
  const traversal = asTraversal(expression);
  if (traversal && expression.kind === 'string' && expression.form !== 'bare' && !isJson(expression)) {
    reader.report({
      code: 'legacy-syntax',
      span: expression,
      message: 'Quoted references and keywords are deprecated: only Terraform 0.11 and earlier needed the quotes.',
      tolerated: true,
      remedy: { kind: 'replace', title: 'Remove the quotes', span: expression, text: expression.value, safe: true },
    });
  }
  return traversal;
}

/** A traversal where quotes were never allowed, except in JSON. */
export const unquotedTraversal = (expression: Expression): ReferenceExpression | undefined =>
  expression.kind === 'string' && !isJson(expression) ? undefined : asTraversal(expression);

export const isJson = (expression: Expression): boolean => expression.anchor.file.endsWith('.json');

/** One of a fixed set of bare words. */
function checkKeyword(reader: SectionReader, attribute: Attribute, value: Expression, words: readonly string[]): void {
  const word = traversalOrQuoted(reader, value);
  if (word?.steps.length === 0 && words.includes(word.root)) return;
  reject(reader, attribute, value, {
    code: word?.steps.length === 0 ? 'invalid-value' : 'constant-required',
    message: `Invalid "${attribute.name.text}" keyword: it must be one of ${words.join(', ')}.`,
    remedy: word && { kind: 'rename', name: { ...word, text: word.root, quoted: false }, candidates: words },
  });
}

/** Checks the arguments that take bare words, wherever in the section they stand. */
export function checkKeywords(reader: SectionReader): void {
  for (const { attribute, kind } of reader.arguments) {
    const { name, value } = attribute;
    if (kind?.form !== 'static') continue;
    if (name.text === 'iterator' && unquotedTraversal(value)?.steps.length !== 0) {
      const message = 'Invalid dynamic iterator name: it must be a single name, without quotes.';
      const text = value.kind === 'string' && asTraversal(value) ? value.value : undefined;
      const remedy = text === undefined ? undefined : { title: 'Remove the quotes', span: value, text };
      reject(reader, attribute, value, {
        code: 'invalid-reference',
        message,
        remedy: remedy && { kind: 'replace', ...remedy },
      });
    }
    if (!kind.keywords || name.text === 'ignore_changes') continue;
    const words = kind.takes === 'list' ? staticList(reader, attribute) : [value];
    for (const word of words) checkKeyword(reader, attribute, word, kind.keywords);
  }
}
