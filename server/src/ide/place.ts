import { asTraversal } from '../config/addresses';
import { valueNamed } from '../config/body';
import type { Declaration, Module } from '../config/declarations';
import { kindOfFile } from '../config/files';
import { type BlockKind, DYNAMIC_BLOCK, languageOf } from '../config/language';
import { indentAt, lineStart } from '../config/layout';
import { providerSource } from '../config/providers';
import { nestedKind } from '../config/structure';
import type { BlockSchema, SchemaMode } from '../providers/schema';
import { endOf, startOf } from '../syntax/span';
import type { Attribute, Block, Body, SourceFile } from '../syntax/tree';
import { builtInBody } from './built-in-bodies';
import { calledModule, moduleOfFile } from './modules';
import type { Cursor, Project } from './project';
import { addressOfBlock } from './symbols/names';

/** A block, and what may stand in it. */
export interface Frame {
  readonly block: Block;
  readonly kind: BlockKind | undefined;
  /** For what the language leaves to a provider, a provisioner or a backend. A `dynamic` block has that of its content. */
  readonly schema: BlockSchema | undefined;
}

/** The surroundings of a cursor, also where the text is unfinished. */
export interface Place extends Cursor {
  readonly project: Project;
  readonly module: Module;
  /** The blocks between whose braces it is, the outermost first. */
  readonly frames: readonly Frame[];
  /** That of the innermost, or of the file. */
  readonly body: Body;
  /** The argument in whose value it is. */
  readonly attribute: Attribute | undefined;
}

/** What a provider's page describes: one of its types, or its own configuration. */
export interface ProviderSubject {
  readonly source: string;
  readonly type: { readonly mode: SchemaMode; readonly name: string } | undefined;
}

export const SCHEMA_MODES: ReadonlyMap<string, SchemaMode> = new Map([
  ['resource', 'managed'],
  ['data', 'data'],
  ['ephemeral', 'ephemeral'],
]);

export function placeAt(project: Project, cursor: Cursor): Place | undefined {
  const { file, offset } = cursor;
  const module = moduleOfFile(project, file);
  if (!module) return undefined;
  const frames: Frame[] = [];
  let { body } = file;
  for (let block = blockAround(cursor, body); block; block = blockAround(cursor, body)) {
    frames.push(frameOf(project, module, block, frames.at(-1)));
    body = block.body;
  }
  const last = body.attributes.findLast(({ name }) => endOf(name) < offset);
  const inValue =
    last &&
    /[=:]/.test(file.text.slice(endOf(last.name), Math.min(offset, startOf(last.value) + 1))) &&
    /^[ \t]*$/.test(file.text.slice(endOf(last), Math.max(offset, endOf(last))));
  return { project, module, file, offset, frames, body, attribute: inValue ? last : undefined };
}

function blockAround({ file, offset }: Cursor, body: Body): Block | undefined {
  const block = body.blocks.findLast(({ braces }) => startOf(braces) < offset);
  if (!block || file.text[startOf(block.braces)] !== '{') return undefined;
  if (offset < endOf(block.braces)) return block;
  if (isClosed(file, block)) return undefined;
  // A block that is never closed takes in the rest of its last line, and the lines that are indented further.
  const sameLine = lineStart(file.text, offset) <= endOf(block);
  return sameLine || indentAt(file.text, offset).length > indentAt(file.text, startOf(block)).length
    ? block
    : undefined;
}

const isClosed = ({ text }: SourceFile, { body, braces }: Block): boolean =>
  text[endOf(braces) - 1] === '}' && ![body.blocks.at(-1), body.attributes.at(-1)].some((it) => it?.end === braces.end);

/** `parent` is undefined at the top of a file. */
export function frameOf(project: Project, module: Module, block: Block, parent: Frame | undefined): Frame {
  const type = block.type.text;
  const parentKind = parent ? parent.kind : languageOf(module.dialect);
  const kind = parentKind && nestedKind(parentKind, type);
  if (parent?.kind === DYNAMIC_BLOCK || type === '_') return { block, kind, schema: parent?.schema };
  if (parent && !parentKind?.blocks.has(type)) {
    const name = kind === DYNAMIC_BLOCK ? block.labels[0]?.text : type;
    return { block, kind, schema: parent.schema?.blocks.get(name ?? '')?.block };
  }
  const subject = providerSubjectOf(module, block);
  const schema = subject ? schemaOf(project, module, subject) : builtInBody(type, block.labels[0]?.text);
  return { block, kind, schema };
}

export function providerSubjectOf(module: Module, block: Block): ProviderSubject | undefined {
  const name = block.labels[0]?.text;
  if (name === undefined) return undefined;
  if (block.type.text === 'provider') return { source: providerSource(module, name), type: undefined };
  const mode = SCHEMA_MODES.get(block.type.text);
  if (!mode) return undefined;
  const written = valueNamed(block.body, 'provider');
  const provider = (written && asTraversal(written)?.root) ?? name.split('_', 1)[0] ?? name;
  return { source: providerSource(module, provider), type: { mode, name } };
}

export function schemaOf(project: Project, module: Module, { source, type }: ProviderSubject): BlockSchema | undefined {
  const provider = project.sources.catalog(module.directory).find(source);
  return type ? provider?.schema(type.mode, type.name)?.block : provider?.configuration();
}

/** The declaration whose expressions the cursor is among. */
export function declarationAround({ module, frames, attribute }: Place): Declaration | undefined {
  const [top, second] = frames.map(({ block }) => block);
  if (!top) return undefined;
  if (top.type.text === 'locals') return attribute && module.locals.get(attribute.name.text);
  const address = addressOfBlock(top.type.text === 'check' && second?.type.text === 'data' ? second : top);
  if (address !== undefined) return module.declarations.get(address);
  return [...module.providers.values(), ...module.imports].find(({ block }) => block === top);
}

/** The module whose variables the arguments at this place set: in a module call, or in a variable file. */
export function inputsModule({ project, module, file, frames }: Place): Module | undefined {
  const [frame, nested] = frames;
  if (!frame) return kindOfFile(file.path) === 'variables' ? module : undefined;
  const { type, labels } = frame.block;
  if (type.text !== 'module' || nested) return undefined;
  return calledModule(project, module, module.calls.get(labels[0]?.text ?? ''));
}
