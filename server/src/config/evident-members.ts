import type { Expression } from '../syntax/tree';
import { unwrap } from '../syntax/walk';
import type { Module } from './declarations';
import { nameOfStep } from './references';

const MAX_HOPS = 4;
/** Functions whose result has the members of their arguments. */
const KEEP_MEMBERS = new Set(['toset', 'tolist', 'tomap', 'merge', 'concat']);

/** The items or keys that a collection can be seen to have without evaluating it. It may have more. */
export function evidentMembers(
  module: Module,
  collection: Expression | undefined,
  variables: 'with-defaults' | 'without-defaults',
  hops = 0,
): readonly Expression[] {
  const value = collection && hops <= MAX_HOPS ? unwrap(collection) : undefined;
  const membersOf = (inner: Expression | undefined) => evidentMembers(module, inner, variables, hops + 1);
  switch (value?.kind) {
    case 'object':
      return value.items.map(({ key }) => key);
    case 'tuple':
      return value.items;
    case 'call':
      return KEEP_MEMBERS.has(value.name.text) && !value.expandsLast ? value.args.flatMap(membersOf) : [];
    case 'reference': {
      const name = (value.steps.length === 1 && nameOfStep(value.steps[0])) || '';
      if (value.root === 'local') return membersOf(module.locals.get(name)?.attribute.value);
      return value.root === 'var' && variables === 'with-defaults'
        ? membersOf(module.variables.get(name)?.default)
        : [];
    }
    default:
      return [];
  }
}
