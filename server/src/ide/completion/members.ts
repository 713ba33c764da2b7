import { addressText } from '../../config/addresses';
import { isIdentifier, quote } from '../../syntax/text';
import { anyMember, membersOf } from '../../values/access';
import type { Type } from '../../values/type';
import { isMapping, isSequence, SENSITIVE, typeKindOf, typeOf, unknownOf, type Value } from '../../values/value';
import { type Access, ANY_KEY, type PathStep, SPLAT } from '../access';
import { shortTypeText, typeOfVariable } from '../descriptions';
import { escapeMarkdown } from '../markdown';
import { calledModule, topBlockHolding } from '../modules';
import { type Origin, originsOf } from '../origins';
import { declarationAround, type Place, providerSubjectOf, schemaOf } from '../place';
import type { Project } from '../project';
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

/**
 * The attributes or keys of a value. Evaluation finds the computed ones; the text also has those of a value that is null
 * or empty today, as most are in a module that nobody calls.
 */
export function keyItems(place: Place, access: Access): CompletionItem[] {
  const { project, module } = place;
  const origins = [...originsOf(project, module, access)];
  const written = origins.flatMap((origin) => originItems(project, origin));
  // A type, a schema or a list of outputs is complete.
  const isDeclared = origins.length > 0 && origins.every((it) => it.kind !== 'object' || isDefault(it));
  const declaration =
    isDeclared && written.length > 0 && isDirect(place, access) ? undefined : declarationAround(place);
  const values = declaration ? project.valuesOf(module, declaration, access.base, MAX_SAMPLES) : [];
  const items = new Map<string, CompletionItem>();
  for (const item of [...itemsOf(values, access.path), ...written]) {
    if (!items.has(item.label) || item.documentation) items.set(item.label, item);
  }
  return [...items.values()];
}

/** Whether it starts at a variable, a resource or a module call, with no local or loop in between. */
const isDirect = (place: Place, { base }: Access): boolean =>
  base.kind === 'reference' &&
  !['local', 'each'].includes(base.root) &&
  !bindingsAt(place).some(({ name }) => name === base.root);

/** A default may be secret, or not the value. */
const isDefault = ({ module, object }: Origin & { kind: 'object' }): boolean =>
  topBlockHolding(module, object)?.type.text === 'variable';

const attributeItem = (label: string): CompletionItem => ({ label, kind: 'attribute' });

function originItems(project: Project, origin: Origin): CompletionItem[] {
  const { module } = origin;
  switch (origin.kind) {
    case 'object':
      if (isDefault(origin)) return [];
      return origin.object.items.flatMap(({ key }) => (key.kind === 'string' ? [attributeItem(key.value)] : []));
    case 'variable':
      return itemsOfType(typeOfVariable(origin.variable), origin.path);
    case 'resource': {
      const { resource, path } = origin;
      const subject = providerSubjectOf(module, resource.block);
      const type = subject && schemaOf(project, module, subject)?.type;
      if (type) return itemsOfType(type, path);
      // Of a type that we do not know, we can name what is written in its block.
      return path.length > 0
        ? []
        : ['id', ...resource.config.attributes.map(({ name }) => name.text)].map(attributeItem);
    }
    case 'call':
      return [...(calledModule(project, module, origin.call)?.outputs ?? [])].map(([label, { description }]) => ({
        ...attributeItem(label),
        detail: 'output',
        documentation: description && escapeMarkdown(description),
      }));
  }
}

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
