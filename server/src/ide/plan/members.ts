import { objectValue, type Value, withMarks } from '../../values/value';

/** An opaque object that is surely there, and whose every attribute we have, can be shown attribute by attribute. */
export function opened(value: Value): Value {
  if (value.kind !== 'opaque' || value.type.kind !== 'object' || !value.refinements.notNull) return value;
  const { entries, element, type } = value;
  return entries && !element && entries.size === type.attributes.size
    ? withMarks(objectValue(entries), value.marks)
    : value;
}
