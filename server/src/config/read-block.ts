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
import { Survey } from './survey';

/** Names that a module call takes for itself. */
const RESERVED_VARIABLES = new Set([
  ...['source', 'version', 'count', 'for_each', 'depends_on', 'providers', 'ignore_nested_deprecations'],
  ...['_', 'lifecycle', 'locals', 'provider'],
]);

/** Reads a top-level block. `merged` is the same block with its overrides. */
export function readBlock(written: Block, merged: Block, dialect: Dialect): readonly Section[] {
  const language = languageOf(dialect);
  const kind = language.blocks.get(merged.type.text);
  const survey = new Survey(merged, dialect);
  if (!kind) {
    survey.report(unsupportedBlock(merged, language));
    survey.visitIdle(merged);
    return [survey.finish()];
  }
  if (merged.type.text === 'locals') {
    checkStructure(merged, kind, survey.report);
    return [survey.finish(), ...merged.body.attributes.map((attribute) => readLocal(attribute, merged, kind, dialect))];
  }
  survey.visitBlock(merged, kind);
  checkKeywords(survey);
  const section = readSection(survey, kind, written);
  const dataKind = section.declaration?.kind === 'check' && kind.blocks.get('data');
  if (!dataKind) return [section];
  const scoped = blocksOfType(merged.body, 'data').map((data) => {
    const inner = new Survey(data, dialect);
    inner.visitBlock(data, dataKind);
    checkKeywords(inner);
    return readResource(inner, dataKind, data, 'data', section.declaration?.address);
  });
  return [section, ...scoped];
}

function readSection(survey: Survey, kind: BlockKind, written: Block): Section {
  const type = written.type.text;
  if (type === 'terraform') return readSettings(survey);
  if (type === 'import') return readImport(survey, kind);
  if (type === 'moved') return readMove(survey);
  if (type === 'removed') return readRemoval(survey);
  const name = written.labels[kind.labels.length - 1];
  if (!name) return survey.finish();
  switch (type) {
    case 'variable':
      return readVariable(survey, written, name);
    case 'output':
      return readOutput(survey, written, name);
    case 'module':
      return readCall(survey, kind, written, name);
    case 'provider':
      return readProviderBlock(survey, kind, written, name);
    case 'check':
      return readCheck(survey, written, name);
    case 'action':
      return readAction(survey, kind, written, name);
    default:
      return readResource(survey, kind, written, type === 'data' || type === 'ephemeral' ? type : 'managed');
  }
}

/** What every declared block has. It must be called last, once all references have been visited. */
function declared(survey: Survey, block: Block, name: Name, address: string) {
  return { address, name, header: headerOf(block), span: block, block, references: survey.references(address) };
}

function checkName(survey: Survey, name: Name, what: string): void {
  if (isIdentifier(name.text)) return;
  const message = `Invalid ${what}: it must start with a letter or underscore, and go on with those, digits or dashes.`;
  survey.report({ code: 'invalid-value', span: name, message });
}

function readLocal(attribute: Attribute, block: Block, kind: BlockKind, dialect: Dialect): Section {
  const survey = new Survey(block, dialect);
  const { name } = attribute;
  const address = `local.${name.text}`;
  checkName(survey, name, 'local value name');
  survey.visitArgument(attribute, block, kind, 'argument', []);
  const references = survey.references(address);
  return survey.finish({ kind: 'local', address, name, header: name, span: attribute, references, attribute, block });
}

function readVariable(survey: Survey, written: Block, name: Name): Section {
  const { body } = survey.block;
  checkName(survey, name, 'variable name');
  if (RESERVED_VARIABLES.has(name.text)) {
    const message = `Invalid variable name: "${name.text}" has a meaning of its own in module blocks.`;
    survey.report({ code: 'invalid-value', span: name, message });
  }
  return survey.finish({
    kind: 'variable',
    type: valueNamed(body, 'type'),
    default: valueNamed(body, 'default'),
    description: literalString(valueNamed(body, 'description')),
    sensitive: literalBool(valueNamed(body, 'sensitive')) ?? false,
    ephemeral: literalBool(valueNamed(body, 'ephemeral')) ?? false,
    nullable: literalBool(valueNamed(body, 'nullable')) ?? true,
    constant: literalBool(valueNamed(body, 'const')) ?? false,
    deprecated: literalString(valueNamed(body, 'deprecated')),
    validations: readConditions(survey, body, 'validation'),
    ...declared(survey, written, name, `var.${name.text}`),
  });
}

