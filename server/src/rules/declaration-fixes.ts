import { spanOfSteps } from '../config/addresses';
import type { Module, Reference } from '../config/declarations';
import { addAttribute, addBlockAfter, appendBlock } from '../config/edits';
import { nearestName } from '../config/nearest-name';
import { isOverrideFile } from '../config/overrides';
import type { ReferenceUse, Section } from '../config/sections';
import type { Sources } from '../plan/sources';
import { fileOf, type Span } from '../syntax/span';
import { isIdentifier } from '../syntax/text';
import type { Block } from '../syntax/tree';
import { editFile, replaceWith } from './fixes';
import { placeholderAt } from './placeholders';
import type { Fix } from './rule';

const prefixOf = (address: string): string => address.slice(0, address.lastIndexOf('.') + 1);
const nameOf = (address: string): string => address.slice(address.lastIndexOf('.') + 1);

/** Prefixes that people mistake for one another. */
function confusedPrefixes(prefix: string): string[] {
  if (prefix === 'var.') return ['local.'];
  if (prefix === 'local.') return ['var.', 'module.'];
  if (/^(variables?|input)\.$/.test(prefix)) return ['var.'];
  const type = prefix.replace(/^(data|ephemeral)\./, '');
  return [`data.${type}`, type, `ephemeral.${type}`];
}

/** The declared addresses that an undeclared one may have been meant as, the likeliest first. */
export function intendedAddresses(module: Module, address: string, own: string | undefined): string[] {
  const [prefix, name] = [prefixOf(address), nameOf(address)];
  const others = [...module.declarations.keys()].filter(
    (each) => each !== own && each.split('.').every(isIdentifier) && !/^(output|provider|import|check)\./.test(each),
  );
  const confused = confusedPrefixes(prefix)
    .map((each) => each + name)
    .filter((each) => others.includes(each));
  const nearName = nearestName(name, others.filter((each) => prefixOf(each) === prefix).map(nameOf));
  const nearPrefix = nearestName(prefix, others.filter((each) => nameOf(each) === name).map(prefixOf));
  return [
    ...new Set([...confused, ...(nearName ? [prefix + nearName] : []), ...(nearPrefix ? [nearPrefix + name] : [])]),
  ];
}

export const changeAddress = ({ expression, consumed }: Reference, address: string): Fix[] =>
  replaceWith(`Change to ${address}`, spanOfSteps(expression, consumed), address);

const isEditable = (block: Block): boolean => !block.body.json && !isOverrideFile(fileOf(block));

/** Adds a block after the last of its type, or else at the end of the file of `fallback`. */
export function declareBlock(sources: Sources, module: Module, title: string, text: string, fallback: Span): Fix[] {
  const last = module.sections.findLast(
    ({ block }) => text.startsWith(`${block.type.text} `) && isEditable(block),
  )?.block;
  if (last) return editFile(sources, last, title, (file) => addBlockAfter(file, last, text));
  return editFile(sources, fallback, title, (file) => appendBlock(file, text));
}

/** Declares the variable or local that a reference names. */
export function declareValue(
  sources: Sources,
  module: Module,
  section: Section,
  use: ReferenceUse,
  reference: Reference,
): Fix[] {
  const name = nameOf(reference.address);
  const title = `Declare ${reference.address}`;
  const value = placeholderAt(sources, module, section, use, reference);
  if (reference.kind === 'variable') {
    return declareBlock(sources, module, title, `variable "${name}" {\n  default = ${value}\n}`, use.expression);
  }
  if (reference.kind !== 'local') return [];
  const isNearby = ({ block }: Section) =>
    block.type.text === 'locals' && isEditable(block) && fileOf(block) === fileOf(use.expression);
  const locals = [section, ...module.sections].find(isNearby)?.block;
  if (locals) return editFile(sources, locals, title, (file) => addAttribute(file, locals, name, value));
  return editFile(sources, use.expression, title, (file) => appendBlock(file, `locals {\n  ${name} = ${value}\n}`));
}
