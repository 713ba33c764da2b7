import { DocumentFormattingRequest } from 'vscode-languageserver';
import { formatText } from '../../syntax/format';
import { differences } from '../difference';
import { textEdits } from '../workspace-edits';
import { generalFeature } from './feature';

export const formatting = generalFeature(
  DocumentFormattingRequest.type,
  {
    capability: 'documentFormattingProvider',
    support: ({ textDocument }) => textDocument?.formatting,
    nativeOnly: true,
  },
  ({ locations }, { textDocument }) => {
    const found = locations.fileAt(textDocument.uri);
    if (found?.file.format !== 'native' || found.file.errors.length > 0) return undefined;
    const formatted = formatText(found.file.text);
    return formatted === undefined ? undefined : textEdits(found.text, differences(found.file.text, formatted));
  },
);
