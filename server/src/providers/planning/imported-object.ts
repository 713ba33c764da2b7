import { STRING, type Type } from '../../values/type';
import { mapValue, NOT_NULL, numberOf, objectValue, opaqueOf, stringOf, type Value } from '../../values/value';
import type { Request } from './draft';
import { plannedObject } from './planned-object';

type Members = Readonly<Record<string, Value>>;

/** The arguments that would have made an object, and what its provider worked out. */
interface Recovered {
  readonly config?: Members;
  readonly computed?: Members;
}

const text = (id: string): Recovered => ({
  config: { length: numberOf(id.length) },
  computed: { result: stringOf(id) },
});

function integer(id: string): Recovered | undefined {
  const [, result, min, max, seed] = /^(-?\d{1,15}),(-?\d{1,15}),(-?\d{1,15})(?:,([^,]*))?$/.exec(id) ?? [];
  if (result === undefined) return undefined;
  const range = { min: numberOf(Number(min)), max: numberOf(Number(max)) };
  return {
    config: seed === undefined ? range : { ...range, seed: stringOf(seed) },
    computed: { id: stringOf(result), result: numberOf(Number(result)) },
  };
}

function bytes(id: string): Recovered | undefined {
  const [, prefix = '', encoded] = /^(?:(.*),)?([\w-]{2,})$/.exec(id) ?? [];
  if (encoded === undefined) return undefined;
  const buffer = Buffer.from(encoded, 'base64url');
  const length = { byte_length: numberOf(buffer.length) };
  return {
    config: prefix ? { ...length, prefix: stringOf(prefix) } : length,
    computed: {
      id: stringOf(encoded),
      b64_url: stringOf(prefix + encoded),
      b64_std: stringOf(prefix + buffer.toString('base64')),
      hex: stringOf(prefix + buffer.toString('hex')),
      dec: stringOf(`${prefix}${BigInt(`0x${buffer.toString('hex')}`)}`),
    },
  };
}

/** The types whose import gives nothing but what the id says. */
const FROM_ID = new Map<string, (id: string) => Recovered | undefined>([
  ['random_id', bytes],
  ['random_integer', integer],
  ['random_password', (id) => ({ config: text(id).config, computed: { id: stringOf('none'), result: stringOf(id) } })],
  ['random_string', text],
  ['random_uuid', (id) => ({ computed: { result: stringOf(id) } })],
  // The empty map differs from none, so a block without triggers is replaced right after its import.
  ['time_static', (id) => ({ config: { rfc3339: stringOf(id), triggers: mapValue(STRING, new Map()) } })],
]);

/** What an import gives. Undefined where that is whatever exists out there. */
export function importedObject(
  facts: Pick<Request, 'source' | 'type' | 'schema'>,
  id: Value,
): { config: Value; after: Value } | undefined {
  const recovered: Recovered | undefined =
    facts.type === 'terraform_data' ? {} : id.kind === 'string' ? FROM_ID.get(facts.type)?.(id.value) : undefined;
  if (!recovered) return undefined;
  const config = objectValue(new Map(Object.entries(recovered.config ?? {})));
  const known = new Map(Object.entries({ id, ...recovered.computed }));
  const computed = (type: Type, path: string): Value =>
    known.get(path) ?? opaqueOf(type, `imported ${path}`, [id], { refinements: NOT_NULL });
  return { config, after: plannedObject({ ...facts, moment: 'state', config, providerConfig: undefined, computed }) };
}
