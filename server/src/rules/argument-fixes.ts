import { addAttributes, removeAttribute, renameAttribute } from '../config/edits';
import { nearestName } from '../config/nearest-name';
import type { Sources } from '../plan/sources';
import type { Attribute, Block } from '../syntax/tree';
import { editFile } from './fixes';
import type { Fix } from './rule';

export const removeArgument = (sources: Sources, attribute: Attribute): Fix[] =>
  editFile(sources, attribute, `Remove ${attribute.name.text}`, (file) => removeAttribute(file, attribute));

/** `candidates` are the names that would be valid in its place. */
export function renameOrRemoveArgument(sources: Sources, attribute: Attribute, candidates: Iterable<string>): Fix[] {
  const nearest = nearestName(attribute.name.text, candidates);
  const rename =
    nearest === undefined
      ? []
      : editFile(sources, attribute, `Change to ${nearest}`, (file) => renameAttribute(file, attribute, nearest));
  return [...rename, ...removeArgument(sources, attribute)];
}

export function addArguments(sources: Sources, block: Block, added: readonly { name: string; text: string }[]): Fix[] {
  const title = `Add ${added.map(({ name }) => name).join(', ')}`;
  return editFile(sources, block, title, (file) => addAttributes(file, block, added));
}
