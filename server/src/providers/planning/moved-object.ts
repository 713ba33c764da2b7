import { objectValue, UNDECIDED, type Value } from '../../values/value';
import { memberOf, type Request } from './draft';
import { plannedObject } from './planned-object';

/** Of these providers we know that `terraform_data` is the only type that takes another type's object. */
const KNOWN_TO_REFUSE = /^(builtin\/terraform|hashicorp\/(archive|local|null|random|time|tls))$/;

export const takesObjectsOf = (type: string, from: string): boolean =>
  type === from || (type === 'terraform_data' && from === 'null_resource');

export const refusesObjectsOf = ({ source, type }: Pick<Request, 'source' | 'type'>, from: string): boolean =>
  KNOWN_TO_REFUSE.test(source) && !takesObjectsOf(type, from);

/** A `null_resource` after a move to `terraform_data`: it keeps its id, and its triggers become an object. */
export function movedFromNullResource(
  facts: Pick<Request, 'source' | 'type' | 'schema'>,
  prior: { readonly config: Value; readonly after: Value },
): { config: Value; after: Value } {
  const triggers = memberOf(prior.config, 'triggers');
  const converted = triggers?.kind === 'map' ? objectValue(triggers.entries) : triggers;
  const config = objectValue(new Map(converted ? [['triggers_replace', converted]] : []));
  const computed = (): Value => memberOf(prior.after, 'id') ?? UNDECIDED;
  return { config, after: plannedObject({ ...facts, moment: 'state', config, providerConfig: undefined, computed }) };
}
