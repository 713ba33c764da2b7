import { spanOfSteps } from '../../config/addresses';
import type { Module } from '../../config/declarations';
import { kindOfFile } from '../../config/files';
import { fileOf, type Span, startOf, touches } from '../../syntax/span';
import type { Block, SourceFile } from '../../syntax/tree';
import { moduleOfFile, moduleThrough } from '../modules';
import type { Cursor, Project } from '../project';
import { argumentMention, type Binding, type Mention, namesIn } from './names';
import { outputFlowOf } from './output-flow';

/** Something that a module declares, or would have to declare. */
export interface NamedSymbol {
  readonly kind: 'named';
  readonly module: Module;
  readonly address: string;
  /** The module in which it was met. */
  readonly seenFrom: Module;
}

export interface BoundSymbol {
  readonly kind: 'bound';
  readonly binding: Binding;
  /** The top-level block around it. */
  readonly block: Block;
}

export interface SymbolAtCursor {
  readonly symbol: NamedSymbol | BoundSymbol;
  /** The name under the cursor. */
  readonly span: Span;
  /** With what belongs to it, such as `var.`. */
  readonly whole: Span;
}

/** The mentions in a file, but for those of outputs, which take the whole module to find. */
export function mentionsInFile({ path, body }: SourceFile): readonly Mention[] {
  return kindOfFile(path) === 'variables'
    ? body.attributes.map((attribute) => argumentMention(attribute, []))
    : body.blocks.flatMap((block) => namesIn(block).mentions);
}

export function symbolAt(project: Project, { file, offset }: Cursor): SymbolAtCursor | undefined {
  const seenFrom = moduleOfFile(project, file);
  if (!seenFrom) return undefined;
  const resolve = (mentions: readonly Mention[]): SymbolAtCursor | undefined => {
    const mention = mentions.find(({ whole }) => fileOf(whole) === file.path && touches(whole, offset));
    const module = mention && moduleThrough(project, seenFrom, mention.calls);
    if (!mention || !module) return undefined;
    const { address, span, whole } = mention;
    return { symbol: { kind: 'named', module, address, seenFrom }, span, whole };
  };
  if (kindOfFile(file.path) === 'variables') return resolve(mentionsInFile(file));

  const block = file.body.blocks.find((it) => touches(it, offset));
  if (!block) return undefined;
  const found = resolve(namesIn(block).mentions) ?? boundAt(block, offset);
  return found ?? (offset > startOf(block.braces) ? resolve(outputFlowOf(seenFrom).mentions) : undefined);
}

/** Where a bound name is written, its binder first. */
export const spansOfBinding = ({ span, uses }: Binding): Span[] => [span, ...uses.map((use) => spanOfSteps(use, 0))];

function boundAt(block: Block, offset: number): SymbolAtCursor | undefined {
  for (const binding of namesIn(block).bindings) {
    const span = spansOfBinding(binding).find((it) => touches(it, offset));
    if (span) return { symbol: { kind: 'bound', binding, block }, span, whole: span };
  }
  return undefined;
}
