import type { For } from '../syntax/tree';
import type { Origin } from '../values/choice';
import { choose, fromParts } from '../values/choice';
import { atMostOnce } from '../values/overlay';
import { within } from '../values/parts';
import { specialize } from '../values/specialize';
import { DYNAMIC } from '../values/type';
import type { Part, Value } from '../values/value';
import { NULL, SENSITIVE, objectValue, opaqueOf, tupleValue } from '../values/value';
import type { Run } from './run';

const isCertain = (part: Part): boolean => part.presence === 'certain';
const valuesOf = (parts: readonly Part[]): Value[] => parts.map((part) => part.value);

/** Builds the tuple or object that the rounds of a loop give. `marks` are those of its keys and its collection. */
export function collectRounds(loop: For, parts: readonly Part[], marks: number, run: Run, origin: () => Origin): Value {
  const certain = parts.every(isCertain);
  if (!loop.key) return certain ? tupleValue(valuesOf(parts)) : fromParts('list', parts, origin());
  const named = new Map<string, Part[]>();
  const unnamed: Part[] = [];
  for (const part of parts) {
    if (part.key?.kind !== 'string') unnamed.push(part);
    else if (!named.get(part.key.value)?.push(part)) named.set(part.key.value, [part]);
  }
  const entries = new Map<string, Value>();
  for (const [name, group] of named) {
    entries.set(name, loop.grouped ? tupleValue(valuesOf(group)) : (group[0]?.value ?? NULL));
    if (loop.grouped || group.length === 1 || group.filter(isCertain).length <= 1) continue;
    const which = run.secret || marks & SENSITIVE ? 'the same key' : `the key ${JSON.stringify(name)}`;
    const detail = `Two elements give ${which}. To group their values, write "..." after the value.`;
    run.report(loop, loop.key, 'Duplicate object key', detail);
  }
  if (certain && unnamed.length === 0) return objectValue(entries);
  const whole = origin();
  const source = opaqueOf(DYNAMIC, whole.operation, whole.inputs);
  run.risk('keys', [source]);
  const members = loop.grouped ? groups(named, unnamed, source, whole) : singles(named, unnamed, source, whole);
  return fromParts('map', members, whole);
}

/** Two rounds with one key are an error, so a key that is certainly there has no other value. */
function singles(named: Map<string, Part[]>, unnamed: readonly Part[], source: Value, { condition }: Origin): Part[] {
  const alone = named.size === 0 && unnamed.length === 1;
  const parts = unnamed.map((part) => (alone ? part : within(part, 'possible')));
  for (const group of named.values()) {
    const key = group[0]?.key;
    const outcomes = group.map((part) => atMostOnce(part, source).value);
    const selector = opaqueOf(DYNAMIC, 'round with key', [source, key ?? NULL]);
    parts.push(
      group.find(isCertain) ?? { key, value: choose(outcomes, { selector, condition }), presence: 'possible' },
    );
  }
  return parts;
}

function groups(named: Map<string, Part[]>, unnamed: readonly Part[], source: Value, { condition }: Origin): Part[] {
  const listFor = (rounds: readonly Part[], key: Value): Value => {
    const items = rounds.map((part) => ({ ...part, key: undefined }));
    return fromParts('list', items, {
      operation: 'group',
      inputs: [source, key],
      condition,
      refinements: { minLength: 1 },
    });
  };
  // An opaque key may be any of the others, so then every group may hold any value.
  const all = unnamed.length > 0 ? [...unnamed, ...[...named.values()].flat()] : undefined;
  const anyGroup =
    all &&
    listFor(
      all.map((part) => within(part, 'possible')),
      source,
    );
  const parts: Part[] = [];
  for (const group of named.values()) {
    const key = group[0]?.key ?? NULL;
    const value = anyGroup ? specialize(anyGroup, key) : listFor(group, key);
    parts.push({ key, value, presence: group.some(isCertain) ? 'certain' : 'possible' });
  }
  const key =
    unnamed.length > 0 &&
    choose(
      unnamed.map((part) => part.key ?? NULL),
      { selector: source, condition },
    );
  return key && anyGroup ? [{ key, value: anyGroup, presence: 'repeated' }, ...parts] : parts;
}
