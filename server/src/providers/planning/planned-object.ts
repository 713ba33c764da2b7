import { conditionIn, causesIn } from '../../values/causes';
import { compare } from '../../values/compare';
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
  withoutMarks,
} from '../../values/value';
import type { AttributeSchema, BlockSchema, NestedBlockSchema, ResourceSchema } from '../schema';
import { amend } from './behaviours';
import { type Draft, memberOf, type Request } from './draft';
import { objectTypeOf } from './object-types';
import { asOlderSdkReads, isBlank, isDefault, isEmptyBlock, mayHideAnything } from './older-sdk';
import { rewritten } from './rewrites';

/** The object that a provider plans for a configuration. */
export function plannedObject(request: Request): Value {
  const { schema, config, prior } = request;
  if (!schema) return withoutSchema(request);
  const top = { name: '', path: '', isInSet: false, oldConfig: prior?.config, prior: prior?.after };
  const planner = new Planner(request, schema);
  const draft = planner.members(schema.block, config, top);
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

/** One member of the object that is planned. */
interface Slot {
  readonly name: string;
  /** From the top of the object, with indexes. */
  readonly path: string;
  /** The older SDK plans the members of a set's blocks by rules of their own. */
  readonly isInSet: boolean;
  /** Of an update: what was written here, and what the state holds. */
  readonly oldConfig: Value | undefined;
  readonly prior: Value | undefined;
}

const memberSlot = ({ path, isInSet, oldConfig, prior }: Slot, name: string): Slot => ({
  name,
  path: path === '' ? name : `${path}.${name}`,
  isInSet,
  oldConfig: memberOf(oldConfig, name),
  prior: memberOf(prior, name),
});

/** A set's members have no position, so nothing tells which one in the state a changed one was. */
const itemSlot = (slot: Slot, key: string | number, isSet: boolean): Slot => ({
  name: slot.name,
  path: `${slot.path}.${key}`,
  isInSet: slot.isInSet || isSet,
  oldConfig: isSet ? undefined : itemOf(slot.oldConfig, key),
  prior: isSet ? undefined : itemOf(slot.prior, key),
});

class Planner {
  /** Terraform plans a deferred read by itself, without asking the provider. */
  private readonly isOlderSdk: boolean;

  constructor(
    private readonly request: Request,
    private readonly schema: ResourceSchema,
  ) {
    this.isOlderSdk = schema.sdk === 'legacy' && request.moment !== 'deferred';
  }

  members(block: BlockSchema, config: Value, slot: Slot): Draft {
    const draft: Draft = new Map();
    const entries = config.kind === 'object' ? config.entries : undefined;
    for (const [name, attribute] of block.attributes) {
      const given = entries?.get(name);
      const planned = this.attribute(attribute, memberOf(config, name), memberSlot(slot, name));
      const value = planned.kind === 'null' && given?.kind === 'null' ? withoutMarks(given) : planned;
      // Terraform marks the planned value wherever the configuration is marked, even at a null.
      const marks = (attribute.sensitive ? SENSITIVE : 0) | ((given?.marks ?? 0) & SENSITIVE);
      draft.set(name, withMarks(value, marks));
    }
    for (const [name, nested] of block.blocks) {
      const written = memberOf(config, name);
      draft.set(name, withMarks(this.blocks(nested, written, memberSlot(slot, name)), written?.marks ?? 0));
    }
    // Another version of the provider may have members that ours lacks.
    for (const [name, value] of entries ?? []) if (!draft.has(name)) draft.set(name, value);
    return draft;
  }

  object(block: BlockSchema, draft: Draft): Value {
    const type = objectTypeOf(block, this.request.source);
    const isDeclared = draft.size === block.attributes.size + block.blocks.size && !hasDynamic(type);
    const value = objectValue(draft, isDeclared ? type : undefined);
    if (!isDeclared) objectTypeOf(block, this.request.source, typeOf(value));
    return value;
  }

  private attribute(attribute: AttributeSchema, given: Value | undefined, slot: Slot): Value {
    const { type, members } = attribute;
    const { moment } = this.request;
    if (attribute.writeOnly) return sharedNull(type);
    const written = given && this.isOlderSdk ? asOlderSdkReads(attribute, given) : given;
    if (attribute.defaultIsBlank && moment === 'create' && (!written || isDefault(attribute, written))) {
      return sharedNull(type);
    }
    if (written && members) return this.withMembers(members, written, slot);
    if (written && !(attribute.computed && this.isLeftToProvider(written, type.kind, slot))) {
      return attribute.rewritten && moment !== 'deferred' ? rewritten(this.request, slot.name, written) : written;
    }
    if (attribute.default !== undefined && moment !== 'deferred') {
      // A default that the provider takes for no change from nothing is planned as null.
      const mayBeHidden = this.isOlderSdk && mayHideAnything(attribute);
      return attribute.default === 'unseen' || mayBeHidden ? opaqueOf(type, `default ${slot.path}`) : attribute.default;
    }
    if (attribute.computed) return this.computed(type, slot, attribute.survivesUpdate);
    return this.leftOut(type, slot) ?? sharedNull(type);
  }

  /**
   * On creation the older SDK sees no change from nothing to an empty collection, so a computed one stays unknown.
   * It puts an empty list back afterwards, but not inside a set, where in turn it does count an empty set.
   */
  private isLeftToProvider(written: Value, kind: string, { isInSet }: Slot): boolean {
    const staysEmpty = kind === (isInSet ? 'set' : 'list');
    return this.isOlderSdk && this.request.moment === 'create' && isBlank(written) && !staysEmpty;
  }

  /** The older SDK may store an empty value, or anything that it reads back, for an argument that is left out. */
  private leftOut(type: Type, { path, oldConfig, prior }: Slot): Value | undefined {
    const { moment } = this.request;
    if (this.schema.sdk === 'framework' || moment === 'create' || moment === 'deferred') return undefined;
    if (moment === 'update') return oldConfig ? undefined : prior;
    return this.request.computed(type, path);
  }

  private computed(type: Type, { path, prior }: Slot, survivesUpdate: boolean | undefined): Value {
    const { moment } = this.request;
    const value = this.request.computed(type, path);
    if (moment !== 'create' && moment !== 'update') return value;
    const hooks = this.schema.planHooks;
    const undecided = maybeOf(type, causesIn(value));
    if (hooks?.maySetOthers && path !== 'id') return undecided;
    if (moment === 'create') return hooks?.gives.has(path) ? undecided : value;
    const survives = survivesUpdate ?? (this.isOlderSdk || undefined);
    if (survives === undefined || hooks?.sets.has(path)) return undecided;
    return survives ? (prior ?? undecided) : value;
  }

  /** An attribute whose objects have computed members of their own. */
  private withMembers(members: BlockSchema, written: Value, slot: Slot): Value {
    const one = (item: Value, at: Slot): Value =>
      item.kind === 'object' ? withMarks(this.object(members, this.members(members, item, at)), item.marks) : item;
    if (written.kind === 'object') return one(written, slot);
    return mapMembers(written, (item, key) => one(item, itemSlot(slot, key, written.kind === 'set')));
  }

  private blocks(nested: NestedBlockSchema, written: Value | undefined, slot: Slot): Value {
    const { nesting, block } = nested;
    const { moment } = this.request;
    const type = typeOfBlocks(nested);
    if (nested.computed && (!written || this.isLeftToProvider(written, nesting, slot))) {
      // Terraform itself makes only attributes unknown, so a deferred read leaves a computed block empty.
      if (moment !== 'deferred' || nested.asAttribute) return this.computedBlocks(nested, slot);
    }
    const { oldConfig, prior } = slot;
    const isKept = this.isOlderSdk && nesting === 'set' && written && oldConfig;
    if (isKept && prior && compare(oldConfig, written) === 'same') return prior;
    const one = (item: Value, key: string | number): Value => {
      if (item.kind !== 'object') return this.notWrittenOut(block.type, item);
      const at = itemSlot(slot, key, nesting === 'set');
      const planned = this.object(block, this.members(block, item, nesting === 'single' ? { ...at, prior } : at));
      return withMarks(planned, item.marks);
    };
    if (written?.kind === 'opaque') {
      const element = written.element && nesting !== 'single' ? one(written.element, '*') : undefined;
      return opaqueOf(type, 'blocks', [written], { element, condition: written.condition });
    }
    if (written && !('items' in written)) return this.notWrittenOut(type, written);
    // The provider may take a block with nothing in it for no block.
    if (this.isOlderSdk && nested.mayHideChange && written?.items.some(isEmptyBlock)) {
      return nested.computed ? this.computedBlocks(nested, slot) : opaqueOf(type, `empty ${slot.path}`, [written]);
    }
    const items = (written?.items ?? []).map(one);
    if (nesting === 'single') return items[0] ?? sharedNull(type);
    if (nesting === 'map') return items.length === 0 ? mapValue(block.type, new Map()) : maybeOf(type);
    if (items.some((item) => typeOf(item) !== block.type)) return tupleValue(items);
    return nesting === 'list' ? listValue(block.type, items) : setValue(block.type, items);
  }

  /** A provider that hides the change from no blocks to unknown ones plans none. */
  private computedBlocks(nested: NestedBlockSchema, slot: Slot): Value {
    const value = this.computed(typeOfBlocks(nested), slot, undefined);
    const mayBeHidden = nested.mayHideChange && this.request.moment === 'create';
    return mayBeHidden ? maybeOf(typeOf(value), causesIn(value)) : value;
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
