import type { TextEdit as ProtocolEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { TextEdit } from '../syntax/span';
import { lineEndOf } from '../syntax/text';
import type { Replacement } from './difference';
import { NO_TEXT, rangeIn, type Text } from './locations';
import type { Session } from './session';

/** The protocol forbids overlaps, so a stretch that two edits share is removed once. */
export function textEdits(text: Text, edits: readonly Replacement[], lineEnd?: string): ProtocolEdit[] {
  let done = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map((edit) => {
      const start = Math.max(done, edit.start);
      done = Math.max(done, edit.end);
      const newText = lineEnd === undefined ? edit.text : edit.text.replace(/\r?\n/g, lineEnd);
      return { range: rangeIn(text, { start, end: done }), newText };
    });
}

/**
 * Edits with each file's own line ends. A new file gets those of `origin`, the text where the user is.
 * Undefined if a file has to be made and the client cannot do that.
 */
export function workspaceEdit(
  { locations, documents, client }: Session,
  edits: readonly TextEdit[],
  origin: Text,
): WorkspaceEdit | undefined {
  const files = [...new Set(edits.map(({ file }) => file))].map((path) => {
    const text = locations.textOf(path);
    const own = edits.filter(({ file }) => file === path);
    return {
      uri: locations.uriOf(path),
      version: documents.at(path)?.version ?? null,
      isNew: text === undefined,
      edits: textEdits(text ?? NO_TEXT, own, lineEndOf(text?.text.includes('\n') ? text.text : origin.text)),
    };
  });
  if (!client.createsFiles && files.some(({ isNew }) => isNew)) return undefined;
  if (!client.documentChanges) return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
  return {
    documentChanges: files.flatMap(({ uri, version, isNew, edits }) => [
      ...(isNew ? [{ kind: 'create', uri, options: { ignoreIfExists: true } } as const] : []),
      { textDocument: { uri, version }, edits },
    ]),
  };
}
