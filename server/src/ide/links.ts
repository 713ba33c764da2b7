import { blocksOfType, valueNamed } from '../config/body';
import type { Module } from '../config/declarations';
import { providerSource } from '../config/providers';
import { visitNames } from '../config/names';
import { isLocalSource } from '../config/sources';
import type { Span } from '../syntax/span';
import type { Block, Expression, SourceFile } from '../syntax/tree';
import { entryFileOf, fileNamedBy, readsFile } from './files';
import { calledModule, moduleOfFile } from './modules';
import { providerSubjectOf } from './place';
import type { Project } from './project';
import { modulePage, providerPage } from './registry';
import { bareName, insideQuotes, namesIn } from './symbols/names';

export interface DocumentLink {
  readonly span: Span;
  readonly target: { readonly kind: 'url'; readonly url: string } | { readonly kind: 'file'; readonly path: string };
}

const toUrl = (span: Span, url: string | undefined): DocumentLink[] =>
  url === undefined ? [] : [{ span, target: { kind: 'url', url } }];

const toFile = (span: Span, path: string | undefined): DocumentLink[] =>
  path === undefined ? [] : [{ span, target: { kind: 'file', path } }];

/** Links to the documentation of providers and modules, to local modules, and to the files that functions read. */
export function documentLinks(project: Project, file: SourceFile): DocumentLink[] {
  const module = moduleOfFile(project, file);
  if (!module) return [];
  return file.body.blocks.flatMap((block) => [
    ...blockLinks(project, module, block),
    ...fileLinks(project, module, block),
  ]);
}

function blockLinks(project: Project, module: Module, block: Block): DocumentLink[] {
  const [label] = block.labels;
  switch (block.type.text) {
    case 'check':
      return blocksOfType(block.body, 'data').flatMap((nested) => blockLinks(project, module, nested));
    case 'terraform':
      return blocksOfType(block.body, 'required_providers')
        .flatMap(({ body }) => body.attributes)
        .flatMap(({ name }) => {
          const subject = { source: providerSource(module, name.text), type: undefined };
          return toUrl(bareName(name), providerPage(project, module, subject));
        });
    case 'module': {
      const call = module.calls.get(label?.text ?? '');
      const source = valueNamed(block.body, 'source');
      if (!call || source?.kind !== 'string' || source.value !== call.sourceText) return [];
      if (!isLocalSource(source.value)) return toUrl(insideQuotes(source), modulePage(call));
      const child = calledModule(project, module, call);
      return toFile(insideQuotes(source), child && entryFileOf(child));
    }
    default: {
      const subject = providerSubjectOf(module, block);
      return subject && label ? toUrl(bareName(label), providerPage(project, module, subject)) : [];
    }
  }
}

function fileLinks(project: Project, module: Module, block: Block): DocumentLink[] {
  const paths: Expression[] = [];
  for (const { expression } of namesIn(block).roots) {
    visitNames(expression, [], (node) => {
      if (node.kind === 'call' && node.args[0] && readsFile(node)) paths.push(node.args[0]);
    });
  }
  return paths.flatMap((path) => toFile(insideQuotes(path), fileNamedBy(project, module, path)));
}
