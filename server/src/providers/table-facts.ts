import { convert } from '../values/convert';
import { fromJson } from '../values/json';
import { BOOL, DYNAMIC, NUMBER, STRING, type Type } from '../values/type';
import { blockSchema } from './block-schema';
import type {
  AttributeSchema,
  BlockSchema,
  NestedBlockSchema,
  PlanHooks,
  ProviderFacts,
  Replacement,
  ResourceSchema,
  SchemaMode,
} from './schema';
import type { Table } from './table';
import { CONFIGURATION_KEY, EMPTY_BODY, type Body, type Entry, type Member } from './table-format';

/** The facts in a table, each type turned into a schema when it is first asked for. */
export function tableFacts(
  table: Table,
  identity: Pick<ProviderFacts, 'source' | 'origin' | 'version'>,
): ProviderFacts {
  const schemas = new Map<string, ResourceSchema>();
  const names = new Map<SchemaMode, readonly string[]>();
  let configuration: Entry | undefined;
  return {
    ...identity,
    typeNames(mode) {
      const found =
        names.get(mode) ??
        table.keys().flatMap((key) => (key.startsWith(`${mode} `) ? key.slice(mode.length + 1) : []));
      names.set(mode, found);
      return found;
    },
    schema(mode, name) {
      const key = `${mode} ${name}`;
      const entry = schemas.has(key) ? undefined : table.entry(key);
      if (entry) schemas.set(key, resourceSchema(mode, name, entry));
      return schemas.get(key);
    },
    configuration() {
      configuration ??= table.entry(CONFIGURATION_KEY);
      return configuration && bodySchema(configuration.body);
    },
  };
}

function resourceSchema(mode: SchemaMode, name: string, { traits, body }: Entry): ResourceSchema {
  return {
    mode,
    name,
    block: bodySchema(body),
    sdk: traits.find((trait) => trait === 'legacy' || trait === 'framework') ?? 'not-known',
    updatable: traits.includes('updatable') ? true : traits.includes('no-update') ? false : undefined,
    planHooks: traits.includes('hooks-not-known') ? undefined : planHooks(traits),
  };
}

function planHooks(traits: readonly string[]): PlanHooks {
  const after = (prefix: string) =>
    traits.flatMap((trait) => (trait.startsWith(prefix) ? trait.slice(prefix.length) : []));
  return {
    wellKnown: new Map(after('hook:').map((hook) => hook.split('=') as [string, string | undefined])),
    sets: new Set(after('sets:')),
    gives: new Set(after('gives:')),
    maySetOthers: traits.includes('may-set-others'),
    mayReplace: traits.includes('may-replace'),
  };
}

const bodySchemas = new WeakMap<Body, BlockSchema>();

function bodySchema(body: Body = EMPTY_BODY): BlockSchema {
  const known = bodySchemas.get(body);
  if (known) return known;
  const attributes = new Map<string, AttributeSchema>();
  const blocks = new Map<string, NestedBlockSchema>();
  for (const member of body.members) {
    if (member.element === 'block') blocks.set(member.name, nestedBlockSchema(member));
    else attributes.set(member.name, attributeSchema(member));
  }
  const schema = blockSchema(attributes, blocks, body.partial);
  bodySchemas.set(body, schema);
  return schema;
}

function nestedBlockSchema(member: Member): NestedBlockSchema {
  return {
    nesting: member.collections[0] ?? 'single',
    block: bodySchema(member.body),
    minItems: member.minItems ?? 0,
    maxItems: member.maxItems ?? 0,
    computed: member.flags.has('computed'),
    replacement: replacementOf(member),
    asAttribute: member.flags.has('as-attribute'),
    mayHideChange: member.flags.has('hides-change'),
  };
}

function attributeSchema(member: Member): AttributeSchema {
  const { flags } = member;
  const type = member.collections.reduceRight<Type>((element, kind) => ({ kind, element }), elementType(member));
  return {
    type,
    required: flags.has('required'),
    optional: flags.has('optional'),
    computed: flags.has('computed'),
    sensitive: flags.has('sensitive'),
    writeOnly: flags.has('write-only'),
    replacement: replacementOf(member),
    default: defaultOf(member, type),
    defaultIsBlank: flags.has('default-blank'),
    survivesUpdate: flags.has('kept') ? true : flags.has('recomputed') ? false : undefined,
    mayHideChange: flags.has('hides-change'),
    rewritten: flags.has('rewritten'),
    respells: flags.has('respells'),
    members: member.element === 'nested' ? bodySchema(member.body) : undefined,
  };
}

function elementType({ element, body }: Member): Type {
  switch (element) {
    case 'string':
      return STRING;
    case 'number':
      return NUMBER;
    case 'bool':
      return BOOL;
    case 'dynamic':
      return DYNAMIC;
    case 'object':
      // An object type cannot say that it has more members than it lists.
      return body?.partial ? DYNAMIC : bodySchema(body).type;
    case 'nested':
    case 'block':
      return bodySchema(body).type;
  }
}

function replacementOf({ flags }: Member): Replacement {
  if (flags.has('replace')) return 'yes';
  if (flags.has('may-replace')) return 'conditional';
  return flags.has('replace-not-known') ? 'not-known' : 'no';
}

function defaultOf(member: Member, type: Type): AttributeSchema['default'] {
  if (member.default === undefined) return member.flags.has('default-unseen') ? 'unseen' : undefined;
  const value = convert(fromJson(member.default), type);
  return value.kind === 'failure' ? 'unseen' : value;
}
