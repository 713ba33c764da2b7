import { isIdentifier } from '../syntax/text';
import type { Attribute, Block, Name } from '../syntax/tree';
import { blockOfType, blocksOfType, headerOf, literalBool, literalString, valueNamed } from './body';
import type { Dialect, ResourceMode } from './declarations';
import { type BlockKind, languageOf } from './language';
import { readLifecycle } from './lifecycle';
import {
  ownBody,
  providerText,
  readConditions,
  readDependsOn,
  readPassedProviders,
  readProvider,
  readRepetition,
} from './meta-arguments';
import { readImport, readMove, readRemoval } from './refactoring';
import { checkProviderName, readSettings } from './requirements';
import type { Section } from './sections';
import { checkKeywords } from './static-arguments';
import { checkStructure, unsupportedBlock } from './structure';
import { SectionReader } from './section-reader';

/** Names that a module call takes for itself. */
const RESERVED_VARIABLES = new Set([
  ...['source', 'version', 'count', 'for_each', 'depends_on', 'providers', 'ignore_nested_deprecations'],
  ...['_', 'lifecycle', 'locals', 'provider'],
]);

/** Reads a top-level block. `merged` is the same block with its overrides. */
export function readBlock(written: Block, merged: Block, dialect: Dialect): readonly Section[] {
  const language = languageOf(dialect);
  const kind = language.blocks.get(merged.type.text);
  const reader = new SectionReader(merged, dialect);
  if (!kind) {
    reader.report(unsupportedBlock(merged, language));
    reader.visitIdle(merged);
    return [reader.finish()];
  }
  if (merged.type.text === 'locals') {
    checkStructure(merged, kind, reader.report);
    return [reader.finish(), ...merged.body.attributes.map((attribute) => readLocal(attribute, merged, kind, dialect))];
  }
  reader.visitBlock(merged, kind);
  checkKeywords(reader);
  const section = readSection(reader, kind, written);
  const dataKind = section.declaration?.kind === 'check' && kind.blocks.get('data');
  if (!dataKind) return [section];
  const scoped = blocksOfType(merged.body, 'data').map((data) => {
    const inner = new SectionReader(data, dialect);
    inner.visitBlock(data, dataKind);
    checkKeywords(inner);
    return readResource(inner, dataKind, data, 'data', section.declaration?.address);
  });
  return [section, ...scoped];
}

function readSection(reader: SectionReader, kind: BlockKind, written: Block): Section {
  const type = written.type.text;
  if (type === 'terraform') return readSettings(reader);
  if (type === 'import') return readImport(reader, kind);
  if (type === 'moved') return readMove(reader);
  if (type === 'removed') return readRemoval(reader);
  const name = written.labels[kind.labels.length - 1];
  if (!name) return reader.finish();
  switch (type) {
    case 'variable':
      return readVariable(reader, written, name);
    case 'output':
      return readOutput(reader, written, name);
    case 'module':
      return readCall(reader, kind, written, name);
    case 'provider':
      return readProviderBlock(reader, kind, written, name);
    case 'check':
      return readCheck(reader, written, name);
    case 'action':
      return readAction(reader, kind, written, name);
    default:
      return readResource(reader, kind, written, type === 'data' || type === 'ephemeral' ? type : 'managed');
  }
}

/** What every declared block has. It must be called last, once all references have been visited. */
function declared(reader: SectionReader, block: Block, name: Name, address: string) {
  return { address, name, header: headerOf(block), span: block, block, references: reader.references(address) };
}

function checkName(reader: SectionReader, name: Name, what: string): void {
  if (isIdentifier(name.text)) return;
  const message = `Invalid ${what}: it must start with a letter or underscore, and go on with those, digits or dashes.`;
  reader.report({ code: 'invalid-value', span: name, message });
}

function readLocal(attribute: Attribute, block: Block, kind: BlockKind, dialect: Dialect): Section {
  const reader = new SectionReader(block, dialect);
  const { name } = attribute;
  const address = `local.${name.text}`;
  checkName(reader, name, 'local value name');
  reader.visitArgument(attribute, block, kind, 'argument', []);
  const references = reader.references(address);
  return reader.finish({ kind: 'local', address, name, header: name, span: attribute, references, attribute, block });
}

