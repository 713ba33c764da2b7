import { isDownloaded } from '../modules';
import { placeAt } from '../place';
import type { Cursor, Project } from '../project';
import { countToForEach } from './count-to-for-each';
import { extractLocal } from './extract-local';
import type { Refactoring } from './refactoring';

export type { Refactoring } from './refactoring';

/** The refactorings for the selection from the cursor to `end`. One that could change the plan is not offered. */
export function refactoringsAt(project: Project, cursor: Cursor, end: number): Refactoring[] {
  const { file } = cursor;
  if (file.format === 'json' || file.errors.length > 0 || isDownloaded(file.path)) return [];
  const selected = file.text.slice(cursor.offset, end);
  const start = selected.trim() === '' ? cursor.offset : end - selected.trimStart().length;
  const place = placeAt(project, { file, offset: start });
  if (!place) return [];
  return [extractLocal(place, start + selected.trim().length), countToForEach(place)].filter((it) => !!it);
}
