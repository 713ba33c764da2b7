import type { Module } from '../../config/declarations';
import { fileOf, startOf } from '../../syntax/span';
import type { SourceFile } from '../../syntax/tree';
import { moduleThrough, variableFilesOf } from '../modules';
import type { Project } from '../project';
import type { Mention } from './names';
import { outputFlowOf } from './output-flow';
import { mentionsInFile, type NamedSymbol } from './resolve';

export interface Occurrence extends Mention {
  readonly file: SourceFile;
}

/** Its own module and the callers that can name it. An address in `import` or `moved` reaches down any distance. */
export function modulesThatSee(project: Project, { module, address, seenFrom }: NamedSymbol): Module[] {
  const found = new Map([[module.directory, module]]);
  if (address.startsWith('local.')) return [module];
  const directOnly = /^(var|output|provider)\./.test(address);
  for (const directory of found.keys()) {
    for (const caller of project.callersOf(directory)) found.set(caller.module.directory, caller.module);
    if (directOnly) break;
  }
  return [...found.set(seenFrom.directory, seenFrom).values()];
}

/** The occurrences in some files of one module, or in variable files for it. */
export function occurrencesIn(
  project: Project,
  symbol: NamedSymbol,
  module: Module,
  files: readonly SourceFile[],
): Occurrence[] {
  const matches = ({ address, calls }: Mention) =>
    address === symbol.address && moduleThrough(project, module, calls)?.directory === symbol.module.directory;
  const reads = symbol.address.startsWith('output.') ? outputFlowOf(module).mentions.filter(matches) : [];
  return files.flatMap((file) => {
    const found = [...mentionsInFile(file).filter(matches), ...reads.filter(({ span }) => fileOf(span) === file.path)];
    // In JSON, the blocks of an array share their label.
    const byOffset = new Map(found.map((mention) => [startOf(mention.span), mention]));
    return [...byOffset].sort(([a], [b]) => a - b).map(([, mention]) => ({ ...mention, file }));
  });
}

/** Every place in the workspace that names a symbol, its declarations included. */
export function occurrencesOf(project: Project, symbol: NamedSymbol): Occurrence[] {
  const variableFiles = symbol.address.startsWith('var.') ? variableFilesOf(project, symbol.module.directory) : [];
  return [
    ...modulesThatSee(project, symbol).flatMap((module) => occurrencesIn(project, symbol, module, module.files)),
    ...occurrencesIn(project, symbol, symbol.module, variableFiles),
  ];
}
