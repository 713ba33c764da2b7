import type { Span } from '../syntax/span';
import type { Cursor, Project } from './project';
import { occurrencesIn, occurrencesOf } from './symbols/occurrences';
import { spansOfBinding, symbolAt } from './symbols/resolve';

export interface Highlight {
  readonly span: Span;
  /** A declaration, or an argument that gives a variable its value. */
  readonly write: boolean;
}

/** The names, all over the workspace, that stand for the same thing as the one at the cursor. */
export function referencesAt(project: Project, cursor: Cursor, includeDeclaration: boolean): Span[] {
  const symbol = symbolAt(project, cursor)?.symbol;
  if (!symbol) return [];
  if (symbol.kind === 'bound') return spansOfBinding(symbol.binding).slice(includeDeclaration ? 0 : 1);
  return occurrencesOf(project, symbol)
    .filter(({ role }) => includeDeclaration || role !== 'declaration')
    .map(({ span }) => span);
}

/** The same within the cursor's file. It never looks for callers. */
export function highlightsAt(project: Project, cursor: Cursor): Highlight[] {
  const symbol = symbolAt(project, cursor)?.symbol;
  if (!symbol) return [];
  if (symbol.kind === 'bound') return spansOfBinding(symbol.binding).map((span, at) => ({ span, write: at === 0 }));
  return occurrencesIn(project, symbol, symbol.seenFrom, [cursor.file]).map(({ span, role }) => ({
    span,
    write: role === 'declaration' || role === 'argument',
  }));
}
