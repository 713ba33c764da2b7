import type { Path } from '../../providers/planning/difference';
import { compare } from '../../values/compare';
import { containsUnknown, isMapping, isSequence, objectValue, tupleValue, type Value } from '../../values/value';

// In this file, undefined stands for a member that is not there.

type Part = Value | undefined;
type Step = Path[number];

function memberAt(value: Value, step: Step): Part {
  if (value.kind === 'set') return value.items.find((item) => item.kind === 'string' && item.value === step);
  if ('items' in value) return value.items[Number(step)];
  if (value.kind === 'object' || value.kind === 'map') return value.entries.get(String(step));
  // Of a value that we cannot look into, any part stands for the whole.
  return value.kind === 'null' ? undefined : value;
}

export const partAt = (value: Part, path: Path): Part =>
  path.reduce<Part>((part, step) => part && memberAt(part, step), value);

/** Unlike in a plan, two unknowns are alike. */
export function areAlike(a: Part, b: Part): boolean {
  if (a === b || !a || !b) return a === b;
  return (containsUnknown(a) && containsUnknown(b)) || compare(a, b) === 'same';
}

/** The members in which two values differ. None if they cannot be matched member by member. */
export function differingMembers(a: Part, b: Part): Step[] {
  if (!a || !b || a.kind === 'set' || b.kind === 'set') return [];
  let steps: Step[] = [];
  if (isMapping(a) && isMapping(b)) steps = [...new Set([...a.entries.keys(), ...b.entries.keys()])];
  else if (isSequence(a) && isSequence(b) && a.items.length === b.items.length) steps = [...a.items.keys()];
  return steps.filter((step) => !areAlike(partAt(a, [step]), partAt(b, [step])));
}

/** The path, continued down to the first member in which two values differ. */
export function deepestDifference(a: Part, b: Part, path: Path): Path {
  const [step] = differingMembers(partAt(a, path), partAt(b, path));
  return step === undefined ? path : deepestDifference(a, b, [...path, step]);
}

/** A value with one of its parts exchanged. Lists and maps come out as tuples and objects, which take any member. */
export function withPart(value: Part, [step, ...rest]: Path, part: Part): Part {
  if (step === undefined) return part;
  const inner = value && withPart(memberAt(value, step), rest, part);
  if (value?.kind === 'tuple' || value?.kind === 'list')
    return tupleValue(value.items.flatMap((item, i) => (i === Number(step) ? (inner ?? []) : item)));
  if (value?.kind !== 'object' && value?.kind !== 'map') return part;
  const entries = new Map(value.entries);
  if (inner) entries.set(String(step), inner);
  else entries.delete(String(step));
  return objectValue(entries);
}
