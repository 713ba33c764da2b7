import type { Node } from 'jsonc-parser';
import { expressionOfJson, type StringMeaning } from './json-expression';
import { type JsonSource, propertiesOf, type Property, readJson, spanOfNode } from './json-tree';
import { NONE } from './nodes';
import type { Attribute, Block, Body, Name, SourceFile } from './tree';

/** What JSON cannot say by itself: which properties of a body are blocks, and what the strings of the others hold. */
export interface BodyShape {
  readonly blocks: ReadonlyMap<string, { readonly labels: number; readonly body: BodyShape }>;
  /**
   * Arguments whose strings, also inside arrays and objects, hold native expressions: `type`, `depends_on`. Where all
   * else is literal, so do the members of that name in an argument's object: `configuration_aliases`.
   */
  readonly expressions: ReadonlySet<string>;
  /** Arguments whose strings are not templates: `default`, `description`, everything in a variable file. */
  readonly literals: ReadonlySet<string> | 'all';
}

const WRONG_TYPE = 'Incorrect JSON value type';

const providerBlocks = new Map<string, { labels: number; body: BodyShape }>();
const PROVIDER_BODY: BodyShape = { blocks: providerBlocks, expressions: new Set(), literals: new Set() };
providerBlocks.set('dynamic', {
  labels: 1,
  body: {
    blocks: new Map([['content', { labels: 0, body: PROVIDER_BODY }]]),
    expressions: new Set(['iterator']),
    literals: new Set(),
  },
});

/** An argument that a provider's schema may yet show to be blocks. As blocks, its name may be repeated. */
interface Candidate {
  readonly source: JsonSource;
  readonly properties: Property[];
  blocks: readonly Block[] | undefined;
}

const candidates = new WeakMap<Attribute, Candidate>();

/** Reads a `.tf.json` or `.tfvars.json` file into the same tree as native syntax gives. */
export function parseJsonFile(path: string, text: string, shape: BodyShape): SourceFile {
  const { source, root } = readJson(path, text);
  if (root && !isContainer(root)) report(source, root, 'Root value must be object', 'Put the content in braces.');
  const body =
    root && isContainer(root)
      ? bodyOf(source, root, shape)
      : { attributes: NONE, blocks: NONE, damaged: true, json: true };
  return { path, text, format: 'json', body, errors: source.errors, comments: NONE };
}

/** Reads an argument of a JSON body as unlabelled blocks. There are none unless it is an object or an array. */
export function blocksOfJsonAttribute(attribute: Attribute): readonly Block[] {
  const candidate = candidates.get(attribute);
  if (!candidate) return NONE;
  // The mistakes in its strings were reported when it was read as an argument.
  const source = { ...candidate.source, errors: [] };
  candidate.blocks ??= candidate.properties.flatMap(({ key, value }) =>
    blocksOf(source, value, [nameOf(source, key)], { labels: 0, body: PROVIDER_BODY }),
  );
  return candidate.blocks;
}

const isContainer = (node: Node): boolean => node.type === 'object' || node.type === 'array';

function report(source: JsonSource, node: Node, summary: string, detail: string): void {
  if (!source.damaged) source.errors.push({ span: spanOfNode(source, node), summary, detail });
}

function nameOf({ anchor }: JsonSource, key: Node): Name {
  return { anchor, start: key.offset, end: key.offset + key.length, text: String(key.value), quoted: true };
}

/** Wherever an object may stand, so may an array of objects, which count as one. */
function mergedProperties(source: JsonSource, node: Node): { properties: Property[]; whole: boolean } {
  const members = node.type === 'array' ? (node.children ?? []) : node.type === 'null' ? [] : [node];
  const misfits = members.filter((member) => member.type !== 'object');
  for (const misfit of misfits) report(source, misfit, WRONG_TYPE, 'Expected an object.');
  const properties = members.filter((member) => member.type === 'object').flatMap(propertiesOf);
  return { properties, whole: misfits.length === 0 };
}

function bodyOf(source: JsonSource, node: Node, shape: BodyShape): Body {
  const { properties, whole } = mergedProperties(source, node);
  const attributes = new Map<string, Attribute>();
  const blocks: Block[][] = [];
  let damaged = source.damaged || !whole;
  for (const property of properties) {
    const { name, key, value } = property;
    if (name === '//') continue;
    const kind = shape.blocks.get(name);
    const earlier = attributes.get(name);
    if (kind) {
      const errorCount = source.errors.length;
      blocks.push(blocksOf(source, value, [nameOf(source, key)], kind));
      damaged ||= source.errors.slice(errorCount).some((error) => error.summary === WRONG_TYPE);
    } else if (!earlier) attributes.set(name, attributeOf(source, property, shape));
    else if (isContainer(value) && candidates.has(earlier)) candidates.get(earlier)?.properties.push(property);
    else report(source, key, 'Duplicate argument', `The argument ${JSON.stringify(name)} is already set above.`);
  }
  return { attributes: [...attributes.values()], blocks: blocks.flat(), damaged, json: true };
}

function meaningOf(name: string, { expressions, literals }: BodyShape): StringMeaning {
  if (expressions.has(name)) return 'expression';
  return literals === 'all' || literals.has(name) ? 'literal' : 'template';
}

function attributeOf(source: JsonSource, property: Property, shape: BodyShape): Attribute {
  const name = nameOf(source, property.key);
  const meaning = meaningOf(name.text, shape);
  const expressionMembers = shape.literals === 'all' ? shape.expressions : undefined;
  const value = expressionOfJson(source, property.value, meaning, expressionMembers);
  const { anchor, end } = spanOfNode(source, property.value);
  const attribute = { anchor, start: name.start, end, name, value };
  if (meaning === 'template' && isContainer(property.value)) {
    candidates.set(attribute, { source, properties: [property], blocks: undefined });
  }
  return attribute;
}

/** Each label is one more level of objects. Blocks share the outer ones, so a block's span starts at its last name. */
function blocksOf(
  source: JsonSource,
  node: Node,
  header: readonly [Name, ...Name[]],
  kind: { readonly labels: number; readonly body: BodyShape },
): Block[] {
  const [type, ...labels] = header;
  if (labels.length < kind.labels) {
    const { properties, whole } = mergedProperties(source, node);
    if (whole && properties.length === 0) {
      report(source, node, 'Missing block label', `Expected a property that names the ${type.text} block.`);
    }
    return properties.flatMap(({ key, value }) => blocksOf(source, value, [...header, nameOf(source, key)], kind));
  }
  if (!isContainer(node)) {
    if (node.type !== 'null') report(source, node, WRONG_TYPE, 'Expected an object, or an array of objects.');
    return [];
  }
  return (node.type === 'array' ? (node.children ?? []) : [node]).map((content, index) => {
    const braces = spanOfNode(source, content);
    const start = index === 0 ? (labels.at(-1) ?? type).start : braces.start;
    const body = bodyOf(source, content, kind.body);
    return { anchor: braces.anchor, start, end: braces.end, type, labels, braces, body };
  });
}
