/** Reads the output of `terraform providers schema -json`, which has types and flags but no replacement or defaults. */
import { convert } from '../values/convert';
import { DYNAMIC, type ObjectType, type Type } from '../values/type';
import { typeFromJson } from '../values/type-text';
import { blockSchema, hasDynamicPart } from './block-schema';
import type {
  AttributeSchema,
  BlockSchema,
  NestedBlockSchema,
  ProviderFacts,
  ResourceSchema,
  SchemaMode,
} from './schema';

type JsonObject = Readonly<Record<string, unknown>>;

/** Real schemas nest about 15 deep. Past this, a block is taken to hold anything. */
export const MAX_SCHEMA_DEPTH = 64;

const SECTIONS: Readonly<Record<SchemaMode, string>> = {
  managed: 'resource_schemas',
  data: 'data_source_schemas',
  ephemeral: 'ephemeral_resource_schemas',
};

export type UserSchemas = { readonly providers: ReadonlyMap<string, JsonObject> } | { readonly problem: string };

export function parseUserSchemas(text: string): UserSchemas {
  let document: unknown;
  try {
    document = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    // The parser's own message quotes the text, and a file named by mistake may hold secrets.
    const position = /at position \d+/.exec(String(error));
    return { problem: `The provider schema file is not valid JSON${position ? ` (${position[0]})` : ''}.` };
  }
  const version = isObject(document) ? document.format_version : undefined;
  if (!isObject(document) || typeof version !== 'string' || 'terraform_version' in document) {
    return { problem: 'The provider schema file is not the output of "terraform providers schema -json".' };
  }
  if (!/^[01]\./.test(version)) {
    return { problem: 'The provider schema file has a format_version other than 0.x or 1.x, which cannot be read.' };
  }
  const listed = document.provider_schemas ?? {};
  if (!isObject(listed) || !Object.values(listed).every(isObject)) {
    return { problem: 'In the provider schema file, "provider_schemas" must hold one object for each provider.' };
  }
  const withoutHost = (address: string) => address.toLowerCase().split('/').slice(-2).join('/');
  return { providers: new Map(objectsIn(listed).map(([address, provider]) => [withoutHost(address), provider])) };
}

/** `bundled` is our table for the same provider, which lends what the user's file cannot say. */
export function userProvider(source: string, provider: JsonObject, bundled: ProviderFacts | undefined): ProviderFacts {
  const schemas = new Map<string, ResourceSchema>();
  const section = (mode: SchemaMode) => objectAt(provider, SECTIONS[mode]) ?? {};
  let configuration: BlockSchema | undefined;
  return {
    source,
    origin: 'user',
    version: undefined,
    typeNames: (mode) => Object.keys(section(mode)),
    schema(mode, name) {
      const key = `${mode} ${name}`;
      const json = objectAt(section(mode), name);
      if (json && !schemas.has(key)) {
        const lent = bundled?.schema(mode, name);
        const block = readBlock(objectAt(json, 'block'), lent?.block, 0);
        schemas.set(key, { sdk: 'not-known', ...lent, mode, name, block });
      }
      return schemas.get(key);
    },
    configuration() {
      const json = objectAt(provider, 'provider');
      return (configuration ??= json && readBlock(objectAt(json, 'block'), bundled?.configuration(), 0));
    },
  };
}

function readBlock(json: JsonObject | undefined, lent: BlockSchema | undefined, depth: number): BlockSchema {
  const attributes = new Map<string, AttributeSchema>();
  const blocks = new Map<string, NestedBlockSchema>();
  if (json === undefined || depth > MAX_SCHEMA_DEPTH) return blockSchema(attributes, blocks, true);

  for (const [name, attribute] of objectsIn(json.attributes)) {
    attributes.set(name, readAttribute(attribute, lent?.attributes.get(name), depth));
  }
  for (const [name, nested] of objectsIn(json.block_types)) {
    blocks.set(name, readNestedBlock(nested, lent?.blocks.get(name), depth));
  }
  // Terraform takes blocks in place of a list or set of objects, unless the schema uses what the older SDK lacks.
  if ([...attributes.values()].every(({ members, type }) => members === undefined && !hasDynamicPart(type))) {
    for (const [name, attribute] of attributes) {
      const asBlock = lent?.attributes.has(name) ? undefined : attributeAsBlock(attribute, lent?.blocks.get(name));
      if (asBlock === undefined) continue;
      attributes.delete(name);
      blocks.set(name, asBlock);
    }
  }
  return blockSchema(attributes, blocks, !holdsObjects(json.attributes) || !holdsObjects(json.block_types));
}

