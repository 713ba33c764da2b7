import type { Span } from '../../syntax/span';
import { possiblyPendingOn } from '../../values/causes';
import { conditionOf, fromParts } from '../../values/choice';
import { atMostOnce } from '../../values/overlay';
import type { Family } from '../../values/parts';
import { mayBe, partsOf, within } from '../../values/parts';
import { DYNAMIC } from '../../values/type';
import type { Value } from '../../values/value';
import { isPending, opaqueOf, withMarks } from '../../values/value';

/**
 * Arguments for `merge(list...)` or `concat(list...)` that have the same effect as the members of an opaque list:
 * a member that may not be there becomes a collection whose own members may not be.
 */
export function joinedArguments(list: Value, family: Family, span: Span): Value[] {
  const condition = conditionOf([list], span);
  const nothing = fromParts(family === 'mapping' ? 'map' : 'list', [], {
    operation: 'expansion',
    inputs: [list],
    condition,
  });
  const args = partsOf(list, 'sequence').map(({ value, presence }, i) => {
    if (presence === 'certain') return value;
    if (isPending(value)) return possiblyPendingOn(DYNAMIC, [value], condition);
    if (!mayBe(value, family) || value.kind === 'null') return nothing;
    const origin = { operation: `expansion ${i}`, inputs: [list], condition };
    const parts = partsOf(value, family).map((part) => within(part, presence));
    const source = opaqueOf(DYNAMIC, origin.operation, origin.inputs);
    const members = parts.map((part) => (part.key?.kind === 'string' ? atMostOnce(part, source) : part));
    return withMarks(fromParts(family === 'mapping' ? 'map' : 'list', members, origin), value.marks);
  });
  return (args.length > 0 ? args : [nothing]).map((argument) => withMarks(argument, list.marks));
}
