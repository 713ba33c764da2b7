import { bestMatches } from '../matching';

/** A longer list is cut, and asked for again as typing goes on. */
export const MAX_COMPLETIONS = 300;

export type CompletionKind =
  | 'block'
  | 'argument'
  | 'type'
  | 'variable'
  | 'local'
  | 'resource'
  | 'module'
  | 'attribute'
  | 'function'
  | 'keyword'
  | 'provider'
  | 'folder'
  | 'file'
  | 'snippet';

export interface CompletionItem {
  readonly label: string;
  readonly kind: CompletionKind;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** What to insert, if not the label. */
  readonly text?: string;
  /** What to insert instead, in an editor that knows snippets. A tab is one level of indentation. */
  readonly snippet?: string;
  /** Set if it replaces another stretch than the list's. */
  readonly start?: number;
  readonly end?: number;
  /** What the editor should match against, if not the label. */
  readonly filterText?: string;
  /** There is more to choose right after it. */
  readonly reopen?: boolean;
}

export interface Completions {
  /** The stretch that an item replaces. It is on one line, and holds the cursor. */
  readonly start: number;
  readonly end: number;
  /** The best first. */
  readonly items: readonly CompletionItem[];
  /** Typing more can bring items that are not in the list. */
  readonly incomplete: boolean;
}

/** The word that is being typed. */
export interface Word {
  readonly start: number;
  readonly end: number;
  /** Its part before the cursor. */
  readonly typed: string;
}

export function offer({ start, end, typed }: Word, candidates: readonly CompletionItem[]): Completions {
  const items = bestMatches(candidates, ({ label }) => label, typed);
  return { start, end, items: items.slice(0, MAX_COMPLETIONS), incomplete: items.length > MAX_COMPLETIONS };
}

export const keywords = (words: readonly string[]): CompletionItem[] =>
  words.map((label) => ({ label, kind: 'keyword' }));
