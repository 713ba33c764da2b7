import { compare } from '../../values/compare';
import type { Value } from '../../values/value';
import { memberOf } from './draft';

/** Arguments that pick out one object, where a data source and a resource of the same type both have them. */
const IDENTIFYING = [
  'id',
  'arn',
  'name',
  'filename',
  'bucket',
  'account_id',
  'self_link',
  'function_name',
  'secret_id',
];

/** Whether a data source's arguments ask for the very object that a resource manages. */
export function asksFor(read: { type: string; config: Value }, resource: { type: string; object: Value }): boolean {
  if (read.type !== resource.type || read.config.kind !== 'object') return false;
  const verdicts = [...read.config.entries].flatMap(([name, value]) => {
    const theirs = memberOf(resource.object, name);
    return theirs && theirs.kind !== 'null' ? [{ name, verdict: compare(value, theirs) }] : [];
  });
  const isNamed = verdicts.some(({ name, verdict }) => verdict === 'same' && IDENTIFYING.includes(name));
  return isNamed && verdicts.every(({ verdict }) => verdict !== 'different');
}