function readNestedBlock(json: JsonObject, lent: NestedBlockSchema | undefined, depth: number): NestedBlockSchema {
  return {
    nesting: nestingOf(json),
    block: readBlock(objectAt(json, 'block'), lent?.block, depth + 1),
    minItems: typeof json.min_items === 'number' ? json.min_items : 0,
    maxItems: typeof json.max_items === 'number' ? json.max_items : 0,
    computed: lent?.computed ?? false,
    replacement: lent?.replacement ?? 'not-known',
    asAttribute: false,
    mayHideChange: lent?.mayHideChange,
  };
}

function readAttribute(json: JsonObject, lent: AttributeSchema | undefined, depth: number): AttributeSchema {
  const nested = objectAt(json, 'nested_type');
  const members = nested && readBlock(nested, lent?.members, depth + 1);
  const type = nested && members ? nestedType(nestingOf(nested), members.type) : readType(json.type);
  return {
    ...lentFacts(lent, type),
    type,
    required: json.required === true,
    optional: json.optional === true,
    computed: json.computed === true,
    sensitive: json.sensitive === true,
    writeOnly: json.write_only === true,
    members,
  };
}

function lentFacts(lent: AttributeSchema | undefined, type: Type) {
  const converted = typeof lent?.default === 'object' ? convert(lent.default, type) : lent?.default;
  return {
    replacement: lent?.replacement ?? 'not-known',
    default: typeof converted === 'object' && converted.kind === 'failure' ? 'unseen' : converted,
    survivesUpdate: lent?.survivesUpdate,
    mayHideChange: lent?.mayHideChange ?? false,
    rewritten: lent?.rewritten ?? false,
    respells: lent?.respells,
    defaultIsBlank: lent?.defaultIsBlank,
  } as const;
}

function attributeAsBlock(
  { type, required, optional, computed }: Pick<AttributeSchema, 'type' | 'required' | 'optional' | 'computed'>,
  lent: NestedBlockSchema | undefined,
): NestedBlockSchema | undefined {
  if ((type.kind !== 'list' && type.kind !== 'set') || type.element.kind !== 'object') return undefined;
  if (!required && !optional) return undefined;
  return {
    nesting: type.kind,
    block: objectAsBlock(type.element, lent?.block),
    minItems: 0,
    maxItems: 0,
    computed,
    replacement: lent?.replacement ?? 'not-known',
    asAttribute: true,
    mayHideChange: lent?.mayHideChange,
  };
}

function objectAsBlock(object: ObjectType, lent: BlockSchema | undefined): BlockSchema {
  const attributes = new Map<string, AttributeSchema>();
  const blocks = new Map<string, NestedBlockSchema>();
  for (const [name, type] of object.attributes) {
    const lentAttribute = lent?.attributes.get(name);
    const flags = { type, required: false, optional: true, computed: lentAttribute?.computed ?? false };
    const asBlock = lentAttribute ? undefined : attributeAsBlock(flags, lent?.blocks.get(name));
    const rest = { sensitive: false, writeOnly: false, members: undefined };
    if (asBlock) blocks.set(name, asBlock);
    else attributes.set(name, { ...lentFacts(lentAttribute, type), ...flags, ...rest });
  }
  return blockSchema(attributes, blocks, false);
}

function readType(json: unknown): Type {
  return nestsWithin(json, 2 * MAX_SCHEMA_DEPTH) ? typeFromJson(json) : DYNAMIC;
}

function nestsWithin(json: unknown, depth: number): boolean {
  if (typeof json !== 'object' || json === null) return true;
  return depth > 0 && Object.values(json).every((inner) => nestsWithin(inner, depth - 1));
}

function nestingOf({ nesting_mode: mode }: JsonObject): NestedBlockSchema['nesting'] {
  return mode === 'list' || mode === 'set' || mode === 'map' ? mode : 'single';
}

function nestedType(nesting: NestedBlockSchema['nesting'], element: Type): Type {
  return nesting === 'single' ? element : { kind: nesting, element };
}

function isObject(json: unknown): json is JsonObject {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

function objectAt(json: JsonObject, key: string): JsonObject | undefined {
  const member = Object.hasOwn(json, key) ? json[key] : undefined;
  return isObject(member) ? member : undefined;
}

function objectsIn(json: unknown): [string, JsonObject][] {
  return isObject(json) ? Object.entries(json).filter((pair): pair is [string, JsonObject] => isObject(pair[1])) : [];
}

function holdsObjects(json: unknown): boolean {
  return json === undefined || (isObject(json) && Object.values(json).every(isObject));
}
