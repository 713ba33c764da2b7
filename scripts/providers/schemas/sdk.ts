/** Resources of terraform-plugin-sdk, by that SDK's own rules for the schema that Terraform sees. */
import type { Body, Collection, Element, Entry, Member } from '../../../server/src/providers/table-format';
import type { Machine } from '../go/machine';
import { shortName } from '../go/packages';
import { field, is, isPrimitive, nameOf, truth, type Struct, type Value } from '../go/values';
import { applyEffects, hookTraits } from './hooks';
import { DYNAMIC_SHAPE, flagsWhere, NO_FLAGS, readMembers, STRING_SHAPE, stringMember } from './members';
import { timeoutsBody, usageFlags, withMember, type Shape } from './members';
import { customizeDiffEffects } from './sdk-hooks';
import { blankValue, onlyRespells } from './spelling';

const PRIMITIVES: Readonly<Record<string, Element>> = {
  TypeString: 'string',
  TypeInt: 'number',
  TypeFloat: 'number',
  TypeBool: 'bool',
};
const COLLECTIONS: Readonly<Record<string, Collection>> = { TypeList: 'list', TypeSet: 'set', TypeMap: 'map' };
const TIMEOUTS = ['Create', 'Read', 'Update', 'Delete', 'Default'];
const UPDATE_FUNCTIONS = ['Update', 'UpdateContext', 'UpdateWithoutTimeout'];

/** Where a member stands: Terraform sees only the types inside an `object`, and no sensitivity inside an `attribute`. */
type Place = 'block' | 'attribute' | 'object';

export function readSdkResource(machine: Machine, mode: 'managed' | 'data', name: string, resource: Value): Entry {
  const key = `${mode} ${name}`;
  if (!is(resource, 'struct'))
    return { key, traits: ['legacy', 'hooks-not-known'], body: { members: [], partial: true } };

  let body = withMember(readSdkBody(machine, resource), stringMember('id', 'optional', 'computed', 'kept'));
  const timeouts = field(resource, 'Timeouts');
  if (timeouts !== null) {
    const operations = timeoutsBody(TIMEOUTS.filter((operation) => field(timeouts, operation) !== null));
    body = withMember(body, { name: 'timeouts', collections: [], element: 'block', flags: NO_FLAGS, body: operations });
  }
  if (mode === 'data') return { key, traits: ['legacy'], body };

  const updatable = UPDATE_FUNCTIONS.some((update) => field(resource, update) !== null);
  const effects = customizeDiffEffects(machine, field(resource, 'CustomizeDiff'));
  return {
    key,
    traits: ['legacy', updatable ? 'updatable' : 'no-update', ...hookTraits(effects)],
    body: applyEffects(body, effects),
  };
}

const bodies = new WeakMap<Struct['fields'], Partial<Record<Place, Body>>>();

/** `resource` is a `schema.Resource` or a `schema.Provider`. */
export function readSdkBody(machine: Machine, resource: Struct, place: Place = 'block'): Body {
  const known = bodies.get(resource.fields) ?? {};
  bodies.set(resource.fields, known);
  const schemaFunction = field(resource, 'SchemaFunc');
  return (known[place] ??= readMembers(
    schemaFunction === null ? field(resource, 'Schema') : machine.call(schemaFunction),
    (name, schema) => readMember(machine, name, schema, place),
  ));
}

function readMember(machine: Machine, name: string, schema: Value, place: Place): Member | undefined {
  const usage = usageFlags(schema);
  const element = field(schema, 'Elem');
  const type = symbol(field(schema, 'Type'));
  if (usage === undefined || is(element, 'unknown') || !(type in PRIMITIVES || type in COLLECTIONS)) return undefined;
  if (place === 'object') return { name, ...attributeShape(machine, schema), flags: NO_FLAGS };

  const forceNew = truth(field(schema, 'ForceNew'));
  const hooks = (hook: string) =>
    [field(schema, hook), isA(element, 'Schema') ? field(element, hook) : null].filter((value) => value !== null);
  const has = (hook: string) => hooks(hook).length > 0;
  const changes = {
    replace: forceNew === true,
    'replace-not-known': forceNew === undefined,
    'hides-change': has('DiffSuppressFunc'),
  };

  const collection = COLLECTIONS[type];
  const mode = symbol(field(schema, 'ConfigMode'));
  const configurable = usage.required || usage.optional || !usage.computed;
  if (
    isA(element, 'Resource') &&
    (collection === 'list' || collection === 'set') &&
    (configurable || mode === 'SchemaConfigModeBlock')
  ) {
    const asAttribute = mode === 'SchemaConfigModeAttr' || place === 'attribute';
    const limit = (which: string) => Number(isPrimitive(field(schema, which)) && configurable && field(schema, which));
    return {
      name,
      collections: [collection],
      element: 'block',
      flags: flagsWhere({ computed: usage.computed, 'as-attribute': asAttribute, ...changes }),
      minItems: usage.required ? Math.max(1, limit('MinItems')) : 0,
      maxItems: limit('MaxItems'),
      body: readSdkBody(machine, element, asAttribute ? 'attribute' : 'block'),
    };
  }

  const declared = field(schema, 'Default');
  const blank = type === 'TypeString' && !usage.computed ? blankValue(field(schema, 'DiffSuppressFunc')) : undefined;
  const isBlankDefault = blank !== undefined && (declared === null || declared === blank);
  const fallback = isBlankDefault ? blank : declared;
  const defaultFunction = field(schema, 'DefaultFunc') !== null;
  const flags = flagsWhere({
    ...usage,
    // A default function may read the environment, so leaving the argument out is not certainly wrong.
    required: usage.required && !defaultFunction,
    optional: usage.optional || (usage.required && defaultFunction),
    sensitive: usage.sensitive && place === 'block',
    ...changes,
    'hides-change': (changes['hides-change'] && !isBlankDefault) || (configurable && hasOwnHash(schema)),
    kept: usage.computed,
    rewritten: has('StateFunc'),
    respells: !hasOwnHash(schema) && onlyRespells([...hooks('DiffSuppressFunc'), ...hooks('StateFunc')]),
    'default-unseen': defaultFunction || !isPrimitive(fallback),
    'default-blank': isBlankDefault,
  });
  return {
    name,
    ...attributeShape(machine, schema),
    flags,
    default: isPrimitive(fallback) ? (fallback ?? undefined) : undefined,
  };
}

/** Values with one hash are one element, so a provider's own hash can make two spellings equal. */
function hasOwnHash(schema: Value): boolean {
  return is(field(schema, 'Set'), 'closure');
}

function attributeShape(machine: Machine, schema: Value): Shape {
  const type = symbol(is(schema, 'struct') ? field(schema, 'Type') : schema);
  const collection = COLLECTIONS[type];
  if (collection === undefined) return { collections: [], element: PRIMITIVES[type] ?? 'dynamic' };

  const element = field(schema, 'Elem');
  let inner = DYNAMIC_SHAPE;
  if (element === null || (collection === 'map' && isA(element, 'Resource'))) inner = STRING_SHAPE;
  else if (isA(element, 'Resource'))
    inner = { collections: [], element: 'object', body: readSdkBody(machine, element, 'object') };
  else if (!is(element, 'unknown')) inner = attributeShape(machine, element);
  return { ...inner, collections: [collection, ...inner.collections] };
}

function symbol(value: Value): string {
  return shortName(nameOf(value));
}

function isA(value: Value, type: 'Schema' | 'Resource'): value is Struct {
  return is(value, 'struct') && symbol(value) === type;
}
