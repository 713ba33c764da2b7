import { posix } from 'node:path';
import { parseSource } from '../config/files';
import { compatibleFixes } from '../rules/compatible-fixes';
import type { Finding } from '../rules/rule';
import type { TextEdit } from '../syntax/span';
import { applyEdits } from '../syntax/text';
import type { Workspace } from '../workspace/workspace';
import { writeAtomically } from '../workspace/write';

export interface Applied {
  readonly count: number;
  readonly written: readonly string[];
  /** The system's word for why a file could not be written, by path. */
  readonly failures: ReadonlyMap<string, string>;
}

/** One round of fixes, on disk. A fix that touches another waits for the next round, which sees the text anew. */
export function applySafeFixes(workspace: Workspace, findings: readonly Finding[]): Applied {
  const isEditable = editableIn(workspace);
  const safeFixes = findings.flatMap((finding) => finding.fixes?.().find(({ safe }) => safe) ?? []);
  const chosen = compatibleFixes(safeFixes.filter(({ edits }) => edits.every(({ file }) => isEditable(file))));
  const byFile = new Map<string, TextEdit[]>();
  for (const edit of chosen.flatMap(({ edits }) => edits))
    if (!byFile.get(edit.file)?.push(edit)) byFile.set(edit.file, [edit]);
  const written: string[] = [];
  const failures = new Map<string, string>();
  for (const [path, edits] of byFile) {
    const text = fixedText(workspace, path, edits);
    const failure = text === undefined ? undefined : writeAtomically(path, text);
    if (failure) failures.set(path, failure);
    else if (text !== undefined) written.push(path);
  }
  return {
    count: chosen.filter(({ edits }) => edits.some(({ file }) => written.includes(file))).length,
    written,
    failures,
  };
}

/** Not what lies outside the checked folder, nor the text of a flag, nor a file that is not UTF-8. */
function editableIn({ files, index, surroundings }: Workspace): (path: string) => boolean {
  const isOurs = (path: string): boolean => index.covers(posix.dirname(path)) && !surroundings.givenFile(path);
  const verdicts = new Map<string, boolean>();
  return (path) => {
    const verdict = verdicts.get(path) ?? (isOurs(path) && !files.text(path)?.foreignEncoding);
    verdicts.set(path, verdict);
    return verdict;
  };
}

/** Undefined if the file has changed since it was checked, or if the edits together would break it. */
function fixedText({ files }: Workspace, path: string, edits: readonly TextEdit[]): string | undefined {
  const [checked, current] = [files.get(path), files.text(path)];
  if (checked?.text !== current?.text) return undefined;
  const text = applyEdits(current?.text ?? '', edits);
  if (text === current?.text || parseSource(path, text).errors.length > (checked?.errors.length ?? 0)) return undefined;
  return current?.hasByteOrderMark ? `\uFEFF${text}` : text;
}
