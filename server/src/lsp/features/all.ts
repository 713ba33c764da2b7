import { codeLenses, hover, inlayHints } from './annotations';
import { choices, choose } from './choices';
import { applyEditCommand, codeActions } from './code-actions';
import { completion, signatureHelp } from './completion';
import type { Feature } from './feature';
import { formatting } from './formatting';
import { declaration, definition, highlights, links, references } from './navigation';
import { blastRadius, graph, planDocument, planSummary } from './predictions';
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
  hover,
  inlayHints,
  codeLenses,
  planSummary,
  planDocument,
  graph,
  blastRadius,
  choices,
  choose,
];
