import { type ClientCapabilities, type MarkupContent, MarkupKind } from 'vscode-languageserver';

/** What the client says that it can do. */
export type Client = ReturnType<typeof readClient>;

export function readClient(capabilities: ClientCapabilities) {
  const { textDocument: text = {}, workspace = {}, window = {} } = capabilities;
  const { completionItem } = text.completion ?? {};
  const { signatureInformation } = text.signatureHelp ?? {};
  const documentChanges = workspace.workspaceEdit?.documentChanges === true;
  return {
    capabilities,
    relatedInformation: text.publishDiagnostics?.relatedInformation === true,
    codeDescription: text.publishDiagnostics?.codeDescriptionSupport === true,
    diagnosticTags: text.publishDiagnostics?.tagSupport?.valueSet ?? [],
    hoverFormats: text.hover?.contentFormat,
    completionFormats: completionItem?.documentationFormat,
    signatureFormats: signatureInformation?.documentationFormat,
    snippets: completionItem?.snippetSupport === true,
    completionKinds: text.completion?.completionItemKind?.valueSet,
    parameterOffsets: signatureInformation?.parameterInformation?.labelOffsetSupport === true,
    symbolTrees: text.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    codeActionLiterals: text.codeAction?.codeActionLiteralSupport !== undefined,
    prepareRename: text.rename?.prepareSupport === true,
    documentChanges,
    createsFiles: documentChanges && workspace.workspaceEdit?.resourceOperations?.includes('create') === true,
    configuration: workspace.configuration === true,
    watchesFiles: workspace.didChangeWatchedFiles?.dynamicRegistration === true,
    relativePatterns: workspace.didChangeWatchedFiles?.relativePatternSupport === true,
    refreshesLenses: workspace.codeLens?.refreshSupport === true,
    refreshesHints: workspace.inlayHint?.refreshSupport === true,
    progress: window.workDoneProgress === true,
  } as const;
}

export function markup(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  return formats?.includes(MarkupKind.Markdown)
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: plainText(markdown) };
}

const FENCE = /^(`{3,}).*\n([^]*?)\n\1$/m;
const INLINE = /\\([!-/:-@[-`{-~])|(`+) ?(.*?) ?\2(?!`)|\[((?:\\.|[^\]\\])*)\]\([^)]*\)|\*/g;

/** Undoes the little Markdown that we write. What stands in code is left as it is. */
function plainText(markdown: string): string {
  const fence = FENCE.exec(markdown);
  if (!fence) return plainProse(markdown);
  const after = markdown.slice(fence.index + fence[0].length);
  return `${plainProse(markdown.slice(0, fence.index))}${fence[2]}${plainText(after)}`;
}

const plainProse = (text: string): string =>
  text.replace(INLINE, (_match, escaped?: string, _ticks?: string, code?: string, label?: string) =>
    label === undefined ? (escaped ?? code ?? '') : plainProse(label),
  );
