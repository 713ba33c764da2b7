import { posix } from 'node:path';
import { LSPErrorCodes, PrepareRenameRequest, RenameRequest, ResponseError } from 'vscode-languageserver';
import * as renaming from '../../ide/rename';
import { workspaceEdit } from '../workspace-edits';
import { ownFeature } from './feature';

const refusal = (reason: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, reason);

export const prepareRename = ownFeature(PrepareRenameRequest.type, undefined, ({ workspace, locations }, params) => {
  const cursor = locations.cursorAt(params);
  if (!cursor) return undefined;
  const target = renaming.prepareRename(workspace, cursor);
  if (target.kind === 'refusal') throw refusal(target.reason);
  return { range: locations.rangeOf(target.span), placeholder: target.name };
});

export const rename = ownFeature(
  RenameRequest.type,
  { capability: 'renameProvider', options: (client) => !client.prepareRename || { prepareProvider: true } },
  (session, params, token) => {
    const { workspace, locations } = session;
    function* work() {
      yield* workspace.index.complete();
      const cursor = locations.cursorAt(params);
      if (!cursor) return undefined;
      const result = renaming.rename(workspace, cursor, params.newName);
      if (result.kind === 'refusal') throw refusal(result.reason);
      const edit = workspaceEdit(session, result.edits, cursor.text);
      if (edit) return edit;
      const missing = result.edits.find(({ file }) => !locations.textOf(file))?.file ?? '';
      throw refusal(`This editor cannot create files. Create ${posix.basename(missing)}, and rename again.`);
    }
    return session.work(work, { token, about: params.textDocument.uri, urgent: true });
  },
);
