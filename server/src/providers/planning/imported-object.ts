import { objectValue, type Value } from '../../values/value';
import type { Request } from './draft';
import { plannedObject } from './planned-object';

/** What an import gives, for the types where that is the id alone. For the others it is whatever exists out there. */
export function importedObject(
  facts: Pick<Request, 'source' | 'type' | 'schema'>,
  id: Value,
): { config: Value; after: Value } | undefined {
  if (facts.type !== 'terraform_data') return undefined;
  const config = objectValue(new Map());
  return {
    config,
    after: plannedObject({ ...facts, moment: 'state', config, providerConfig: undefined, computed: () => id }),
  };
}
