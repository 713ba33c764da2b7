import { attributeNamed, headerOf } from '../config/body';
import type { Module, ProviderBlock, Resource } from '../config/declarations';
import { madeType, readDynamicBlock } from '../config/dynamic';
import { addNestedBlock } from '../config/edits';
import { type BlockKind, blockKindAt } from '../config/language';
import { widthOf } from '../config/layout';
import { isMisspelt, nearestName } from '../config/nearest-name';
import { providerSource } from '../config/providers';
import type { Sources } from '../plan/sources';
import { listed } from '../plan/wording';
import type { BlockSchema } from '../providers/schema';
import { blocksOfJsonAttribute } from '../syntax/json';
import { endOf, replaceSpan, type Span } from '../syntax/span';
import type { Attribute, Block, Body } from '../syntax/tree';
import { addArguments, removeArgument, renameOrRemoveArgument } from './argument-fixes';
import { changeToNearest, editFile, replaceWith } from './fixes';
import { placeholderOf } from './placeholders';
import type { Fix, ModuleContext, Report } from './rule';
import { schemaOf, schemaSeverity, type SchemaSeverity } from './schema-policy';

interface SchemaFault {
  readonly code: 'missing-argument' | 'unsupported-argument';
  readonly span: Span;
  readonly message: string;
  readonly fixes?: (sources: Sources) => Fix[];
}

/** One body that a provider will see. */
interface Site {
  readonly block: Block;
  readonly body: Body;
  readonly schema: BlockSchema;
  /** What messages call it. */
  readonly owner: string;
  /** The language's own names there, which a misspelt one may have been meant as. */
  readonly kind?: BlockKind | undefined;
}

const cache = new WeakMap<Resource | ProviderBlock, { schema: BlockSchema; faults: readonly SchemaFault[] }>();

/** Holds resources and provider blocks against their schemas, as far as those can be trusted. */
export function reportSchemaFaults(
  { module, sources }: ModuleContext,
  code: SchemaFault['code'],
  report: Report,
): void {
  const severities = new Map<string, SchemaSeverity | undefined>();
  // A provider also takes its settings from the environment, so none is ever called missing.
  const providers = code === 'missing-argument' ? [] : module.providers.values();
  for (const declaration of [...module.resources.values(), ...providers]) {
    const provider = declaration.kind === 'resource' ? declaration.provider.name : declaration.name.text;
    if (!severities.has(provider)) severities.set(provider, schemaSeverity(sources, module, provider));
    const severity = severities.get(provider);
    if (!severity) continue;
    for (const { span, message, fixes, ...fault } of faultsOf(sources, module, declaration)) {
      if (fault.code === code)
        report(span, message, { severity, stopsPlan: true, ...(fixes && { fixes: () => fixes(sources) }) });
    }
  }
}

function faultsOf(sources: Sources, module: Module, declaration: Resource | ProviderBlock): readonly SchemaFault[] {
  const { block, config, name } = declaration;
  const schema =
    declaration.kind === 'resource'
      ? schemaOf(sources, module, declaration)?.block
      : sources.catalog(module.directory).find(providerSource(module, name.text))?.configuration();
  if (!schema) return [];
  const last = cache.get(declaration);
  if (last?.schema === schema) return last.faults;
  const owner = declaration.kind === 'resource' ? declaration.type.text : `the ${name.text} provider`;
  const faults = [
    ...checkBody({ block, body: config, schema, owner, kind: blockKindAt(module.dialect, [block.type.text]) }),
  ];
  cache.set(declaration, { schema, faults });
  return faults;
}

function* checkBody(site: Site): Generator<SchemaFault> {
  const { body, schema, owner } = site;
  const blocks = [...body.blocks];
  for (const attribute of body.attributes) {
    const nested = schema.blocks.get(attribute.name.text);
    if (!nested) yield* checkArgument(site, attribute);
    else if (nested.asAttribute) continue;
    else if (!body.json) yield unsupportedArgument(site, attribute, ' It is a block, written without "=".');
    else if (nested.nesting !== 'map') blocks.push(...blocksOfJsonAttribute(attribute));
  }

  const counts = new Map<string, number>();
  for (const block of blocks) {
    const type = madeType(block);
    const nested = schema.blocks.get(type);
    if (!nested) {
      yield* checkUnknownBlock(site, block);
      continue;
    }
    const isDynamic = block.type.text === 'dynamic';
    const count = (counts.get(type) ?? 0) + (isDynamic ? 0 : 1);
    const most = nested.nesting === 'single' ? 1 : nested.maxItems;
    counts.set(type, count);
    if (!isDynamic && most > 0 && count > most) {
      const message = `Too many ${type} blocks: ${owner} takes no more than ${most}.`;
      yield { code: 'unsupported-argument', span: block.type, message };
    }
    const content = isDynamic ? readDynamicBlock(block)?.content : block;
    if (content)
      yield* checkBody({ block: content, body: content.body, schema: nested.block, owner: `the ${type} block` });
  }
  if (!body.damaged) yield* checkRequired(site);
}

