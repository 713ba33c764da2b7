import { applyEditCommand, codeActions } from './code-actions';
import { completion, signatureHelp } from './completion';
import type { Feature } from './feature';
import { formatting } from './formatting';
import { declaration, definition, highlights, links, references } from './navigation';
import { prepareRename, rename } from './rename';
import { folding, selectionRanges, semanticTokens } from './structure';
import { documentSymbols, workspaceSymbols } from './symbols';

export const FEATURES: readonly Feature[] = [
  codeActions,
  applyEditCommand,
  completion,
  signatureHelp,
  definition,
  declaration,
  references,
  highlights,
  links,
  documentSymbols,
  workspaceSymbols,
  folding,
  selectionRanges,
  semanticTokens,
  prepareRename,
  rename,
  formatting,
];
