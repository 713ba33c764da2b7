import { readDynamicBlock } from '../config/dynamic';
import { type Scope, withBindings } from '../eval/scope';
import { constraintOf } from '../providers/planning/object-types';
import { typeOfBlocks } from '../providers/planning/planned-object';
import type { AttributeSchema, BlockSchema, NestedBlockSchema } from '../providers/schema';
import { blocksOfJsonAttribute } from '../syntax/json';
import type { Span } from '../syntax/span';
import type { Attribute, Block, Body } from '../syntax/tree';
import { anyMember } from '../values/access';
import { conditionIn } from '../values/causes';
import { convert } from '../values/convert';
import { DYNAMIC, listOf, type Type } from '../values/type';
import { typeName } from '../values/type-text';
import {
  containsMaybe,
  containsUnknown,
  deepMarks,
  EPHEMERAL,
  isMapping,
  isSequence,
  isWhollyKnown,
  maybeOf,
  type NullValue,
  numberOf,
  objectValue,
  opaqueOf,
  sortedEntries,
  stringOf,
  tupleValue,
  typeOf,
  UNDECIDED,
  unknownOf,
  type Value,
  withMarks,
} from '../values/value';
import { STEPS } from './budget';
import { causesOf } from './cause';
import type { Evaluation } from './evaluation';
import type { SiteScope } from './scope';

/**
 * Evaluates the body of a resource or a provider. The result is sparse: an object of the arguments that are written and
 * not null, converted to their types. Nested blocks are tuples of such objects, or one value that is not known.
 */
export function decodeBody(
  evaluation: Evaluation,
  scope: SiteScope,
  body: Body,
  schema: BlockSchema | undefined,
  provider: string,
): Value {
  return new Decoder(evaluation, scope, provider).body(body, schema, scope);
}

/** The nested blocks of a body, with those that JSON writes as arguments. */
export function blocksOf(body: Body, schema: BlockSchema | undefined): readonly Block[] {
  if (!body.json || !schema) return body.blocks;
  return [
    ...body.blocks,
    ...body.attributes.filter((a) => isJsonBlock(a, body, schema)).flatMap(blocksOfJsonAttribute),
  ];
}

const isJsonBlock = (attribute: Attribute, body: Body, schema: BlockSchema | undefined): boolean =>
  body.json && schema?.blocks.get(attribute.name.text)?.asAttribute === false;

/** A null is as good as left out, unless it has a mark, or gives a type to an attribute that takes any. */
const saysSomething = (value: NullValue, declared: AttributeSchema | undefined): boolean =>
  value.marks !== 0 || (declared?.type.kind === 'dynamic' && value.type.kind !== 'dynamic');

