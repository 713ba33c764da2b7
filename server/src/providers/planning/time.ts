import { DIGEST } from '../../values/distinct';
import { toSafeInteger } from '../../values/number';
import { NUMBER } from '../../values/type';
import { containsUnknown, numberOf, opaqueOf, type Value } from '../../values/value';
import type { ResourceSchema } from '../schema';
import { type Draft, memberOf, type Request } from './draft';

const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const RFC3339 = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)/;

/** The provider works out a time's parts during plan whenever it has the time that they follow from. */
export function amendTime(draft: Draft, request: Request, schema: ResourceSchema): void {
  const { type, moment, config, prior } = request;
  if (type === 'time_static' && moment !== 'update') planParts(draft, memberOf(config, 'rfc3339'));
  const base = type === 'time_offset' ? 'base_rfc3339' : type === 'time_rotating' ? 'rfc3339' : undefined;
  const start =
    base && (memberOf(config, base) ?? (moment === 'state' ? draft.get(base) : memberOf(prior?.after, base)));
  if (!base || !start || (moment !== 'update' && moment !== 'state')) return;
  const isOpen = containsUnknown(start);
  if (containsUnknown(config) && !(isOpen && type === 'time_offset')) return;
  const inputs = [lengthOf(config), start];
  for (const [name, attribute] of schema.block.attributes) {
    if (!attribute.computed || memberOf(config, name)) continue;
    if (isOpen) {
      draft.set(name, request.computed(attribute.type, name));
      continue;
    }
    // Another length gives another time, but perhaps not another hour or year.
    const isWhole = inputs[0] !== config && (name === 'unix' || name.endsWith('rfc3339'));
    const operation = `${isWhole ? DIGEST : 'part of'} ${type}.${name}`;
    draft.set(name, name === base || name === 'id' ? start : opaqueOf(attribute.type, operation, inputs));
  }
}

const SECONDS = new Map([
  ['days', 86_400],
  ['hours', 3600],
  ['minutes', 60],
  ['seconds', 1],
]);

/** An offset or a rotation in seconds. If it is not a fixed number of them, the configuration stands for it. */
function lengthOf(config: Value): Value {
  let total = 0;
  for (const [name, value] of config.kind === 'object' ? config.entries : []) {
    const unit = /^(?:offset|rotation)_(.*)$/.exec(name)?.[1];
    if (unit === undefined) continue;
    const [seconds, count] = [SECONDS.get(unit), value.kind === 'number' ? toSafeInteger(value.value) : undefined];
    if (seconds === undefined || count === undefined) return config;
    total += seconds * count;
  }
  return numberOf(total);
}

function planParts(draft: Draft, time: Value | undefined): void {
  if (time?.kind === 'opaque') for (const name of [...PARTS, 'unix']) draft.set(name, opaqueOf(NUMBER, name, [time]));
  const parts = time?.kind === 'string' ? RFC3339.exec(time.value) : undefined;
  if (time && (parts || time.kind === 'opaque')) draft.set('id', time);
  if (time?.kind !== 'string' || !parts) return;
  PARTS.forEach((name, i) => draft.set(name, numberOf(Number(parts[i + 1]))));
  const milliseconds = Date.parse(time.value);
  if (!Number.isNaN(milliseconds)) draft.set('unix', numberOf(Math.floor(milliseconds / 1000)));
}
