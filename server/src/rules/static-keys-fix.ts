import type { Reference } from '../config/declarations';
import { freeReferences } from '../config/references';
import type { Failure } from '../plan/walk';
import { replaceSpan, type TextEdit } from '../syntax/span';
import { isIdentifier, quote, textOf } from '../syntax/text';
import type { Expression, For, SourceFile } from '../syntax/tree';
import { unwrap } from '../syntax/walk';
import { editFile } from './fixes';
import type { Fix, RootContext } from './rule';
import { valueOfPart } from './try-fix';

/** Gives a `for_each` keys that are known, and keeps what was unknown in its values. */
export function staticKeys(context: RootContext, failure: Failure): Fix[] {
  const expression = failure.expression && unwrap(failure.expression);
  if (!expression) return [];
  const keyUses = (failure.node.declaration?.references ?? []).filter(({ address }) => address === 'each.key');
  return editFile(
    context.sources,
    expression,
    'Use keys that are known before apply (changes instance addresses)',
    (file) => {
      if (file.format === 'json') return [];
      if (expression.kind === 'for') return keyUses.length === 0 ? rekeyed(context, failure, expression, file) : [];
      const [members] = expression.kind === 'call' && expression.name.text === 'toset' ? expression.args : [];
      const map = members && mapOf(context, failure, members, file);
      return map ? [replaceSpan(expression, map), ...keyUses.map(useValue)] : [];
    },
  );
}

/** In a set, the key was the value. */
const useValue = ({ expression }: Reference): TextEdit => replaceSpan(expression, 'each.value');

function mapOf(context: RootContext, failure: Failure, members: Expression, file: SourceFile): string | undefined {
  if (members.kind === 'tuple') {
    const taken = new Set<string>();
    const items = members.items.map((item, i) => {
      const name = nameFor(item);
      const key = name === undefined || taken.has(name) ? `${name ?? 'item'}_${i}` : name;
      taken.add(key);
      return `${isIdentifier(key) && key !== 'for' ? key : quote(key)} = ${textOf(file, item)}`;
    });
    return `{ ${items.join(', ')} }`;
  }
  const [inner] = members.kind === 'call' && members.name.text === 'values' ? members.args : [];
  if (inner && hasKnownKeys(context, failure, inner)) return textOf(file, inner);
  return hasKnownKeys(context, failure, members)
    ? `{ for i, item in ${textOf(file, members)} : i => item }`
    : undefined;
}

/** A literal stays its own key, so its instance keeps its address. Anything else is named after what it refers to. */
function nameFor(item: Expression): string | undefined {
  return item.kind === 'string' ? item.value : freeReferences(item)[0]?.address.split('.').at(-1);
}

function rekeyed(context: RootContext, failure: Failure, loop: For, file: SourceFile): TextEdit[] {
  if (!loop.key || loop.grouped || loop.condition || !hasKnownKeys(context, failure, loop.collection)) return [];
  if (loop.keyName) return [replaceSpan(loop.key, loop.keyName.text)];
  const name = ['key', 'i', 'index'].find((candidate) => !new RegExp(`\\b${candidate}\\b`).test(textOf(file, loop)));
  return name ? [replaceSpan(loop.valueName, `${name}, ${loop.valueName.text}`), replaceSpan(loop.key, name)] : [];
}

function hasKnownKeys(context: RootContext, failure: Failure, collection: Expression): boolean {
  return ['tuple', 'list', 'object', 'map'].includes(valueOfPart(context, failure, collection)?.kind ?? '');
}
