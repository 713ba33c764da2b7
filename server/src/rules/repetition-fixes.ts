import { causesOf } from '../plan/cause';
import type { Sources } from '../plan/sources';
import type { Failure } from '../plan/walk';
import { memberOf } from '../providers/planning/draft';
import { replaceSpan, type TextEdit } from '../syntax/span';
import { textOf } from '../syntax/text';
import { typeOf, type Value } from '../values/value';
import { editFile } from './fixes';
import type { Fix } from './rule';
import { usesOfKey, useValue } from './static-keys-fix';

type Change = (title: string, before: string, after: string, more?: readonly TextEdit[]) => Fix[];

/** Turns a `count` or `for_each` of the wrong type into what was probably meant. */
export function convertRepetition(sources: Sources, failure: Failure): Fix[] {
  const { node, value, expression } = failure;
  const repetition = node.declaration && 'repetition' in node.declaration ? node.declaration.repetition : undefined;
  if (!value || !expression || expression !== repetition?.attribute.value) return [];
  // In JSON an expression stands inside "${ }".
  const inner = expression.kind === 'wrapped' ? expression.inner : expression;
  const change: Change = (title, before, after, more = []) =>
    editFile(sources, inner, title, (file) =>
      file.format === 'json' && inner === expression
        ? []
        : [replaceSpan(inner, before + textOf(file, inner) + after), ...more],
    );
  if (repetition.kind === 'for_each') return asMapOrSet(failure, value, change);
  const { kind } = typeOf(value);
  if (repetition.kind !== 'count' || value.kind === 'null') return [];
  if (['list', 'set', 'tuple', 'map', 'object'].includes(kind)) return change('Count its elements', 'length(', ')');
  const [open, close] = inner.kind === 'conditional' ? ['(', ')'] : ['', ''];
  return kind === 'bool' ? change('Make one instance if it is true', open, `${close} ? 1 : 0`) : [];
}

function asMapOrSet(failure: Failure, value: Value, change: Change): Fix[] {
  const type = typeOf(value);
  if (type.kind !== 'tuple' && type.kind !== 'list' && type.kind !== 'set') return [];
  const members = type.kind === 'tuple' ? type.elements : [type.element];
  const byPosition = (more?: readonly TextEdit[]) =>
    type.kind === 'set'
      ? change('Key it by position', '{ for i, item in tolist(', ') : i => item }', more)
      : change('Key it by position', '{ for i, item in ', ' : i => item }', more);
  const areAll = (...kinds: string[]): boolean => members.every(({ kind }) => kinds.includes(kind));
  if (!areAll('string', 'number', 'bool', 'dynamic')) {
    const byName = hasNames(value) ? change('Key it by name', '{ for item in ', ' : item.name => item }') : [];
    return [...byName, ...byPosition()];
  }
  // In a set, values that only apply gives would be keys.
  if (causesOf(value).length > 0) return type.kind === 'set' ? [] : byPosition(usesOfKey(failure).map(useValue));
  if (areAll('string', 'dynamic')) return type.kind === 'set' ? [] : change('Wrap it in toset()', 'toset(', ')');
  return change('Make it a set of strings', 'toset([for item in ', ' : tostring(item)])');
}

/** Whether each member has a `name` of its own that can be a key. */
function hasNames(value: Value): boolean {
  const items = 'items' in value ? value.items : [];
  const names = items.map((item) => memberOf(item, 'name'));
  const keys = names.flatMap((name) => (name?.kind === 'string' && !name.marks ? [name.value] : []));
  return items.length > 0 && new Set(keys).size === items.length;
}
