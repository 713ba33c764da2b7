import { spanOfSteps } from '../config/addresses';
import { BUILT_IN_NAMES, DYNAMIC_BLOCK, languageOf } from '../config/language';
import { readReference } from '../config/references';
import { formOf } from '../config/structure';
import { findFunction, signatureOf } from '../eval/functions/table';
import type { BlockSchema } from '../providers/schema';
import { type Span, startOf, touches } from '../syntax/span';
import type { Name } from '../syntax/tree';
import { expressionsAt } from '../syntax/walk';
import { accessBefore, pathOfSteps, type PathStep, stepAt } from './access';
import { describeArgument, describeNestedBlock, describeOutput, describeVariable, TYPE_WORDS } from './descriptions';
import { codeFence, inlineCode, markdownLink, paragraphs } from './markdown';
import { declarationAround, type Place, placeAt, type ProviderSubject, providerSubjectOf, schemaOf } from './place';
import type { Cursor, Project } from './project';
import { modulePage, providerPage } from './registry';
import { nameSpanOf } from './symbols/names';
import { symbolAt } from './symbols/resolve';

export interface Documentation {
  readonly span: Span;
  readonly markdown: string;
}

/** The part of a hover that needs no plan. */
export function documentationAt(project: Project, cursor: Cursor): Documentation | undefined {
  const place = placeAt(project, cursor);
  if (!place) return undefined;
  return ofSymbol(place) ?? (place.attribute ? (ofWord(place) ?? ofAttributeRead(place)) : ofItemName(place));
}

const documented = (span: Span, markdown: string | undefined): Documentation | undefined =>
  markdown ? { span, markdown } : undefined;

const defined = (word: string, description: string | undefined): string | undefined =>
  description && paragraphs(inlineCode(word), description);

function ofSymbol(place: Place): Documentation | undefined {
  const found = symbolAt(place.project, place);
  if (found?.symbol.kind !== 'named') return undefined;
  const { module, address } = found.symbol;
  const declaration = module.declarations.get(address);
  if (declaration?.kind === 'variable') return documented(found.whole, describeVariable(module, declaration));
  if (declaration?.kind === 'output') return documented(found.whole, describeOutput(declaration));
  const page = declaration?.kind === 'call' ? modulePage(declaration) : undefined;
  return documented(found.whole, page && markdownLink(`Documentation of ${address}`, page));
}

/** A function, a word of a type constraint, or a name that the language provides. */
function ofWord({ module, frames, attribute, offset }: Place): Documentation | undefined {
  const inner = attribute && expressionsAt(attribute.value, offset).at(-1);
  if (!attribute || (inner?.kind !== 'call' && inner?.kind !== 'reference')) return undefined;
  const word = inner.kind === 'call' ? inner.name.text : inner.root;
  const span = inner.kind === 'call' ? inner.name : spanOfSteps(inner, 1);
  if (!touches(span, offset)) return undefined;
  const kind = frames.at(-1)?.kind;
  if (kind && formOf(kind, attribute.name.text) === 'type') {
    return documented(span, defined(word, TYPE_WORDS.get(word)?.description));
  }
  if (inner.kind === 'reference') {
    const reference = readReference(inner);
    const address = reference.kind === 'problem' ? '' : reference.address;
    return documented(span, defined(address, BUILT_IN_NAMES.get(address)));
  }
  const definition = findFunction(word, module.dialect);
  return definition && documented(span, paragraphs(codeFence(signatureOf(definition)), definition.description));
}

function pageLink({ project, module }: Place, subject: ProviderSubject | undefined): string | undefined {
  const page = subject && providerPage(project, module, subject);
  return page && markdownLink(`Documentation of ${subject.type?.name ?? subject.source}`, page);
}

function describeMember(
  place: Place,
  subject: ProviderSubject | undefined,
  schema: BlockSchema | undefined,
  name: string,
) {
  const managed = subject?.type?.mode === 'managed';
  const [argument, block] = [schema?.attributes.get(name), schema?.blocks.get(name)];
  const text = block
    ? describeNestedBlock(name, block, managed)
    : argument && describeArgument(name, argument, managed);
  return text && paragraphs(text, pageLink(place, subject));
}

/** An attribute of a resource, where an expression reads it. */
function ofAttributeRead(place: Place): Documentation | undefined {
  const { project, module, attribute, offset } = place;
  const step = attribute && stepAt(attribute.value, offset);
  const access = step && accessBefore(attribute.value, startOf(step));
  const reference = access?.base.kind === 'reference' ? readReference(access.base) : undefined;
  if (step?.kind !== 'attribute' || !access || !reference || reference.kind === 'problem') return undefined;
  const resource = reference.kind === 'self' ? declarationAround(place) : module.resources.get(reference.address);
  if (resource?.kind !== 'resource') return undefined;

  const subject = providerSubjectOf(module, resource.block);
  const path: PathStep[] = [...pathOfSteps(reference.expression.steps.slice(reference.consumed)), ...access.path];
  const keyed = reference.kind !== 'self' && resource.repetition?.kind === 'for_each';
  if (keyed && path.length === 0) return undefined;
  let schema = subject && schemaOf(project, module, subject);
  for (const name of path.slice(keyed ? 1 : 0)) {
    if (typeof name === 'string') schema = schema?.blocks.get(name)?.block ?? schema?.attributes.get(name)?.members;
  }
  // The older SDK gives every resource an id that its schema calls optional, though nobody may set it.
  if (step.name === 'id' && path.every((it) => typeof it !== 'string'))
    return documented(nameSpanOf(step), pageLink(place, subject));
  return documented(nameSpanOf(step), describeMember(place, subject, schema, step.name));
}

/** The name of an argument, or the header of a block. */
function ofItemName(place: Place): Documentation | undefined {
  const { module, frames, body, offset } = place;
  const frame = frames.at(-1);
  const kind = frame ? frame.kind : languageOf(module.dialect);
  const isCheck = frames[0]?.block.type.text === 'check';
  const owner = frames[isCheck ? 1 : 0]?.block;
  // What a provisioner or a connection takes is no concern of the provider's.
  const provided = !frames.some(({ block }) => ['provisioner', 'connection'].includes(block.type.text));
  const subject = owner && provided ? providerSubjectOf(module, owner) : undefined;
  const member = (name: Name) =>
    kind === DYNAMIC_BLOCK ? undefined : describeMember(place, subject, frame?.schema, name.text);

  const name = body.attributes.find((it) => touches(it.name, offset))?.name;
  if (name) return documented(name, defined(name.text, kind?.arguments.get(name.text)?.description) ?? member(name));

  const block = body.blocks.find(({ type, labels }) => [type, ...labels.slice(0, 1)].some((it) => touches(it, offset)));
  if (!block) return undefined;
  const { type, labels } = block;
  const isDynamic = type.text === 'dynamic' && frame !== undefined;
  if (touches(type, offset)) {
    const described = isDynamic ? DYNAMIC_BLOCK : kind?.blocks.get(type.text);
    return documented(type, defined(type.text, described?.description) ?? member(type));
  }
  const label = labels[0];
  return label && documented(label, isDynamic ? member(label) : pageLink(place, providerSubjectOf(module, block)));
}
