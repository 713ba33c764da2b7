import type { TextEdit } from '../syntax/span';
import type { Fix } from './rule';

/** As many fixes as can be applied at once. One that touches an earlier one waits for a round that sees the text anew. */
export function compatibleFixes(fixes: readonly Fix[]): Fix[] {
  const taken = new Map<string, TextEdit[]>();
  const touches = (edit: TextEdit): boolean =>
    taken.get(edit.file)?.some(({ start, end }) => start <= edit.end && edit.start <= end) ?? false;
  return fixes.filter(({ edits }) => {
    if (edits.some(touches)) return false;
    for (const edit of edits) if (!taken.get(edit.file)?.push(edit)) taken.set(edit.file, [edit]);
    return true;
  });
}
