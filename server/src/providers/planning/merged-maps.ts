import { standIn } from '../../values/causes';
import { mapOf, STRING } from '../../values/type';
import { containsMaybe, containsUnknown, mapValue, type Value } from '../../values/value';

/** Maps of strings merged as providers merge default tags and labels: later ones win, and nulls are dropped. */
export function mergedMaps(parts: readonly (Value | undefined)[]): Value {
  const maps = parts.filter((part) => part !== undefined).filter((part) => part.kind !== 'null');
  const entries = new Map<string, Value>();
  for (const map of maps) {
    // A provider cannot read a map that has one unknown value.
    if (map.kind !== 'map' || containsUnknown(map) || containsMaybe(map)) return standIn(mapOf(STRING), 'merged', maps);
    for (const [key, value] of map.entries) if (value.kind !== 'null') entries.set(key, value);
  }
  return mapValue(STRING, entries);
}
