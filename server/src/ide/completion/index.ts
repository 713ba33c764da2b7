import { lineStart } from '../../config/layout';
import { endOf, startOf } from '../../syntax/span';
import type { Attribute } from '../../syntax/tree';
import { expressionsAt } from '../../syntax/walk';
import { type Place, placeAt } from '../place';
import type { Cursor, Project } from '../project';
import { bodyItems } from './body';
import { expressionItems } from './expressions';
import { type Completions, offer, type Word } from './items';
import { completeLabel, providerNameItems } from './labels';
import { completeString, isInText } from './strings';

export type { CompletionItem, CompletionKind, Completions } from './items';

/** Typing one of these should ask for completions. */
export const TRIGGER_CHARACTERS: readonly string[] = ['.', '"', '/'];

/** No name is longer; this keeps the search for its ends short in a long line. */
const MAX_WORD_LENGTH = 200;
const NAME_CHARACTER = /[\p{ID_Continue}-]/u;

function wordAt({ file: { text }, offset }: Cursor): Word {
  let [start, end] = [offset, offset];
  while (offset - start < MAX_WORD_LENGTH) {
    if (NAME_CHARACTER.test(text[start - 1] ?? '')) start--;
    else if (start >= 2 && text.startsWith('::', start - 2)) start -= 2;
    else break;
  }
  // A dash can be inside a name, but before one it is a minus.
  while (start < offset && text[start] === '-') start++;
  while (end - offset < MAX_WORD_LENGTH && NAME_CHARACTER.test(text[end] ?? '')) end++;
  return { start, end, typed: text.slice(start, offset) };
}

const isInComment = ({ file, offset }: Cursor): boolean =>
  file.comments.some((it) => startOf(it) < offset && offset < endOf(it) + (it.text.startsWith('/*') ? 0 : 1));

export function completionsAt(project: Project, cursor: Cursor): Completions {
  const word = wordAt(cursor);
  const place = isInComment(cursor) ? undefined : placeAt(project, cursor);
  const found = place && (place.attribute ? completeValue(place, word, place.attribute) : completeItem(place, word));
  return found ?? offer(word, []);
}

function completeValue(place: Place, word: Word, attribute: Attribute): Completions | undefined {
  const around = expressionsAt(attribute.value, place.offset);
  const { format, text } = place.file;
  if (format === 'json') {
    // Outside its strings JSON holds no expression.
    const before = text.slice(Math.max(startOf(attribute.value), lineStart(text, place.offset)), place.offset);
    if (before.lastIndexOf('${') <= before.lastIndexOf('}')) return undefined;
  }
  if (isInText(place, around)) return format === 'json' ? undefined : completeString(place, attribute);
  const followsValue = /[")\]}]/.test(text[word.start - 1] ?? '');
  return followsValue || /^\d/.test(word.typed) ? undefined : offer(word, expressionItems(place, word, attribute));
}

/** The name of an argument or a block, or a block's first label. A half-typed one is in no tree, so this reads the line. */
function completeItem(place: Place, word: Word): Completions | undefined {
  const { file, frames } = place;
  if (file.format === 'json') return undefined;
  const block = frames.at(-1)?.block;
  const from = Math.max(lineStart(file.text, word.start), block ? startOf(block.braces) + 1 : 0);
  const before = file.text.slice(from, word.start).trim();
  if (before === '' && block?.type.text === 'required_providers') {
    const unlisted = providerNameItems(place).filter(({ label }) => !place.module.requiredProviders.has(label));
    const items = unlisted.map((item) => ({
      ...item,
      snippet: `${item.label} = {\n\tsource  = "${item.detail}"\n\tversion = "$1"\n}`,
    }));
    return offer(word, items);
  }
  if (before === '') return offer(word, bodyItems(place, word));
  const type = /^(\w+)[ \t]*"$/.exec(before)?.[1];
  return type === undefined || file.text[word.start - 1] !== '"' ? undefined : completeLabel(place, word, type);
}
