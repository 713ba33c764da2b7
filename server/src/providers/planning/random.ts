import { TRUE } from '../../values/value';
import { type Draft, memberOf, type Request } from './draft';

/** `number` is the old name of `numeric`: each takes the other's value. */
export function amendRandom(draft: Draft, { config }: Request): void {
  if (!draft.has('number') || !draft.has('numeric')) return;
  const value = memberOf(config, 'numeric') ?? memberOf(config, 'number') ?? TRUE;
  draft.set('number', value).set('numeric', value);
}
