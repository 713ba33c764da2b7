import type { Span } from '../../syntax/span';

/** Prose, or a value as Terraform writes it. Both are plain text. */
export type Phrase = string | { readonly code: string };

export interface Line {
  readonly phrases: readonly Phrase[];
  /** The text that it speaks of. */
  readonly span?: Span;
}

export interface Row {
  readonly label: string;
  readonly lines: readonly Line[];
  /** Code of several lines, which follows them. */
  readonly listing?: string;
}

/** What the hover and `plansight explain` say about one thing: the answer, then the reason. */
export interface Explanation {
  readonly type?: string;
  readonly answer: readonly Row[];
  readonly reason: readonly Row[];
  /** A block in the layout of `terraform plan`. */
  readonly preview?: string;
}

export const line = (text: string, span?: Span): Line => ({ phrases: [text], span });

export const textOfLine = ({ phrases }: Line): string =>
  phrases.map((phrase) => (typeof phrase === 'string' ? phrase : phrase.code)).join('');

/** No row if there is nothing to say. */
export const rowOf = (label: string, lines: readonly Line[]): Row[] => (lines.length > 0 ? [{ label, lines }] : []);

export const distinctLines = (lines: readonly Line[]): Line[] => {
  const seen = new Set<string>();
  return lines.filter((it) => !seen.has(textOfLine(it)) && seen.add(textOfLine(it)));
};

/** The first few, and how many more there are. */
export const firstLines = (lines: readonly Line[], limit: number): readonly Line[] =>
  lines.length <= limit ? lines : [...lines.slice(0, limit - 1), line(`and ${lines.length - limit + 1} more`)];

export const firstWords = (words: readonly string[], limit: number): readonly string[] =>
  words.length <= limit ? words : [...words.slice(0, limit - 1), `${words.length - limit + 1} more`];

const MAX_LISTING_WIDTH = 120;

/** Cuts a listing to size, and keeps its closing bracket. */
export function shortListing(text: string, maxLines: number): string {
  const lines = text.split('\n');
  const last = lines.at(-1) ?? '';
  const closing = /^\s*[\]})]$/.test(last) ? [last] : [];
  const gap = `${/^ */.exec(closing[0] ?? '')?.[0]}  …`;
  const kept = lines.length <= maxLines ? lines : [...lines.slice(0, maxLines - 2), gap, ...closing];
  return kept
    .map((it) => (it.length > MAX_LISTING_WIDTH ? `${[...it].slice(0, MAX_LISTING_WIDTH - 1).join('')}…` : it))
    .join('\n');
}
