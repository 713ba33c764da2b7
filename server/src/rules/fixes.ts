import { nearestName } from '../config/nearest-name';
import type { Sources } from '../plan/sources';
import { fileOf, replaceSpan, type Span, type TextEdit } from '../syntax/span';
import type { Name, SourceFile } from '../syntax/tree';
import type { Fix } from './rule';

// Each gives a list of one fix or none, so that a rule can spread them in order of merit.

export const replaceWith = (title: string, span: Span, text: string, safe = false): Fix[] => [
  { title, safe, edits: [replaceSpan(span, text)] },
];

/** A fix that needs today's text of the file in which `at` lies. */
export function editFile(
  sources: Sources,
  at: Span,
  title: string,
  edit: (file: SourceFile) => readonly TextEdit[],
  safe = false,
): Fix[] {
  const file = sources.file(fileOf(at));
  const edits = file ? edit(file) : [];
  return edits.length > 0 ? [{ title, safe, edits }] : [];
}

export function changeToNearest(name: Name, candidates: Iterable<string>): Fix[] {
  const nearest = nearestName(name.text, candidates);
  return nearest === undefined ? [] : replaceWith(`Change to ${nearest}`, name, name.quoted ? `"${nearest}"` : nearest);
}
