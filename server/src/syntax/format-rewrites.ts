import { type FormatToken, makeToken, tokensOf } from './format-tokens';
import { endOf, type Span, startOf } from './span';
import { quote } from './text';
import type { Body, Expression, SourceFile } from './tree';

interface Rewrite {
  readonly end: number;
  readonly apply: (tokens: FormatToken[]) => readonly FormatToken[];
}

/** The types of Terraform 0.11, as they are written now. */
const MODERN_TYPES = new Map([
  ['list', 'list(any)'],
  ['map', 'map(any)'],
  ['set', 'set(any)'],
  ['"string"', 'string'],
  ['"list"', 'list(string)'],
  ['"map"', 'map(string)'],
]);

/** A file's tokens after the changes that `terraform fmt` makes beyond spacing. */
export function rewrittenTokens(file: SourceFile): FormatToken[] {
  const rewrites = new Map<number, Rewrite>();
  collectRewrites(file.body, undefined, rewrites);
  const result: FormatToken[] = [];
  let pending: { readonly rewrite: Rewrite; readonly tokens: FormatToken[] } | undefined;
  for (const token of tokensOf(file.text)) {
    const rewrite = rewrites.get(token.start);
    if (rewrite) pending = { rewrite, tokens: [] };
    (pending?.tokens ?? result).push(token);
    if (pending && token.start + token.text.length >= pending.rewrite.end) {
      for (const rewritten of pending.rewrite.apply(pending.tokens)) result.push(rewritten);
      pending = undefined;
    }
  }
  return result;
}

function collectRewrites(body: Body, place: 'variable' | 'other' | undefined, rewrites: Map<number, Rewrite>): void {
  const add = (span: Span, apply: Rewrite['apply']): void =>
    void rewrites.set(startOf(span), { end: endOf(span), apply });
  for (const { name, value } of body.attributes) {
    if (place === 'variable' && name.text === 'type') add(value, moderniseType);
    else if (isLoneSequence(value)) add(value, unwrapInterpolation);
  }
  for (const { type, labels, body: inner } of body.blocks) {
    const last = labels.at(-1);
    if (last) {
      const quoted = labels.flatMap(({ text }) => tokensOf(quote(text.normalize())));
      add({ ...type, end: last.end }, (tokens) => [...tokens.slice(0, 1), ...quoted]);
    }
    collectRewrites(inner, place === undefined && type.text === 'variable' ? 'variable' : 'other', rewrites);
  }
}

const isLoneSequence = (value: Expression): boolean => value.kind === 'wrapped' && value.form === 'interpolation';

function moderniseType(tokens: FormatToken[]): readonly FormatToken[] {
  const modern = MODERN_TYPES.get(tokens.map((token) => token.text).join(''));
  return modern === undefined ? tokens : tokensOf(modern);
}

/** `"${x}"` becomes `x`, in parentheses if it spans lines. */
function unwrapInterpolation(tokens: FormatToken[]): readonly FormatToken[] {
  const inside = tokens.slice(2, -2);
  if (hasHeredocSequence(inside)) return tokens;
  const isContent = (token: FormatToken): boolean => token.kind !== 'newline';
  const trimmed = inside.slice(inside.findIndex(isContent), inside.findLastIndex(isContent) + 1);
  const parenthesised = trimmed[0]?.kind === '(' && trimmed.at(-1)?.kind === ')';
  return parenthesised || trimmed.every(isContent) ? trimmed : [makeToken('('), ...trimmed, makeToken(')')];
}

/** Terraform takes a sequence in a heredoc for a second part of the string around it, and leaves that string alone. */
function hasHeredocSequence(tokens: readonly FormatToken[]): boolean {
  let quotes = 0;
  return tokens.some(({ kind, text }) => {
    if (kind === '"') quotes++;
    else if (kind === 'close' && text === '"') quotes--;
    return quotes === 0 && kind === '${';
  });
}
