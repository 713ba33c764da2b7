/** terraform-plugin-sdk flattens a configuration to strings before it plans, and loses some distinctions on the way. */
import { pendingOn } from '../../values/causes';
import { compare } from '../../values/compare';
import {
  containsPending,
  deepMarks,
  elementTypeOf,
  isPending,
  mapValue,
  type Value,
  withMarks,
} from '../../values/value';
import type { AttributeSchema } from '../schema';

export const isBlank = (value: Value): boolean =>
  value.kind === 'null' ||
  (value.kind === 'string' && value.value === '') ||
  ('items' in value && value.items.length === 0) ||
  (value.kind === 'map' && value.entries.size === 0);

/** What the SDK reads for an argument that is left out. */
export const isZero = (value: Value): boolean =>
  isBlank(value) || ((value.kind === 'bool' || value.kind === 'number') && !value.value);

export const isDefault = (attribute: AttributeSchema, value: Value): boolean =>
  typeof attribute.default === 'object' && compare(attribute.default, value) === 'same';

export const isEmptyBlock = (block: Value): boolean =>
  block.kind === 'object' && [...block.entries.values()].every(isZero);

/** The provider's own code decides whether a change to it counts, and looks at more than its spelling. */
export const mayHideAnything = ({ mayHideChange, respells }: AttributeSchema): boolean => mayHideChange && !respells;

/** Undefined if the SDK takes the argument as left out. */
export function asOlderSdkReads(
  { type, computed, defaultIsBlank }: AttributeSchema,
  written: Value,
): Value | undefined {
  if (written.kind === 'string') return (computed || defaultIsBlank) && written.value === '' ? undefined : written;
  if (containsPending(written) && !isPending(written)) {
    // One unknown member makes the whole list, set or map unknown.
    return withMarks(pendingOn(type, [written]), deepMarks(written));
  }
  if (written.kind !== 'map') return written;
  const entries = [...written.entries].filter(([, value]) => value.kind !== 'null');
  if (entries.length === written.entries.size) return written;
  return withMarks(mapValue(elementTypeOf(written), new Map(entries)), written.marks);
}
