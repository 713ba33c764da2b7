import assert from 'node:assert/strict';
import { posix } from 'node:path';
import type { TextEdit } from '../../server/src/syntax/span';
import { Baseline } from '../../server/src/workspace/baseline';
import { actionsOf, filesOf, Fixture, ROOT } from '../fixture';
import { memoryFiles } from '../memory-files';

/** In a text with edits marked `⟦before→after⟧`, one of the two sides. */
function side(text: string, which: '$1' | '$2'): Record<string, string> {
  const files = Object.entries(filesOf(text)).map(([name, it]) => [name, it.replace(/⟦([^→]*)→([^⟧]*)⟧/g, which)]);
  return Object.fromEntries(files.filter(([, it]) => it.trim() !== ''));
}

/**
 * Asserts that `edit` turns the "before" of a text into its "after", and that this brings no new finding and no change to
 * the plan.
 */
export function assertHarmlessEdit(text: string, edit: (fixture: Fixture) => readonly TextEdit[]): void {
  const before = new Fixture(side(text, '$1'));
  const after = new Fixture(side(text, '$2'));
  assert.deepEqual(before.fixed({ edits: edit(before) }), after.files);

  const codes = (fixture: Fixture) => fixture.findings().map(({ code }) => code);
  assert.deepEqual(codes(after).sort(), codes(before).sort());
  const disk = new Map(Object.entries(before.files).map(([name, it]) => [posix.resolve(ROOT, name), it]));
  const actions = actionsOf(after.predict({ baseline: new Baseline(after.workspace, memoryFiles(disk)) }));
  assert.deepEqual(
    actions.filter((action) => !action.endsWith(' no-op')),
    [],
  );
}
