import type { Value } from './value';
import { containsPending, isPending, mapMembers, opaqueOf, withMarks } from './value';

/** The value after apply: each unknown or maybe part becomes opaque, identified by `operation` and its path. */
export function settle(value: Value, operation: string): Value {
  if (!containsPending(value)) return value;
  if (isPending(value)) {
    const refinements = value.kind === 'unknown' ? { ...value.refinements, incomplete: undefined } : undefined;
    return withMarks(opaqueOf(value.type, operation, [], { refinements }), value.marks);
  }
  const settled = mapMembers(value, (member, key) => settle(member, `${operation}[${JSON.stringify(key)}]`));
  // The old identity says nothing of the members that were unknown.
  return settled.kind === 'opaque' ? { ...settled, term: { operation, inputs: [value] } } : settled;
}
