import { DYNAMIC, listOf, mapOf } from '../values/type';
import {
  maybeOf,
  NOT_NULL,
  NULL,
  objectValue,
  opaqueOf,
  tupleValue,
  typeOf,
  UNDECIDED,
  type Value,
} from '../values/value';
import { causesOf } from './cause';
import type { Expansion } from './results';

/** What a reference to a whole resource or module call gives: `values` has one value for each member. */
export function instancesValue(expansion: Expansion, values: readonly Value[]): Value {
  const kind = expansion.repetition?.kind;
  const [first] = values;
  if (expansion.state === 'failed' || expansion.state === 'maybe') return UNDECIDED;
  if (expansion.state === 'opaque' && first && expansion.value) {
    if (kind === 'enabled') return maybeOf(DYNAMIC, causesOf(first));
    const type = kind === 'count' ? listOf(typeOf(first)) : mapOf(typeOf(first));
    const condition = expansion.repetition?.attribute.value;
    return opaqueOf(type, 'instances', [expansion.value, first], { refinements: NOT_NULL, element: first, condition });
  }
  if (kind === 'count') return tupleValue(values);
  if (kind !== 'for_each') return first ?? NULL;
  return objectValue(new Map(expansion.members.map(({ key }, i) => [String(key), values[i] ?? UNDECIDED])));
}