class Decoder {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly scope: SiteScope,
    private readonly provider: string,
  ) {}

  body(body: Body, schema: BlockSchema | undefined, names: Scope): Value {
    const entries = new Map<string, Value>();
    for (const attribute of body.attributes) {
      if (isJsonBlock(attribute, body, schema)) continue;
      const value = this.argument(attribute, schema, names);
      if (value.kind !== 'null' || saysSomething(value, schema?.attributes.get(attribute.name.text))) {
        entries.set(attribute.name.text, value);
      }
    }
    const groups = new Map<string, Value[]>();
    for (const block of blocksOf(body, schema)) {
      const name = block.type.text === 'dynamic' ? block.labels[0]?.text : block.type.text;
      if (name === undefined) continue;
      const nested = schema?.blocks.get(name)?.block;
      const part =
        block.type.text === 'dynamic'
          ? this.dynamic(block, nested, names)
          : tupleValue([this.body(block.body, nested, names)]);
      const group = groups.get(name);
      if (group) group.push(part);
      else groups.set(name, [part]);
    }
    for (const [name, parts] of groups) {
      const blocks = joinBlocks(parts);
      if (blocks.kind !== 'tuple' || blocks.items.length > 0) entries.set(name, blocks);
    }
    return objectValue(entries);
  }

  private argument(attribute: Attribute, schema: BlockSchema | undefined, names: Scope): Value {
    const name = attribute.name.text;
    const value = this.evaluation.evaluate(attribute.value, this.scope, names);
    const declared = schema?.attributes.get(name);
    const nested = schema?.blocks.get(name);
    if (nested?.asAttribute) return this.blocksAsArgument(attribute, value, nested);
    if (!declared) return value;
    const converted = convert(value, constraintOf(declared));
    if (converted.kind === 'failure') {
      const detail = `Inappropriate value for attribute "${name}": ${converted.message}.`;
      return this.refuse(attribute.value, 'Incorrect attribute value type', detail, declared.type);
    }
    if (converted.kind === 'null' && declared.required && this.isResource) {
      return this.refuse(
        attribute.value,
        'Missing required argument',
        `"${name}" is required, but this is null.`,
        declared.type,
      );
    }
    if (deepMarks(converted) & EPHEMERAL && !this.takesEphemeral(declared)) {
      const detail = `"${name}" is kept in the state, so it cannot take an ephemeral value.`;
      return this.refuse(attribute.value, 'Invalid use of ephemeral value', detail, declared.type);
    }
    return converted;
  }

  /** `ingress = [{ … }]`: unlike a block, each object must have every attribute, if only as null. */
  private blocksAsArgument({ name, value: expression }: Attribute, value: Value, nested: NestedBlockSchema): Value {
    const type = typeOfBlocks(nested);
    const converted = convert(value, type);
    if (converted.kind !== 'failure') return asBlocks(converted, nested.block);
    if (nested.block.partial) return maybeOf(type);
    const detail = `Inappropriate value for attribute "${name.text}": ${converted.message}.`;
    return this.refuse(expression, 'Incorrect attribute value type', detail, type);
  }

  private get isResource(): boolean {
    return this.evaluation.node.declaration?.kind === 'resource';
  }

  private takesEphemeral({ writeOnly, members }: AttributeSchema): boolean {
    const { declaration } = this.evaluation.node;
    return writeOnly || members !== undefined || declaration?.kind !== 'resource' || declaration.mode === 'ephemeral';
  }

  private refuse(span: Span, summary: string, detail: string, type: Type): Value {
    const { provider } = this;
    this.evaluation.problems.push({ kind: 'invalid-value', summary, detail, span, site: this.scope.site, provider });
    return maybeOf(type);
  }

  private dynamic(block: Block, schema: BlockSchema | undefined, names: Scope): Value {
    const dynamic = readDynamicBlock(block);
    if (!dynamic?.forEach || !dynamic.content) return UNDECIDED;
    const { forEach, content, iterator } = dynamic;
    const collection = this.evaluation.evaluate(forEach, this.scope, names);
    const one = (key: Value, value: Value): Value => {
      const item = objectValue(
        new Map([
          ['key', key],
          ['value', value],
        ]),
      );
      const bindings = new Map([[iterator, withMarks(item, collection.marks)]]);
      return this.body(content.body, schema, withBindings(names, bindings));
    };
    const type = typeOf(collection);
    const isPrimitive = type.kind === 'string' || type.kind === 'number' || type.kind === 'bool';
    if (collection.kind === 'null' || (isPrimitive && collection.kind !== 'maybe')) {
      const detail = `A dynamic block needs a collection, but this is ${collection.kind === 'null' ? 'null' : `a ${typeName(type)}`}.`;
      const summary = 'Invalid dynamic for_each value';
      this.evaluation.problems.push({ kind: 'invalid-value', summary, detail, span: forEach, site: this.scope.site });
      return UNDECIDED;
    }
    const count = isSequence(collection)
      ? collection.items.length
      : isMapping(collection)
        ? collection.entries.size
        : 0;
    if (!this.evaluation.charge(count * STEPS.dynamicBlock, forEach, this.scope.site)) return UNDECIDED;
    switch (collection.kind) {
      case 'map':
      case 'object':
        return tupleValue([...sortedEntries(collection)].map(([key, item]) => one(stringOf(key), item)));
      case 'list':
      case 'tuple':
        return tupleValue(collection.items.map((item, i) => one(numberOf(i), item)));
      case 'set':
        // Opaque members may turn out to be equal, and have no order yet.
        if (isWhollyKnown(collection) || containsUnknown(collection) || collection.items.length === 1) {
          return tupleValue(collection.items.map((item) => one(item, item)));
        }
        return this.anyBlocks(collection, forEach, () => {
          const item = opaqueOf(type.kind === 'set' ? type.element : DYNAMIC, 'member', [collection]);
          return one(item, item);
        });
      case 'opaque': {
        const { key, value } = anyMember(collection);
        return this.anyBlocks(collection, forEach, () => one(key, value));
      }
      case 'unknown': {
        const item = unknownOf(DYNAMIC, collection.causes);
        this.guarded(() => one(item, item));
        return item;
      }
      default:
        return maybeOf(DYNAMIC, causesOf(collection), conditionIn(collection));
    }
  }

  /** Any number of blocks like one. There may be none, so a failure in it is not certain. */
  private anyBlocks(collection: Value, condition: Span, decode: () => Value): Value {
    const element = this.guarded(decode);
    return opaqueOf(listOf(DYNAMIC), 'dynamic', [collection, element], { element, condition });
  }

  /** Content that may never be evaluated: only a wrong attribute in it is worth a word. */
  private guarded(decode: () => Value): Value {
    const { problems } = this.evaluation;
    const count = problems.length;
    const value = decode();
    const typos = problems.splice(count).filter(({ summary }) => summary === 'Unsupported attribute');
    problems.push(...typos.map((problem) => ({ ...problem, isGuarded: true })));
    return value;
  }
}

/** A collection of whole objects, in the sparse form that blocks have. An empty one stays, to say "none". */
function asBlocks(collection: Value, schema: BlockSchema): Value {
  const one = (item: Value): Value => {
    if (item.kind !== 'object') return item;
    const written = [...item.entries].filter(([, member]) => member.kind !== 'null');
    const members = written.map(([name, member]) => {
      const nested = schema.blocks.get(name);
      return [name, nested ? asBlocks(member, nested.block) : member] as const;
    });
    return withMarks(objectValue(new Map(members)), item.marks);
  };
  return 'items' in collection ? withMarks(tupleValue(collection.items.map(one)), collection.marks) : collection;
}

/** The blocks of one type, from those that are written out and from each `dynamic` block. */
function joinBlocks(parts: readonly Value[]): Value {
  const [first] = parts;
  if (first && parts.length === 1) return first;
  const whole = tupleValue(parts);
  if (parts.every((part) => part.kind === 'tuple'))
    return tupleValue(parts.flatMap((part) => ('items' in part ? part.items : [])));
  if (parts.some((part) => part.kind === 'unknown')) return unknownOf(DYNAMIC, causesOf(whole));
  if (containsUnknown(whole) || containsMaybe(whole)) return maybeOf(DYNAMIC, causesOf(whole), conditionIn(whole));
  return opaqueOf(listOf(DYNAMIC), 'blocks', parts);
}
