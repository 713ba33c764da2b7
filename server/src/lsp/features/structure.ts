import {
  FoldingRangeRequest,
  type SelectionRange,
  SelectionRangeRequest,
  SemanticTokensBuilder,
  SemanticTokensRegistrationType,
  SemanticTokensRequest,
} from 'vscode-languageserver';
import { foldsOf } from '../../ide/folding';
import { selectionRangesAt } from '../../ide/selection-ranges';
import { semanticTokensOf, TOKEN_MODIFIERS, TOKEN_TYPES } from '../../ide/semantic-tokens';
import { rangeIn } from '../locations';
import { generalFeature } from './feature';

export const folding = generalFeature(
  FoldingRangeRequest.type,
  { capability: 'foldingRangeProvider', support: ({ textDocument }) => textDocument?.foldingRange, nativeOnly: true },
  ({ locations, client }, { textDocument }) => {
    const found = locations.fileAt(textDocument.uri);
    if (!found) return undefined;
    const limit = client.capabilities.textDocument?.foldingRange?.rangeLimit;
    return foldsOf(found.file)
      .slice(0, limit)
      .map(({ start, end, kind }) => ({
        startLine: found.text.positionAt(start).line,
        endLine: found.text.positionAt(end).line,
        kind: kind === 'code' ? undefined : kind,
      }));
  },
);

export const selectionRanges = generalFeature(
  SelectionRangeRequest.type,
  {
    capability: 'selectionRangeProvider',
    support: ({ textDocument }) => textDocument?.selectionRange,
    nativeOnly: true,
  },
  async ({ workspace, locations, grammar }, { textDocument, positions }) => {
    const asked = locations.fileAt(textDocument.uri);
    if (asked) await grammar.serve(asked.file.path);
    const found = locations.fileAt(textDocument.uri);
    if (!found) return undefined;
    const { file, text } = found;
    return positions.map((position) => {
      const offset = text.offsetAt(position);
      const ranges = selectionRangesAt(file, offset, workspace.files.document(file.path)?.concreteRangesAt(offset));
      const innermost = ranges.reduceRight<SelectionRange | undefined>(
        (parent, range) => ({ range: rangeIn(text, range), parent }),
        undefined,
      );
      return innermost ?? { range: { start: position, end: position } };
    });
  },
);

export const semanticTokens = generalFeature(
  SemanticTokensRequest.type,
  {
    capability: 'semanticTokensProvider',
    method: SemanticTokensRegistrationType.method,
    options: () => ({ legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: TOKEN_MODIFIERS }, full: true }),
    support: ({ textDocument }) => textDocument?.semanticTokens,
    nativeOnly: true,
  },
  ({ locations }, { textDocument }) => {
    const found = locations.fileAt(textDocument.uri);
    if (!found) return undefined;
    const builder = new SemanticTokensBuilder();
    for (const { start, end, type, modifiers } of semanticTokensOf(found.file)) {
      const { line, character } = found.text.positionAt(start);
      const bits = modifiers.reduce((sum, modifier) => sum | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
      builder.push(line, character, end - start, TOKEN_TYPES.indexOf(type), bits);
    }
    return { data: builder.build().data };
  },
);