function* checkArgument(site: Site, attribute: Attribute): Generator<SchemaFault> {
  const { name, value } = attribute;
  const known = site.schema.attributes.get(name.text);
  if (!known && !site.schema.partial) yield unsupportedArgument(site, attribute, '');
  // Null is the same as leaving it out, and anything but a literal may be null.
  const isSet = ['string', 'number', 'template', 'tuple', 'object'].includes(value.kind);
  if (known && !known.required && !known.optional && isSet) {
    yield {
      code: 'unsupported-argument',
      span: name,
      message: `Value for unconfigurable attribute: ${site.owner} works out "${name.text}" itself.`,
      fixes: (sources) => removeArgument(sources, attribute),
    };
  }
}

function unsupportedArgument({ body, schema, owner, kind }: Site, attribute: Attribute, hint: string): SchemaFault {
  const candidates = () => {
    const own = [...schema.attributes].filter(([, it]) => it.required || it.optional).map(([name]) => name);
    return [...own, ...(kind?.arguments.keys() ?? [])].filter((name) => !attributeNamed(body, name));
  };
  const { name } = attribute;
  const told = hint || (kind?.blocks.has(name.text) ? ' It is a block, written without "=".' : '');
  return {
    code: 'unsupported-argument',
    span: name,
    message: `Unsupported argument: ${owner} has no argument named "${name.text}".${told}`,
    fixes: (sources) => (told ? asBlock(sources, attribute) : renameOrRemoveArgument(sources, attribute, candidates())),
  };
}

/** An object on lines of its own, with bare keys, is a block's body once the `=` is gone. */
function asBlock(sources: Sources, { name, value }: Attribute): Fix[] {
  if (value.kind !== 'object' || value.items.some(({ key }) => key.kind !== 'string' || key.form !== 'bare')) return [];
  return editFile(sources, name, 'Write it as a block', (file) => {
    const hasCommas = value.items.some((item) => /^\s*,/.test(file.text.slice(endOf(item.value), endOf(value))));
    return hasCommas ? [] : [replaceSpan({ ...name, start: name.end, end: value.start }, ' ')];
  });
}

function* checkUnknownBlock({ schema, owner, kind }: Site, block: Block): Generator<SchemaFault> {
  const isDynamic = block.type.text === 'dynamic';
  const name = isDynamic ? block.labels[0] : block.type;
  if (!name || schema.partial) return;
  const attribute = schema.attributes.get(name.text);
  // The older SDK lets a list or set of objects be written as blocks.
  if (
    attribute &&
    'element' in attribute.type &&
    attribute.type.kind !== 'map' &&
    attribute.type.element.kind === 'object'
  )
    return;
  const hint = attribute ? ' It is an argument, written with "=".' : '';
  yield {
    code: 'unsupported-argument',
    span: name,
    message: `Unsupported block type: ${owner} has no blocks of type "${name.text}".${hint}`,
    fixes: () =>
      attribute && !isDynamic
        ? replaceWith('Write it as an argument', { ...name, start: name.end }, ' =')
        : changeToNearest(name, [...schema.blocks.keys(), ...(isDynamic ? [] : (kind?.blocks.keys() ?? []))]),
  };
}

const requiredArguments = ({ attributes }: BlockSchema) =>
  [...attributes].filter(([, it]) => it.required).map(([name, { type }]) => ({ name, text: placeholderOf(type) }));

function blockText(type: string, schema: BlockSchema): string {
  const required = requiredArguments(schema);
  const lines = required.map(({ name, text }) => `  ${name.padEnd(widthOf(required))} = ${text}\n`);
  return lines.length === 0 ? `${type} {}` : `${type} {\n${lines.join('')}}`;
}

function* checkRequired({ block, body, schema, owner }: Site): Generator<SchemaFault> {
  const written = [...body.attributes.map(({ name }) => name.text), ...body.blocks.map(madeType)];
  const stray = written.filter((name) => !schema.attributes.has(name) && !schema.blocks.has(name));
  const isMissing = (name: string) => !written.includes(name);
  const span = headerOf(block);
  const missing = requiredArguments(schema).filter(({ name }) => isMissing(name));
  if (missing.length > 0) {
    const message = missingArguments(owner, missing);
    const names = missing.map(({ name }) => name);
    const misspelt = body.attributes.find(({ name }) => stray.includes(name.text) && nearestName(name.text, names));
    const fixes = (sources: Sources) => [
      ...(misspelt ? renameOrRemoveArgument(sources, misspelt, names).slice(0, 1) : []),
      ...addArguments(sources, block, missing),
    ];
    yield { code: 'missing-argument', span, message, fixes };
  }
  for (const [type, nested] of schema.blocks) {
    if (nested.minItems === 0 || !isMissing(type) || isMisspelt(type, stray)) continue;
    yield {
      code: 'missing-argument',
      span,
      message: `Insufficient ${type} blocks: ${owner} needs at least ${nested.minItems}.`,
      fixes: (sources) =>
        editFile(sources, block, `Add a ${type} block`, (file) =>
          addNestedBlock(file, block, blockText(type, nested.block)),
        ),
    };
  }
}

export const missingArguments = (owner: string, missing: readonly { readonly name: string }[]): string =>
  `Missing required argument: ${owner} needs ${listed(missing.map(({ name }) => `"${name}"`))}.`;
