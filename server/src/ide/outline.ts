import { headerOf } from '../config/body';
import { type Span, startOf } from '../syntax/span';
import { quote } from '../syntax/text';
import type { Block, Body, Expression, SourceFile } from '../syntax/tree';
import { bestMatches } from './matching';
import type { Project } from './project';
import { addressOfBlock, salvaged } from './symbols/names';

export const MAX_WORKSPACE_SYMBOLS = 500;

export type SymbolKind =
  'variable' | 'local' | 'output' | 'resource' | 'data' | 'module' | 'provider' | 'block' | 'argument' | 'key';

export interface DocumentSymbol {
  /** Never empty. */
  readonly name: string;
  readonly kind: SymbolKind;
  readonly span: Span;
  /** Inside `span`. */
  readonly selection: Span;
  readonly children: readonly DocumentSymbol[];
}

export interface WorkspaceSymbol {
  /** Its address, such as `var.region`; a block without one goes by its header. */
  readonly name: string;
  readonly kind: SymbolKind;
  readonly span: Span;
  /** The folder of its module. */
  readonly directory: string;
}

const KINDS = new Map<string, SymbolKind>([
  ['variable', 'variable'],
  ['output', 'output'],
  ['resource', 'resource'],
  ['ephemeral', 'resource'],
  ['data', 'data'],
  ['module', 'module'],
  ['provider', 'provider'],
]);

const kindOf = ({ type }: Block): SymbolKind => KINDS.get(type.text) ?? 'block';
const titleOf = ({ type, labels }: Block): string => [type.text, ...labels.map(({ text }) => quote(text))].join(' ');
const visible = (name: string): string => (name.trim() === '' ? quote(name) : name);

/** A file's blocks and arguments, with the keys of the objects in them. */
export const documentSymbols = (file: SourceFile): DocumentSymbol[] => symbolsOfBody(file.body, undefined);

function symbolsOfBody({ attributes, blocks }: Body, parent: Block | undefined): DocumentSymbol[] {
  const ofAttributes = attributes.map((attribute): DocumentSymbol => ({
    name: visible(attribute.name.text),
    kind: parent?.type.text === 'locals' ? 'local' : 'argument',
    span: attribute,
    selection: attribute.name,
    children: symbolsOfValue(attribute.value),
  }));
  const ofBlocks = blocks.map((block): DocumentSymbol => {
    const header = headerOf(block);
    return {
      name: titleOf(block),
      kind: parent && parent.type.text !== 'check' ? 'block' : kindOf(block),
      span: block,
      // In JSON, the blocks of an array share one label, which lies before all but the first.
      selection: header.start < block.start ? block : header,
      children: symbolsOfBody(block.body, block),
    };
  });
  return [...ofAttributes, ...ofBlocks].sort((a, b) => startOf(a.span) - startOf(b.span));
}

function symbolsOfValue(written: Expression): DocumentSymbol[] {
  const expression = salvaged(written);
  if (expression.kind === 'tuple') {
    return expression.items.flatMap((item, index): DocumentSymbol[] => {
      const children = symbolsOfValue(item);
      return children.length > 0 ? [{ name: String(index), kind: 'key', span: item, selection: item, children }] : [];
    });
  }
  return (expression.kind === 'object' ? expression.items : []).flatMap(({ key, value }): DocumentSymbol[] => {
    if (key.kind !== 'string') return [];
    const span = { anchor: key.anchor, start: key.start, end: Math.max(key.end, value.end) };
    return [{ name: visible(key.value), kind: 'key', span, selection: key, children: symbolsOfValue(value) }];
  });
}

/** The top-level blocks and the locals whose names match, the best first. This reads every module of the workspace. */
export function workspaceSymbols(project: Project, query: string): WorkspaceSymbol[] {
  const all = project.moduleDirectories().flatMap((directory) =>
    project.sources
      .module(directory)
      .files.flatMap(({ body }) => body.blocks)
      .flatMap((block): WorkspaceSymbol[] =>
        block.type.text === 'locals'
          ? block.body.attributes.map(({ name }) => ({
              name: `local.${name.text}`,
              kind: 'local',
              span: name,
              directory,
            }))
          : [{ name: addressOfBlock(block) ?? titleOf(block), kind: kindOf(block), span: headerOf(block), directory }],
      ),
  );
  return bestMatches(all, ({ name }) => name, query.replace(/\s+/g, '')).slice(0, MAX_WORKSPACE_SYMBOLS);
}
