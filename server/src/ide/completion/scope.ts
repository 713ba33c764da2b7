import type { Declaration, Module } from '../../config/declarations';
import { BUILT_IN_NAMES } from '../../config/language';
import { endOf, startOf } from '../../syntax/span';
import { shortTypeText, typeOfVariable } from '../descriptions';
import { escapeMarkdown } from '../markdown';
import { declarationAround, type Place } from '../place';
import { type Binding, namesIn } from '../symbols/names';
import type { CompletionItem, CompletionKind } from './items';

/** The innermost first. */
export function bindingsAt({ frames, offset, attribute }: Place): Binding[] {
  const top = frames[0]?.block;
  const end = Math.min(offset, attribute ? endOf(attribute) : offset);
  return (top ? namesIn(top).bindings : [])
    .filter(({ scope }) => startOf(scope) <= offset && end <= endOf(scope))
    .filter(({ role, owner }) => role !== 'iterator' || frames.at(-1)?.block !== owner)
    .reverse();
}

const KINDS: Partial<Record<Declaration['kind'], CompletionKind>> = {
  variable: 'variable',
  local: 'local',
  resource: 'resource',
  call: 'module',
  action: 'resource',
};

/** Whether a declaration is one that the place can name. */
export type Admission = (declaration: Declaration) => boolean;

/** Whole addresses, or with a prefix such as `data.aws_ami.` what is left of those that have it. */
export function declarationItems(module: Module, prefix: string, admits: Admission): CompletionItem[] {
  const items: CompletionItem[] = [];
  for (const [address, declaration] of module.declarations) {
    const kind = address.startsWith(prefix) ? KINDS[declaration.kind] : undefined;
    if (!kind || !admits(declaration)) continue;
    const { detail, documentation } = notesOn(declaration);
    items.push({ label: address.slice(prefix.length), kind, detail, documentation });
  }
  return items;
}

type Notes = Pick<CompletionItem, 'detail' | 'documentation'>;

const variableNotes = new WeakMap<Declaration, Notes>();

function notesOn(declaration: Declaration): Notes {
  if (declaration.kind === 'call') return { detail: withoutCredentials(declaration.sourceText) };
  if (declaration.kind !== 'variable') return {};
  let notes = variableNotes.get(declaration);
  if (!notes) {
    const documentation = declaration.description && escapeMarkdown(declaration.description);
    variableNotes.set(declaration, (notes = { detail: shortTypeText(typeOfVariable(declaration)), documentation }));
  }
  return notes;
}

const withoutCredentials = (source: string | undefined) => source?.replace(/(?<=\/\/)[^/]*@|\?.*/g, '');

/** What an ordinary expression can name without closing a cycle on itself. */
export function admissionOfExpression(place: Place): Admission {
  const own = declarationAround(place);
  const top = place.frames[0]?.block;
  const check = top?.type.text === 'check' ? `check.${top.labels[0]?.text}` : undefined;
  return (declaration) =>
    declaration.kind !== 'action' &&
    (declaration !== own || own.kind === 'variable') &&
    (declaration.kind !== 'resource' || declaration.check === undefined || declaration.check === check);
}

const SELF_BLOCKS = new Set(['provisioner', 'connection', 'postcondition']);

/** `each.key`, `path.module` and their like, where they are valid. */
export function builtInItems(place: Place, prefix: string): CompletionItem[] {
  const { frames, attribute, body } = place;
  const top = frames[0]?.block;
  const declaration = declarationAround(place);
  const repetition = declaration && 'repetition' in declaration ? declaration.repetition : undefined;
  const inRepetition = body === top?.body && attribute?.name.text === repetition?.kind;
  const repeated = inRepetition ? undefined : repetition?.kind;
  const items: CompletionItem[] = [];
  for (const [address, documentation] of BUILT_IN_NAMES) {
    const needs = address.startsWith('each.') ? 'for_each' : address.startsWith('count.') ? 'count' : repeated;
    if (needs === repeated && address.startsWith(prefix)) {
      items.push({ label: address.slice(prefix.length), kind: 'keyword', documentation });
    }
  }
  if (prefix === '' && frames.some(({ block }) => SELF_BLOCKS.has(block.type.text))) {
    items.unshift({ label: 'self', kind: 'keyword', documentation: 'This instance of the resource.' });
  }
  return items;
}
