import type { Origin } from './choice';
import { choose, fromParts } from './choice';
import { compare } from './compare';
import { within } from './parts';
import { specialize } from './specialize';
import { DYNAMIC } from './type';
import type { Part, Value } from './value';
import { opaqueOf } from './value';

/** One layer of a map: `source` is whatever decides which of its parts are there. */
export interface Layer {
  readonly source: Value;
  readonly parts: readonly Part[];
}

/** The map that layers make when each overrides those before it, and we cannot see all of their keys. */
export function overlay(layers: readonly Layer[], origin: Origin): Value {
  const named = new Map<string, Part>();
  const unnamed: Part[] = [];
  for (const { source, parts } of layers) {
    const override = (under: Part, over: readonly Part[]): Part => {
      const selector = opaqueOf(DYNAMIC, 'override', [source, under.key ?? source]);
      const values = over.map(({ value, presence }) => (presence === 'repeated' ? specialize(value, selector) : value));
      return { ...under, value: choose([under.value, ...values], { selector, condition: origin.condition }) };
    };
    const open = parts.filter((part) => part.key?.kind !== 'string');
    for (const [name, under] of open.length > 0 ? named : []) {
      const rivals = open.filter(({ key }) => !key || !under.key || compare(key, under.key) !== 'different');
      if (rivals.length > 0) named.set(name, override(under, rivals));
    }
    for (const part of parts) {
      if (part.key?.kind !== 'string') unnamed.push(layers.length > 1 ? within(part, 'possible') : part);
      else {
        const under = part.presence === 'certain' ? undefined : named.get(part.key.value);
        named.set(part.key.value, under ? override(under, [part]) : atMostOnce(part, source));
      }
    }
  }
  return fromParts('map', [...unnamed, ...named.values()], origin);
}

/** However often a known key is written, a map has it once. */
export function atMostOnce(part: Part, source: Value): Part {
  if (part.presence !== 'repeated') return part;
  return { key: part.key, value: specialize(part.value, opaqueOf(DYNAMIC, 'last', [source])), presence: 'possible' };
}
