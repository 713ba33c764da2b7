import type { Value } from '../../values/value';
import type { AttributeSchema, BlockSchema, Replacement } from '../schema';
import { memberOf } from './draft';
import { isBlank, isDefault, isZero, mayHideAnything } from './older-sdk';

const STRENGTH: readonly Replacement[] = ['no', 'not-known', 'conditional', 'yes'];

export const strongest = (all: readonly Replacement[]): Replacement =>
  STRENGTH.findLast((replacement) => all.includes(replacement)) ?? 'no';

/** The same, where we cannot be sure that it comes to that. */
export const atMostConditional = (replacement: Replacement): Replacement =>
  replacement === 'yes' ? 'conditional' : replacement;

const possible = new WeakMap<BlockSchema, Replacement>();

/** What a change somewhere in a block could force. */
export function possibleIn(block: BlockSchema): Replacement {
  let result = possible.get(block);
  if (!result) {
    const inside = (members: BlockSchema | undefined): Replacement => (members ? possibleIn(members) : 'no');
    const all = [
      ...[...block.attributes.values()].flatMap(({ replacement, members }) => [replacement, inside(members)]),
      ...[...block.blocks.values()].flatMap((nested) => [nested.replacement, inside(nested.block)]),
    ];
    possible.set(block, (result = atMostConditional(strongest(all))));
  }
  return result;
}

export type BlockEvent = 'added' | 'removed';

/** What the members of one block force when that block comes or goes. */
export function forcedBy(block: BlockSchema, config: Value, event: BlockEvent, isOlderSdk: boolean): Replacement {
  if (config.kind !== 'object') return possibleIn(block);
  // The framework does not visit the members of a block that is gone from a list or a set.
  if (!isOlderSdk && event === 'removed') return possibleIn(block);
  const attributes = [...block.attributes].map(([name, attribute]) => {
    const written = memberOf(config, name);
    return event === 'added' ? forcedByAdding(attribute, written) : forcedByRemoving(attribute, written);
  });
  const blocks = [...block.blocks].flatMap(([name, nested]): Replacement[] => {
    const written = memberOf(config, name);
    if (!written || isBlank(written) || (event === 'removed' && nested.computed)) return [];
    if (!('items' in written)) return [atMostConditional(nested.replacement), possibleIn(nested.block)];
    const all = [nested.replacement, ...written.items.map((item) => forcedBy(nested.block, item, event, isOlderSdk))];
    return nested.mayHideChange ? all.map(atMostConditional) : all;
  });
  return strongest([...attributes, ...blocks]);
}

function forcedByAdding(attribute: AttributeSchema, written: Value | undefined): Replacement {
  const { replacement } = attribute;
  const value = written ?? attribute.default;
  if (attribute.defaultIsBlank && (!written || isDefault(attribute, written))) return 'no';
  if (!value || (value !== 'unseen' && isBlank(value)))
    return attribute.computed ? atMostConditional(replacement) : 'no';
  // What we cannot see may be null.
  const mayBeNothing = value === 'unseen' || value.kind === 'maybe' || (value.kind === 'opaque' && !attribute.required);
  return mayBeNothing || mayHideAnything(attribute) ? atMostConditional(replacement) : replacement;
}

/** The older SDK compares each member with its default, or else with its zero. It lets a computed one be. */
function forcedByRemoving(attribute: AttributeSchema, written: Value | undefined): Replacement {
  const { replacement, default: fallback } = attribute;
  if (!written || attribute.computed) return 'no';
  if (fallback === undefined ? isZero(written) : isDefault(attribute, written)) {
    return 'no';
  }
  const mayBeNothing = fallback === 'unseen' || (written.kind === 'opaque' && !attribute.required);
  return mayBeNothing || mayHideAnything(attribute) ? atMostConditional(replacement) : replacement;
}
