import type { Attribute, Block, Body, Expression } from '../syntax/tree';
import { addressText, asOpenAddress, asTraversal } from './addresses';
import { attributeNamed, blockOfType, blocksOfType, valueNamed } from './body';
import type { Condition, DependsOnEntry, ModuleCall, ProviderReference, Reference, Repetition } from './declarations';
import type { BlockKind } from './language';
import { nameOfStep, readReference, subjectLength } from './references';
import { visitNames } from './names';
import type { Remedy } from './sections';
import { isBroken, isJson, reject, staticList, traversalOrQuoted } from './static-arguments';
import type { SectionReader } from './section-reader';

/** The arguments and blocks that the language does not take for itself, with those of the escaping block `_`. */
export function ownBody({ body }: Block, kind: BlockKind): Body {
  const escaped = blockOfType(body, '_')?.body;
  const attributes = body.attributes.filter(
    ({ name }) => !kind.arguments.has(name.text) && !kind.reservedArguments?.includes(name.text),
  );
  const blocks = body.blocks.filter(
    ({ type }) => !kind.blocks.has(type.text) && !kind.reservedBlocks?.includes(type.text),
  );
  if (!escaped) return { ...body, attributes, blocks };
  return { ...body, attributes: [...attributes, ...escaped.attributes], blocks: [...blocks, ...escaped.blocks] };
}

export function readRepetition(reader: SectionReader, kind: BlockKind): Repetition | undefined {
  const { body } = reader.block;
  const hasEnabled = kind.blocks.get('lifecycle')?.arguments.has('enabled');
  const candidates = [
    ['count', kind.arguments.has('count') ? body : undefined],
    ['for_each', kind.arguments.has('for_each') ? body : undefined],
    ['enabled', hasEnabled ? blockOfType(body, 'lifecycle')?.body : undefined],
  ] as const;
  let repetition: Repetition | undefined;
  for (const [name, holder] of candidates) {
    const attribute = attributeNamed(holder, name);
    if (!attribute) continue;
    if (repetition) {
      reader.report({
        code: 'unsupported-argument',
        span: name === 'enabled' ? repetition.attribute.name : attribute.name,
        message: `Invalid combination of "${repetition.kind}" and "${name}": a block can have only one of them.`,
        remedy: { kind: 'remove', attribute },
      });
    }
    repetition ??= { kind: name, attribute };
  }
  return repetition;
}

export function readDependsOn(reader: SectionReader): DependsOnEntry[] {
  const attribute = attributeNamed(reader.block.body, 'depends_on');
  if (!attribute) return [];
  return staticList(reader, attribute, 'invalid-depends-on').flatMap((item) => {
    const reference = readDependency(reader, attribute, item);
    return reference ? [{ span: item, reference, attribute }] : [];
  });
}

function readDependency(reader: SectionReader, attribute: Attribute, item: Expression): Reference | undefined {
  const code = 'invalid-depends-on';
  const traversal = traversalOrQuoted(reader, item);
  if (!traversal) {
    const message = 'Invalid expression: depends_on takes static references to whole objects, not computed values.';
    return reject(reader, attribute, item, { code, message, remedy: cutToObject(item) });
  }
  const reference = readReference(traversal);
  if (reference.kind === 'action') {
    return reject(reader, attribute, item, {
      code,
      message: 'Invalid depends_on reference: nothing can wait for an action.',
    });
  }
  reader.visitExpression(traversal, attribute, 'depends-on');
  if (reference.kind === 'problem') return undefined;
  if (traversal.steps.length > subjectLength(reference)) {
    const message = 'Invalid depends_on reference: it must name a whole object, not one of its attributes.';
    reader.report({ code, span: item, message, remedy: cutToObject(item) });
  }
  return reference;
}

