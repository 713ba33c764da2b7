import {
  DeclarationRequest,
  DefinitionRequest,
  DocumentHighlightKind,
  DocumentHighlightRequest,
  DocumentLinkRequest,
  type Location,
  type LocationLink,
  ReferencesRequest,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { definitionAt } from '../../ide/definition';
import { documentLinks } from '../../ide/links';
import { highlightsAt, referencesAt } from '../../ide/references';
import type { Session } from '../session';
import { generalFeature } from './feature';

const goTo =
  (request: 'definition' | 'declaration') =>
  (
    { workspace, locations, client }: Session,
    params: TextDocumentPositionParams,
  ): Location[] | LocationLink[] | undefined => {
    const cursor = locations.cursorAt(params);
    const found = cursor && definitionAt(workspace, cursor);
    if (!found) return undefined;
    const targets = found.targets.map(locations.locationOf);
    if (!client.capabilities.textDocument?.[request]?.linkSupport) return targets;
    const originSelectionRange = locations.rangeOf(found.origin);
    return targets.map(({ uri, range }) => ({
      originSelectionRange,
      targetUri: uri,
      targetRange: range,
      targetSelectionRange: range,
    }));
  };

export const definition = generalFeature(
  DefinitionRequest.type,
  { capability: 'definitionProvider', support: ({ textDocument }) => textDocument?.definition },
  goTo('definition'),
);

export const declaration = generalFeature(
  DeclarationRequest.type,
  { capability: 'declarationProvider', support: ({ textDocument }) => textDocument?.declaration },
  goTo('declaration'),
);

export const references = generalFeature(
  ReferencesRequest.type,
  { capability: 'referencesProvider', support: ({ textDocument }) => textDocument?.references },
  (session, params, token) => {
    const { workspace, locations } = session;
    function* find() {
      yield* workspace.index.complete();
      const cursor = locations.cursorAt(params);
      return cursor && referencesAt(workspace, cursor, params.context.includeDeclaration).map(locations.locationOf);
    }
    return session.work(find, { token, about: params.textDocument.uri, urgent: true });
  },
);

export const highlights = generalFeature(
  DocumentHighlightRequest.type,
  { capability: 'documentHighlightProvider', support: ({ textDocument }) => textDocument?.documentHighlight },
  ({ workspace, locations }, params) => {
    const cursor = locations.cursorAt(params);
    return (cursor ? highlightsAt(workspace, cursor) : []).map(({ span, write }) => ({
      range: locations.rangeOf(span),
      kind: write ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  },
);

export const links = generalFeature(
  DocumentLinkRequest.type,
  {
    capability: 'documentLinkProvider',
    options: () => ({}),
    support: ({ textDocument }) => textDocument?.documentLink,
  },
  ({ workspace, locations }, { textDocument }) => {
    const found = locations.fileAt(textDocument.uri);
    return (found ? documentLinks(workspace, found.file) : []).map(({ span, target }) => ({
      range: locations.rangeOf(span),
      target: target.kind === 'url' ? target.url : locations.uriOf(target.path),
    }));
  },
);
