import {
  type DocumentSymbol,
  DocumentSymbolRequest,
  type SymbolInformation,
  SymbolKind,
  WorkspaceSymbolRequest,
} from 'vscode-languageserver';
import * as outline from '../../ide/outline';
import type { Locations } from '../locations';
import { generalFeature } from './feature';

/** Only kinds of the protocol's first version, which every client knows. */
const KINDS: Readonly<Record<outline.SymbolKind, SymbolKind>> = {
  variable: SymbolKind.Variable,
  local: SymbolKind.Constant,
  output: SymbolKind.Field,
  resource: SymbolKind.Class,
  data: SymbolKind.Interface,
  module: SymbolKind.Module,
  provider: SymbolKind.Package,
  block: SymbolKind.Namespace,
  argument: SymbolKind.Property,
  key: SymbolKind.Property,
};

const asTree = (symbols: readonly outline.DocumentSymbol[], locations: Locations): DocumentSymbol[] =>
  symbols.map(({ name, kind, span, selection, children }) => ({
    name,
    kind: KINDS[kind],
    range: locations.rangeOf(span),
    selectionRange: locations.rangeOf(selection),
    children: asTree(children, locations),
  }));

const asList = (
  symbols: readonly outline.DocumentSymbol[],
  locations: Locations,
  containerName?: string,
): SymbolInformation[] =>
  symbols.flatMap(({ name, kind, span, children }) => [
    { name, kind: KINDS[kind], location: locations.locationOf(span), containerName },
    ...asList(children, locations, name),
  ]);

export const documentSymbols = generalFeature(
  DocumentSymbolRequest.type,
  {
    capability: 'documentSymbolProvider',
    support: ({ textDocument }) => textDocument?.documentSymbol,
    nativeOnly: true,
  },
  ({ locations, client }, { textDocument }) => {
    const found = locations.fileAt(textDocument.uri);
    return found && (client.symbolTrees ? asTree : asList)(outline.documentSymbols(found.file), locations);
  },
);

export const workspaceSymbols = generalFeature(
  WorkspaceSymbolRequest.type,
  { capability: 'workspaceSymbolProvider', support: ({ workspace }) => workspace?.symbol },
  (session, { query }, token) => {
    const { workspace, locations } = session;
    function* search() {
      yield* workspace.index.complete();
      session.analysis.releaseUnused();
      // The search itself cannot pause, so the modules are read before it.
      for (const directory of workspace.moduleDirectories()) {
        workspace.sources.module(directory);
        yield;
      }
      return outline.workspaceSymbols(workspace, query).map(({ name, kind, span, directory }) => ({
        name,
        kind: KINDS[kind],
        location: locations.locationOf(span),
        containerName: locations.labelOf(directory),
      }));
    }
    return session.work(search, { token });
  },
);
