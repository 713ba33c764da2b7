import { conditionIn, causesIn } from '../../values/causes';
import { convert } from '../../values/convert';
import { DYNAMIC, hasDynamic, listOf, mapOf, setOf, STRING, type Type } from '../../values/type';
import {
  listValue,
  mapMembers,
  mapValue,
  maybeOf,
  NOT_NULL,
  nullOf,
  objectValue,
  opaqueOf,
  SENSITIVE,
  setValue,
  tupleValue,
  typeOf,
  unknownOf,
  type Value,
  withMarks,
} from '../../values/value';
import type { AttributeSchema, BlockSchema, NestedBlockSchema, ResourceSchema } from '../schema';
import { amend } from './behaviours';
import { type Draft, memberOf, type Request } from './draft';
import { objectTypeOf } from './object-types';

/** The object that a provider plans for a configuration. */
export function plannedObject(request: Request): Value {
  const { schema, config, prior } = request;
  if (!schema) return withoutSchema(request);
  const planner = new Planner(request, schema);
  const draft = planner.members(schema.block, config, '', prior?.after);
  amend(draft, request, schema);
  return planner.object(schema.block, draft);
}

/** Written arguments are known, `id` is the provider's, and of the rest we cannot even say that it exists. */
function withoutSchema(request: Request): Value {
  const { config, moment, prior } = request;
  const entries = new Map(config.kind === 'object' ? config.entries : []);
  const id = request.computed(STRING, 'id');
  if (!entries.has('id')) entries.set('id', (moment === 'update' && memberOf(prior?.after, 'id')) || id);
  // A nested block has members that are not written, and we do not know whether it is a list.
  for (const [name, value] of entries) {
    if (value.kind === 'tuple' && value.items.some((item) => item.kind === 'object')) entries.delete(name);
  }
  const element = id.kind === 'opaque' ? undefined : maybeOf(DYNAMIC, causesIn(id));
  return opaqueOf(DYNAMIC, 'object', [id], { refinements: NOT_NULL, entries, element });
}

const nulls = new WeakMap<Type, Value>();

function sharedNull(type: Type): Value {
  let value = nulls.get(type);
  if (!value) nulls.set(type, (value = nullOf(type)));
  return value;
}

export function typeOfBlocks({ nesting, block }: NestedBlockSchema): Type {
  if (nesting === 'single') return block.type;
  return (nesting === 'list' ? listOf : nesting === 'set' ? setOf : mapOf)(block.type);
}

class Planner {
  constructor(
    private readonly request: Request,
    private readonly schema: ResourceSchema,
  ) {}

  members(block: BlockSchema, config: Value, path: string, prior: Value | undefined): Draft {
    const draft: Draft = new Map();
    for (const [name, attribute] of block.attributes) {
      const value = this.attribute(attribute, memberOf(config, name), path + name, memberOf(prior, name));
      draft.set(name, attribute.sensitive ? withMarks(value, SENSITIVE) : value);
    }
    for (const [name, nested] of block.blocks) {
      draft.set(name, this.blocks(nested, memberOf(config, name), path + name, memberOf(prior, name)));
    }
    // Another version of the provider may have members that ours lacks.
    if (config.kind === 'object')
      for (const [name, value] of config.entries) if (!draft.has(name)) draft.set(name, value);
    return draft;
  }

  object(block: BlockSchema, draft: Draft): Value {
    const type = objectTypeOf(block, this.request.source);
    const isDeclared = draft.size === block.attributes.size + block.blocks.size && !hasDynamic(type);
    const value = objectValue(draft, isDeclared ? type : undefined);
    if (!isDeclared) objectTypeOf(block, this.request.source, typeOf(value));
    return value;
  }

