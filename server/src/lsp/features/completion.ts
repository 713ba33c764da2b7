import { CompletionItemKind, CompletionRequest, InsertTextFormat, SignatureHelpRequest } from 'vscode-languageserver';
import { type CompletionKind, completionsAt, TRIGGER_CHARACTERS } from '../../ide/completion';
import { signatureHelpAt } from '../../ide/signature-help';
import { markup } from '../client';
import { rangeIn } from '../locations';
import { generalFeature } from './feature';

/** Only kinds of the protocol's first version, which every client knows. */
const KINDS: Readonly<Record<CompletionKind, CompletionItemKind>> = {
  block: CompletionItemKind.Class,
  argument: CompletionItemKind.Property,
  type: CompletionItemKind.Interface,
  variable: CompletionItemKind.Variable,
  local: CompletionItemKind.Variable,
  resource: CompletionItemKind.Reference,
  module: CompletionItemKind.Module,
  attribute: CompletionItemKind.Field,
  function: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
  provider: CompletionItemKind.Module,
  folder: CompletionItemKind.File,
  file: CompletionItemKind.File,
  snippet: CompletionItemKind.Snippet,
};

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

export const completion = generalFeature(
  CompletionRequest.type,
  {
    capability: 'completionProvider',
    options: () => ({ triggerCharacters: TRIGGER_CHARACTERS }),
    support: ({ textDocument }) => textDocument?.completion,
  },
  ({ workspace, locations, client, preferences }, params) => {
    const cursor = locations.cursorAt(params);
    if (!cursor) return undefined;
    const list = completionsAt(workspace, cursor);
    const hasFolders = client.completionKinds?.includes(CompletionItemKind.Folder);
    const items = list.items.map((item, rank) => {
      const { label, kind, detail, documentation, filterText, start = list.start, end = list.end } = item;
      const snippet = client.snippets ? item.snippet : undefined;
      return {
        label,
        kind: kind === 'folder' && hasFolders ? CompletionItemKind.Folder : KINDS[kind],
        detail,
        documentation: documentation ? markup(documentation, client.completionFormats) : undefined,
        filterText,
        sortText: String(rank).padStart(4, '0'),
        insertTextFormat: snippet === undefined ? undefined : InsertTextFormat.Snippet,
        textEdit: { range: rangeIn(cursor.text, { start, end }), newText: snippet ?? item.text ?? label },
        command: item.reopen && preferences.environment.clientCommands ? SUGGEST_AGAIN : undefined,
      };
    });
    return { isIncomplete: list.incomplete, items };
  },
);

export const signatureHelp = generalFeature(
  SignatureHelpRequest.type,
  {
    capability: 'signatureHelpProvider',
    options: () => ({ triggerCharacters: ['(', ','] }),
    support: ({ textDocument }) => textDocument?.signatureHelp,
  },
  ({ workspace, locations, client }, params) => {
    const cursor = locations.cursorAt(params);
    const help = cursor && signatureHelpAt(workspace, cursor);
    if (!help) return undefined;
    const { label, documentation, activeParameter } = help;
    const parameters = help.parameters.map(([start, end]) => ({
      label: client.parameterOffsets ? ([start, end] as [number, number]) : label.slice(start, end),
    }));
    const signature = { label, documentation: markup(documentation, client.signatureFormats), parameters };
    return { signatures: [signature], activeSignature: 0, activeParameter };
  },
);
