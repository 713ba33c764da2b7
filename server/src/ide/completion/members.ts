import { addressText } from '../../config/addresses';
import type { Module, ModuleCall, Repetition } from '../../config/declarations';
import { readReference } from '../../config/references';
import { isIdentifier, quote } from '../../syntax/text';
import type { ReferenceExpression } from '../../syntax/tree';
import { anyMember, membersOf } from '../../values/access';
import { DYNAMIC, listOf, mapOf, type Type } from '../../values/type';
import { isMapping, isSequence, SENSITIVE, typeKindOf, typeOf, unknownOf, type Value } from '../../values/value';
import { type Access, ANY_KEY, pathOfSteps, type PathStep, SPLAT } from '../access';
import { shortTypeText, typeOfVariable } from '../descriptions';
import { escapeMarkdown } from '../markdown';
import { calledModule } from '../modules';
import { declarationAround, type Place, providerSubjectOf, schemaOf } from '../place';
import type { CompletionItem, Word } from './items';
import { admissionOfExpression, bindingsAt, builtInItems, declarationItems } from './scope';

/** Of a value's instances, and of a collection's elements, so many are looked at. */
const MAX_SAMPLES = 32;

/** What can follow the dot after an expression. */
export function itemsAfterDot(place: Place, word: Word, access: Access): CompletionItem[] {
  const named = namesAfter(place, access);
  if (named.length > 0) return named;
  return keyItems(place, access).map((item) => {
    if (isIdentifier(item.label)) return item;
    return { ...item, text: `[${quote(item.label)}]`, start: word.start - 1, filterText: `.${item.label}` };
  });
}

/** The rest of an address, which takes no evaluation. */
function namesAfter(place: Place, { base, path }: Access): CompletionItem[] {
  if (base.kind !== 'reference' || path.length > 0) return [];
  const binding = bindingsAt(place).find(({ name }) => name === base.root);
  if (binding) {
    const isIterator = binding.role === 'iterator' && base.steps.length === 0;
    return isIterator ? ['key', 'value'].map((label) => ({ label, kind: 'attribute' })) : [];
  }
  const prefix = `${addressText(base.root, base.steps)}.`.replace(/^resource\./, '');
  return [...declarationItems(place.module, prefix, admissionOfExpression(place)), ...builtInItems(place, prefix)];
}

/** The attributes or keys of a value: by its declared type if that names them, and else by evaluating it. */
export function keyItems(place: Place, { base, path }: Access): CompletionItem[] {
  const isFree = base.kind === 'reference' && !bindingsAt(place).some(({ name }) => name === base.root);
  const declared = isFree ? declaredItems(place, base, path) : [];
  if (declared === undefined || declared.length > 0) return declared ?? [];
  const declaration = declarationAround(place);
  return declaration ? itemsOf(place.project.valuesOf(place.module, declaration, base, MAX_SAMPLES), path) : [];
}

/** Undefined if the expression is not worth evaluating either. */
function declaredItems(place: Place, base: ReferenceExpression, after: readonly PathStep[]) {
  const { project, module } = place;
  const reference = readReference(base);
  if (reference.kind === 'problem') return undefined;
  const path = [...pathOfSteps(base.steps.slice(reference.consumed)), ...after];
  const isSelf = reference.kind === 'self';
  const declaration = isSelf ? declarationAround(place) : module.declarations.get(reference.address);
  switch (declaration?.kind) {
    case 'variable':
      return isSelf ? undefined : itemsOfType(typeOfVariable(declaration), path);
    case 'resource': {
      const subject = providerSubjectOf(module, declaration.block);
      const type = subject && schemaOf(project, module, subject)?.type;
      if (type) return itemsOfType(repeated(type, isSelf ? undefined : declaration.repetition), path);
      // Of a type that we do not know, we can name what is written in its block.
      const written = [...declaration.config.attributes.map(({ name }) => name.text), 'id'];
      const isInstance = isSelf || namesInstance(declaration.repetition, path);
      return isInstance ? [...new Set(written)].map((label): CompletionItem => ({ label, kind: 'attribute' })) : [];
    }
    case 'call':
      return namesInstance(declaration.repetition, path) ? outputItems(place, module, declaration) : [];
    default:
      return [];
  }
}

const repeated = (type: Type, repetition: Repetition | undefined): Type =>
  repetition?.kind === 'count' ? listOf(type) : repetition?.kind === 'for_each' ? mapOf(type) : type;

const namesInstance = (repetition: Repetition | undefined, path: readonly PathStep[]): boolean =>
  repeated(DYNAMIC, repetition) === DYNAMIC ? path.every((step) => step === SPLAT) : path.length === 1;

const outputItems = ({ project }: Place, module: Module, call: ModuleCall): CompletionItem[] =>
  [...(calledModule(project, module, call)?.outputs ?? [])].map(([label, { description }]) => ({
    label,
    kind: 'attribute',
    detail: 'output',
    documentation: description && escapeMarkdown(description),
  }));

const itemsOfType = (type: Type, path: readonly PathStep[]) => itemsOf([unknownOf(type, [])], path);

/** The keys of a sensitive value are part of the secret. Those of a type are not. */
const isSecret = (value: Value): boolean => (value.marks & SENSITIVE) !== 0 && value.kind !== 'unknown';

function elementsOf(value: Value): readonly Value[] {
  if (isSequence(value)) return value.items;
  if (isMapping(value)) return [...value.entries.values()];
  if (value.kind === 'opaque') return [anyMember(value).value];
  const type = typeOf(value);
  const types = 'element' in type ? [type.element] : type.kind === 'tuple' ? type.elements : [];
  return types.map((it) => unknownOf(it, []));
}

function step(value: Value, by: PathStep): readonly Value[] {
  if (isSecret(value)) return [];
  const kind = typeKindOf(value);
  if (by === SPLAT) return kind === 'object' || kind === 'map' ? [value] : elementsOf(value);
  if (by === ANY_KEY) return elementsOf(value);
  const member = typeof by === 'string' ? membersOf(value)?.get(by) : isSequence(value) ? value.items[by] : undefined;
  return member ? [member] : kind === 'object' ? [] : elementsOf(value);
}

function itemsOf(values: readonly Value[], path: readonly PathStep[]): CompletionItem[] {
  const reached = path.reduce((from, by) => from.flatMap((value) => step(value, by)).slice(0, MAX_SAMPLES), values);
  const items = new Map<string, CompletionItem>();
  for (const value of reached) {
    const members = isSecret(value) ? undefined : membersOf(value.kind === 'null' ? unknownOf(value.type, []) : value);
    for (const [label, member] of members ?? []) {
      if (!items.has(label)) items.set(label, { label, kind: 'attribute', detail: shortTypeText(typeOf(member)) });
    }
  }
  return [...items.values()];
}