  private attribute(attribute: AttributeSchema, written: Value | undefined, path: string, prior?: Value): Value {
    const { type, members } = attribute;
    const { moment } = this.request;
    if (attribute.writeOnly) return sharedNull(type);
    if (written && members) return this.withMembers(members, written, path, prior);
    if (written) {
      const isRewritten = attribute.rewritten && moment !== 'deferred' && written.kind === 'string';
      return isRewritten ? withMarks(opaqueOf(type, `rewritten ${path}`, [written]), written.marks) : written;
    }
    if (attribute.default !== undefined && moment !== 'deferred') {
      return attribute.default === 'unseen' ? opaqueOf(type, `default ${path}`) : attribute.default;
    }
    if (attribute.computed) return this.computed(type, path, prior, attribute.survivesUpdate);
    return this.leftOut(type, path, prior) ?? sharedNull(type);
  }

  /** The older SDK may store an empty value, or anything that it reads back, for an argument that is left out. */
  private leftOut(type: Type, path: string, prior: Value | undefined): Value | undefined {
    const { moment } = this.request;
    if (this.schema.sdk === 'framework' || moment === 'create' || moment === 'deferred') return undefined;
    if (moment === 'update') return prior?.kind === 'opaque' ? prior : undefined;
    return this.request.computed(type, path);
  }

  private computed(type: Type, path: string, prior: Value | undefined, survivesUpdate: boolean | undefined): Value {
    const { moment } = this.request;
    const value = this.request.computed(type, path);
    if (moment !== 'create' && moment !== 'update') return value;
    const survives = survivesUpdate ?? (this.schema.sdk === 'legacy' || undefined);
    const isUndecided = (moment === 'update' && survives === undefined) || this.schema.planHooks?.sets.has(path);
    if (isUndecided) return maybeOf(type, causesIn(value));
    return moment === 'update' && survives ? (prior ?? maybeOf(type, causesIn(value))) : value;
  }

  /** An attribute whose objects have computed members of their own. */
  private withMembers(members: BlockSchema, written: Value, path: string, prior: Value | undefined): Value {
    const one = (item: Value, at: string, before?: Value): Value => {
      if (item.kind !== 'object') return item;
      const sparse = objectValue(new Map([...item.entries].filter(([, value]) => value.kind !== 'null')));
      return withMarks(this.object(members, this.members(members, sparse, `${at}.`, before)), item.marks);
    };
    if (written.kind === 'object') return one(written, path, prior);
    return mapMembers(written, (item, key) => one(item, `${path}.${key}`, itemOf(prior, key)));
  }

  private blocks(nested: NestedBlockSchema, written: Value | undefined, path: string, prior: Value | undefined): Value {
    const { nesting, block } = nested;
    const type = typeOfBlocks(nested);
    if (!written && nested.computed) {
      // Terraform itself makes only attributes unknown, so a deferred read leaves a computed block empty.
      if (this.request.moment !== 'deferred' || nested.asAttribute) return this.computed(type, path, prior, undefined);
    }
    const one = (item: Value, key: string | number): Value => {
      if (item.kind !== 'object') return this.notWrittenOut(block.type, item);
      const before = nesting === 'single' ? prior : itemOf(prior, key);
      return this.object(block, this.members(block, item, `${path}.${key}.`, before));
    };
    if (written?.kind === 'opaque') {
      const element = written.element && nesting !== 'single' ? one(written.element, '*') : undefined;
      return opaqueOf(type, 'blocks', [written], { element, condition: written.condition });
    }
    if (written && !('items' in written)) return this.notWrittenOut(type, written);
    const items = (written?.items ?? []).map(one);
    if (nesting === 'single') return items[0] ?? sharedNull(type);
    if (nesting === 'map') return items.length === 0 ? mapValue(block.type, new Map()) : maybeOf(type);
    if (items.some((item) => typeOf(item) !== block.type)) return tupleValue(items);
    return nesting === 'list' ? listValue(block.type, items) : setValue(block.type, items);
  }

  private notWrittenOut(type: Type, value: Value): Value {
    if (value.kind === 'unknown') return unknownOf(type, value.causes);
    const converted = convert(value, type);
    return converted.kind === 'failure' ? maybeOf(type, causesIn(value), conditionIn(value)) : converted;
  }
}

function itemOf(collection: Value | undefined, key: string | number): Value | undefined {
  if (collection?.kind === 'opaque') return collection.element;
  if (collection && 'items' in collection) return typeof key === 'number' ? collection.items[key] : undefined;
  return memberOf(collection, String(key));
}
