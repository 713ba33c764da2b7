/** The AWS provider, from an index of its `internal` packages that holds one symbol in each file. */
import type { SchemaMode } from '../../../server/src/providers/schema';
import { CONFIGURATION_KEY, type Entry } from '../../../server/src/providers/table-format';
import { standardLibrary } from '../go/built-ins';
import type { Machine, StandIns } from '../go/machine';
import { readIndexedPackage, shortName } from '../go/packages';
import { external, field, first, is, itemsOf, native, probe, truth, tuple, UNKNOWN, type Value } from '../go/values';
import { readFrameworkResource, readFrameworkSchema } from '../schemas/framework';
import { stringMember, withMember } from '../schemas/members';
import { readSdkResource } from '../schemas/sdk';
import { createMachine, LostTrack, type Recipe } from './recipe';

const MODULE = 'github.com/hashicorp/terraform-provider-aws';

/** These work by reflection, which we cannot follow. The custom types are known by name instead. */
const UNREAD_PACKAGES = [`${MODULE}/internal/framework/types`, `${MODULE}/internal/framework/flex`];

const REGISTRIES: readonly { method: string; mode: SchemaMode; framework: boolean }[] = [
  { method: 'SDKResources', mode: 'managed', framework: false },
  { method: 'SDKDataSources', mode: 'data', framework: false },
  { method: 'FrameworkResources', mode: 'managed', framework: true },
  { method: 'FrameworkDataSources', mode: 'data', framework: true },
  { method: 'EphemeralResources', mode: 'ephemeral', framework: true },
];

/** The index lacks the package `names`, whose constants spell their values: `AttrKMSKeyIDs` is `kms_key_ids`. */
export function attributeName(constant: string): string {
  const words = constant
    .replace(/^Attr/, '')
    .match(/(?:ID|ARN)s|KMS|CIDR|CloudWatch|[A-Z][A-Z\d]*?(?=[A-Z][a-z]|ARN|ID|$)|[A-Z][a-z\d]+/g);
  return (words ?? []).join('_').toLowerCase();
}

/** A member of a `const` group loses its `iota` in the index. These are bits, so only their being distinct matters. */
const HANDLING_BITS: ReadonlyMap<string, number> = new Map([
  [`${MODULE}/internal/sdkv2/schema.AttrRequired`, 1],
  [`${MODULE}/internal/sdkv2/schema.AttrOptional`, 2],
  [`${MODULE}/internal/sdkv2/schema.AttrComputed`, 4],
]);

/** The index also lacks the methods of generic types, such as those of the caches of schemas. */
const EMPTY_CACHE = probe({ called: (method, [, value = null]) => tuple(method === 'Load' ? null : value, false) });

const standIns: StandIns = (name, machine) => {
  if (name.startsWith(`${MODULE}/names.Attr`)) return attributeName(shortName(name));
  if (/\/schema\.\w+SchemaCache$/.test(name)) return EMPTY_CACHE;
  if (name === `${MODULE}/internal/sync.OnceValueCtx`) return standardLibrary('sync.OnceValue', machine);
  if (name === `${MODULE}/internal/tags.Map`) return external('MapOfString');
  return name === 'unique.Make' ? native(([value = null]) => value) : HANDLING_BITS.get(name);
};

export const awsRecipe: Recipe = ({ tree, parse }) => {
  const machine = createMachine((path) => {
    if (!path.startsWith(`${MODULE}/`) || UNREAD_PACKAGES.includes(path)) return undefined;
    return readIndexedPackage(tree, `index${path.slice(MODULE.length)}`, path, parse);
  }, standIns);

  const resources = tree.list('index/internal/service').flatMap((service) =>
    REGISTRIES.flatMap((registry) => {
      const list = machine
        .loadPackage(`${MODULE}/internal/service/${service}`)
        ?.find(`servicePackage.${registry.method}`);
      const registrations = list ? itemsOf(machine.call(machine.functionValue(list))) : [];
      return registrations.map((registration) => readRegistration(machine, registry, registration));
    }),
  );
  const provider = machine.newStruct(
    machine.global(`${MODULE}/internal/provider/framework`, 'frameworkProvider') ?? UNKNOWN,
  );
  return [{ key: CONFIGURATION_KEY, traits: [], body: readFrameworkSchema(machine, provider) }, ...resources];
};

function readRegistration(
  machine: Machine,
  { mode, framework }: (typeof REGISTRIES)[number],
  registration: Value,
): Entry {
  const name = field(registration, 'TypeName');
  if (typeof name !== 'string') throw new LostTrack("a service's list of resources");
  const resource = first(machine.call(field(registration, 'Factory')));
  const entry =
    framework || mode === 'ephemeral'
      ? readFrameworkResource(machine, mode, name, resource)
      : readSdkResource(machine, mode, name, resource);

  // The provider wraps each resource to add `region` and to fill in `tags_all`, as its registration asks.
  const region = field(registration, 'Region');
  const regional = is(region, 'unknown') || truth(field(region, 'IsOverrideEnabled')) !== false;
  const managed = mode === 'managed';
  const hooks = [
    ...(regional ? ['hook:defaultRegion'] : []),
    ...(field(registration, 'Tags') ? ['hook:setTagsAll'] : []),
  ];
  const member = stringMember('region', 'optional', 'computed', ...(managed ? (['replace', 'kept'] as const) : []));
  return {
    ...entry,
    traits: managed ? [...entry.traits, ...hooks] : entry.traits,
    body: regional ? withMember(entry.body, member) : entry.body,
  };
}