function readVariable(reader: SectionReader, written: Block, name: Name): Section {
  const { body } = reader.block;
  checkName(reader, name, 'variable name');
  if (RESERVED_VARIABLES.has(name.text)) {
    const message = `Invalid variable name: "${name.text}" has a meaning of its own in module blocks.`;
    reader.report({ code: 'invalid-value', span: name, message });
  }
  return reader.finish({
    kind: 'variable',
    type: valueNamed(body, 'type'),
    default: valueNamed(body, 'default'),
    description: literalString(valueNamed(body, 'description')),
    sensitive: literalBool(valueNamed(body, 'sensitive')) ?? false,
    ephemeral: literalBool(valueNamed(body, 'ephemeral')) ?? false,
    nullable: literalBool(valueNamed(body, 'nullable')) ?? true,
    constant: literalBool(valueNamed(body, 'const')) ?? reader.dialect === 'opentofu',
    deprecated: literalString(valueNamed(body, 'deprecated')),
    validations: readConditions(reader, body, 'validation'),
    ...declared(reader, written, name, `var.${name.text}`),
  });
}

function readOutput(reader: SectionReader, written: Block, name: Name): Section {
  const { body } = reader.block;
  checkName(reader, name, 'output name');
  return reader.finish({
    kind: 'output',
    value: valueNamed(body, 'value'),
    type: valueNamed(body, 'type'),
    description: literalString(valueNamed(body, 'description')),
    sensitive: literalBool(valueNamed(body, 'sensitive')) ?? false,
    ephemeral: literalBool(valueNamed(body, 'ephemeral')) ?? false,
    deprecated: literalString(valueNamed(body, 'deprecated')),
    dependsOn: readDependsOn(reader),
    preconditions: readConditions(reader, body, 'precondition'),
    ...declared(reader, written, name, `output.${name.text}`),
  });
}

function readCall(reader: SectionReader, kind: BlockKind, written: Block, name: Name): Section {
  const source = valueNamed(reader.block.body, 'source');
  checkName(reader, name, 'module instance name');
  return reader.finish({
    kind: 'call',
    source,
    sourceText: literalString(source),
    version: valueNamed(reader.block.body, 'version'),
    inputs: new Map(ownBody(reader.block, kind).attributes.map((attribute) => [attribute.name.text, attribute])),
    repetition: readRepetition(reader, kind),
    dependsOn: readDependsOn(reader),
    providers: readPassedProviders(reader),
    ...declared(reader, written, name, `module.${name.text}`),
  });
}

function readProviderBlock(reader: SectionReader, kind: BlockKind, written: Block, name: Name): Section {
  const aliasValue = valueNamed(reader.block.body, 'alias');
  const alias = literalString(aliasValue);
  checkProviderName(reader, name);
  if (aliasValue && alias === undefined) return reader.finish();
  if (aliasValue && alias !== undefined) {
    checkName(reader, { ...aliasValue, text: alias, quoted: true }, 'provider configuration alias');
  }
  const repetition = readRepetition(reader, kind);
  if (repetition && !aliasValue && !written.body.damaged) {
    const message = 'Alias required when using "for_each": the default configuration of a provider has one instance.';
    reader.report({ code: 'missing-argument', span: repetition.attribute.value, message });
  }
  return reader.finish({
    kind: 'provider',
    alias,
    config: ownBody(reader.block, kind),
    repetition,
    ...declared(reader, written, name, `provider.${providerText({ name: name.text, alias })}`),
  });
}

function readCheck(reader: SectionReader, written: Block, name: Name): Section {
  checkName(reader, name, 'check block name');
  const assertions = readConditions(reader, reader.block.body, 'assert');
  return reader.finish({ kind: 'check', assertions, ...declared(reader, written, name, `check.${name.text}`) });
}

function readAction(reader: SectionReader, kind: BlockKind, written: Block, name: Name): Section {
  const [type = name] = written.labels;
  checkName(reader, name, 'action name');
  return reader.finish({
    kind: 'action',
    type,
    config: blockOfType(reader.block.body, 'config')?.body,
    repetition: readRepetition(reader, kind),
    provider: readProvider(reader, type.text),
    ...declared(reader, written, name, `action.${type.text}.${name.text}`),
  });
}

function readResource(
  reader: SectionReader,
  kind: BlockKind,
  written: Block,
  mode: ResourceMode,
  check?: string,
): Section {
  const [type, name] = written.labels;
  if (!type || !name) return reader.finish();
  checkName(reader, type, 'resource type name');
  checkName(reader, name, 'resource name');
  const address = `${mode === 'managed' ? '' : `${mode}.`}${type.text}.${name.text}`;
  const provider = readProvider(reader, type.text);
  const lifecycle = readLifecycle(reader, mode === 'managed');
  return reader.finish({
    kind: 'resource',
    mode,
    type,
    config: ownBody(reader.block, kind),
    repetition: readRepetition(reader, kind),
    provider,
    dependsOn: readDependsOn(reader),
    lifecycle,
    provisioners: mode === 'managed' ? blocksOfType(reader.block.body, 'provisioner') : [],
    check,
    ...declared(reader, written, name, address),
  });
}
