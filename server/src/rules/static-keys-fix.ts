import type { Reference } from '../config/declarations';
import { freeReferences, nameOfStep } from '../config/references';
import { evaluate } from '../eval/evaluate';
import { Evaluation } from '../plan/evaluation';
import type { Failure } from '../plan/walk';
import { fileOf, replaceSpan, type TextEdit } from '../syntax/span';
import { isIdentifier, quote, textOf } from '../syntax/text';
import type { Expression, For, SourceFile } from '../syntax/tree';
import { unwrap } from '../syntax/walk';
import { typeOf } from '../values/value';
import { editFile } from './fixes';
import type { Fix, RootContext } from './rule';

const TITLE = 'Use keys that are known before apply (changes instance addresses)';

/** Gives a `for_each` keys that are known, and keeps what was unknown in its values. */
export function staticKeys(context: RootContext, failure: Failure): Fix[] {
  const expression = failure.expression && unwrap(failure.expression);
  if (!expression) return [];
  const keyUses = usesOfKey(failure);
  return editFile(context.sources, expression, TITLE, (file) => {
    if (file.format === 'json') return [];
    if (expression.kind === 'for') {
      const [edits, steps] = [rekeyed(context, failure, expression, file), keyWithinValue(expression, file)];
      if (edits.length === 0 || (steps === undefined && keyUses.length > 0)) return [];
      return [...edits, ...keyUses.map((use) => replaceSpan(use.expression, `each.value${steps}`))];
    }
    // Others may need the local as a set, so its members are written out here.
    const set = behindLocals(failure, expression);
    const [members] = set.kind === 'call' && set.name.text === 'toset' ? set.args : [];
    const source = members && context.sources.file(fileOf(members));
    const map = members && source?.format === 'native' && mapOf(context, failure, members, source);
    return map ? [replaceSpan(expression, map), ...keyUses.map(useValue)] : [];
  });
}

export const usesOfKey = ({ node }: Failure): Reference[] =>
  (node.declaration?.references ?? []).filter(({ address }) => address === 'each.key');

/** Evaluation got as far as a value, so these locals form no cycle. */
function behindLocals(failure: Failure, expression: Expression): Expression {
  const [step, ...rest] = expression.kind === 'reference' && expression.root === 'local' ? expression.steps : [];
  const name = rest.length === 0 ? nameOfStep(step) : undefined;
  const local = name === undefined ? undefined : failure.node.parent.module.locals.get(name);
  return local ? behindLocals(failure, unwrap(local.attribute.value)) : expression;
}

/** In a set, the key was the value. */
export const useValue = ({ expression }: Reference): TextEdit => replaceSpan(expression, 'each.value');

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
  if (
    members.kind === 'for' &&
    !members.key &&
    !members.condition &&
    hasKnownKeys(context, failure, members.collection)
  ) {
    const key = members.keyName?.text ?? freeName(members, file);
    const [collection, value] = [textOf(file, members.collection), textOf(file, members.value)];
    if (key) return `{ for ${key}, ${members.valueName.text} in ${collection} : ${key} => ${value} }`;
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
  const name = freeName(loop, file);
  return name ? [replaceSpan(loop.valueName, `${name}, ${loop.valueName.text}`), replaceSpan(loop.key, name)] : [];
}

/** The steps from a loop's value to its key, if the key is that value or a part of it. */
function keyWithinValue({ key, value }: For, file: SourceFile): string | undefined {
  const [keyText, valueText] = [key?.kind === 'reference' ? textOf(file, key) : '', textOf(file, value)];
  return `${keyText}.`.startsWith(`${valueText}.`) ? keyText.slice(valueText.length) : undefined;
}

const freeName = (loop: For, file: SourceFile): string | undefined =>
  ['key', 'i', 'index'].find((candidate) => !new RegExp(`\\b${candidate}\\b`).test(textOf(file, loop)));

function hasKnownKeys({ root }: RootContext, { site }: Failure, collection: Expression): boolean {
  const value = evaluate(collection, new Evaluation(root.first, site.node, site.instance).scope(site), []);
  return ['tuple', 'list', 'object', 'map'].includes(value.kind === 'opaque' ? typeOf(value).kind : value.kind);
}