function readOutput(survey: Survey, written: Block, name: Name): Section {
  const { body } = survey.block;
  checkName(survey, name, 'output name');
  return survey.finish({
    kind: 'output',
    value: valueNamed(body, 'value'),
    type: valueNamed(body, 'type'),
    description: literalString(valueNamed(body, 'description')),
    sensitive: literalBool(valueNamed(body, 'sensitive')) ?? false,
    ephemeral: literalBool(valueNamed(body, 'ephemeral')) ?? false,
    deprecated: literalString(valueNamed(body, 'deprecated')),
    dependsOn: readDependsOn(survey),
    preconditions: readConditions(survey, body, 'precondition'),
    ...declared(survey, written, name, `output.${name.text}`),
  });
}

function readCall(survey: Survey, kind: BlockKind, written: Block, name: Name): Section {
  const source = valueNamed(survey.block.body, 'source');
  checkName(survey, name, 'module instance name');
  return survey.finish({
    kind: 'call',
    source,
    sourceText: literalString(source),
    version: valueNamed(survey.block.body, 'version'),
    inputs: new Map(ownBody(survey.block, kind).attributes.map((attribute) => [attribute.name.text, attribute])),
    repetition: readRepetition(survey, kind),
    dependsOn: readDependsOn(survey),
    providers: readPassedProviders(survey),
    ...declared(survey, written, name, `module.${name.text}`),
  });
}

function readProviderBlock(survey: Survey, kind: BlockKind, written: Block, name: Name): Section {
  const aliasValue = valueNamed(survey.block.body, 'alias');
  const alias = literalString(aliasValue);
  checkProviderName(survey, name);
  if (aliasValue && alias === undefined) return survey.finish();
  if (aliasValue && alias !== undefined) {
    checkName(survey, { ...aliasValue, text: alias, quoted: true }, 'provider configuration alias');
  }
  return survey.finish({
    kind: 'provider',
    alias,
    config: ownBody(survey.block, kind),
    repetition: readRepetition(survey, kind),
    ...declared(survey, written, name, `provider.${providerText({ name: name.text, alias })}`),
  });
}

function readCheck(survey: Survey, written: Block, name: Name): Section {
  checkName(survey, name, 'check block name');
  const assertions = readConditions(survey, survey.block.body, 'assert');
  return survey.finish({ kind: 'check', assertions, ...declared(survey, written, name, `check.${name.text}`) });
}

function readAction(survey: Survey, kind: BlockKind, written: Block, name: Name): Section {
  const [type = name] = written.labels;
  checkName(survey, name, 'action name');
  return survey.finish({
    kind: 'action',
    type,
    config: blockOfType(survey.block.body, 'config')?.body,
    repetition: readRepetition(survey, kind),
    provider: readProvider(survey, type.text),
    ...declared(survey, written, name, `action.${type.text}.${name.text}`),
  });
}

function readResource(survey: Survey, kind: BlockKind, written: Block, mode: ResourceMode, check?: string): Section {
  const [type, name] = written.labels;
  if (!type || !name) return survey.finish();
  checkName(survey, type, 'resource type name');
  checkName(survey, name, 'resource name');
  const address = `${mode === 'managed' ? '' : `${mode}.`}${type.text}.${name.text}`;
  const provider = readProvider(survey, type.text);
  const lifecycle = readLifecycle(survey, mode === 'managed');
  return survey.finish({
    kind: 'resource',
    mode,
    type,
    config: ownBody(survey.block, kind),
    repetition: readRepetition(survey, kind),
    provider,
    dependsOn: readDependsOn(survey),
    lifecycle,
    provisioners: mode === 'managed' ? blocksOfType(survey.block.body, 'provisioner') : [],
    check,
    ...declared(survey, written, name, address),
  });
}