/** The object that an entry such as `aws_vpc.main[count.index].id` or `"${aws_vpc.main.id}"` starts from. */
function cutToObject(item: Expression): Remedy | undefined {
  let inner = item;
  while ('inner' in inner || 'source' in inner) inner = 'inner' in inner ? inner.inner : inner.source;
  const head = asTraversal(inner);
  const reference = head && readReference(head);
  if (!head || !reference || reference.kind === 'problem') return undefined;
  const text = addressText(head.root, head.steps.slice(0, subjectLength(reference)));
  return { kind: 'replace', title: `Depend on ${text}`, span: item, text: isJson(item) ? JSON.stringify(text) : text };
}

/** `aws` or `aws.east`; in OpenTofu also with an instance key. */
export function readProviderReference(
  reader: SectionReader,
  attribute: Attribute,
  expression: Expression,
): ProviderReference | undefined {
  const head = traversalOrQuoted(reader, expression);
  const address = asOpenAddress(head ?? expression);
  const [first, key, ...more] = address?.parts ?? [];
  const alias = first?.kind === 'computed' ? undefined : nameOfStep(first);
  const keyFits = !key || (reader.dialect === 'opentofu' && key.kind !== 'attribute');
  const isValue = address?.head.root === 'var' || (address?.head.root === 'each' && first);
  if (!address || isValue || (first && alias === undefined) || !keyFits || more.length > 0) {
    return reject(reader, attribute, expression, {
      code: address && !isValue && expression.kind !== 'index' ? 'invalid-reference' : 'constant-required',
      message: "Invalid provider configuration reference: it must be a provider's name, or that, a dot and an alias.",
    });
  }
  if (key?.kind === 'computed') reader.visitExpression(key.key, attribute, 'argument');
  return { name: address.head.root, alias, span: head ?? expression, ...(key && { isKeyed: true }) };
}

/** The `provider` argument, or else the provider that the first word of the type names. */
export function readProvider(reader: SectionReader, type: string): ProviderReference {
  const attribute = attributeNamed(reader.block.body, 'provider');
  const written = attribute && readProviderReference(reader, attribute, attribute.value);
  if (written) reader.providerUses.push(written);
  return written ?? { name: type.split('_', 1)[0] ?? type, alias: undefined, span: undefined };
}

export const providerText = ({ name, alias }: Pick<ProviderReference, 'name' | 'alias'>): string =>
  alias === undefined ? name : `${name}.${alias}`;

export function readPassedProviders(reader: SectionReader): ModuleCall['providers'] {
  const attribute = attributeNamed(reader.block.body, 'providers');
  if (!attribute) return undefined;
  if (attribute.value.kind !== 'object') {
    const message = 'Invalid expression: providers takes a static map, written out in braces.';
    return reject(reader, attribute, attribute.value, { code: 'constant-required', message });
  }
  const passed = new Map<string, { inChild: ProviderReference; inParent: ProviderReference }>();
  for (const { key, value } of attribute.value.items) {
    const inChild = readProviderReference(reader, attribute, key);
    const inParent = readProviderReference(reader, attribute, value);
    if (!inChild || !inParent) continue;
    reader.providerUses.push(inParent);
    const address = providerText(inChild);
    const first = passed.get(address)?.inChild.span;
    const message = `Duplicate provider address: a configuration is already passed as ${address}.`;
    if (first) reader.report({ code: 'duplicate-declaration', span: key, message, first });
    else passed.set(address, { inChild, inParent });
  }
  return [...passed.values()];
}

export function readConditions(reader: SectionReader, body: Body | undefined, type: string): Condition[] {
  return blocksOfType(body, type).flatMap((block) => {
    const condition = valueNamed(block.body, 'condition');
    if (!condition) return [];
    if (!hasNames(condition) && !isBroken(condition)) {
      const message = `Invalid ${type} expression: a condition that refers to nothing checks nothing.`;
      reader.report({ code: 'invalid-value', span: condition, message });
      return [];
    }
    return [{ block, condition, errorMessage: valueNamed(block.body, 'error_message') }];
  });
}

function hasNames(expression: Expression): boolean {
  let found = false;
  visitNames(expression, [], (node) => (found ||= node.kind === 'reference'));
  return found;
}
