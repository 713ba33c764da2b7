import type { Attribute, Expression } from '../syntax/tree';
import { blocksOfType, literalString } from './body';
import type { ProviderRequirement } from './declarations';
import { impliedSource, isProviderName, normalizeProviderSource } from './providers';
import { nameOfStep } from './references';
import type { Section } from './sections';
import { reject, unquotedTraversal } from './static-arguments';
import type { SectionReader } from './section-reader';
import { parseConstraints } from './versions';

const KEYS = ['source', 'version', 'configuration_aliases'];

export const MALFORMED_CONSTRAINT =
  'Invalid version constraint: it must be versions with one of =, !=, >, >=, <, <= or ~> before each, joined by commas.';

/** Reads the `required_providers` of a `terraform` block. */
export function readSettings(reader: SectionReader): Section {
  const requirements = blocksOfType(reader.block.body, 'required_providers').flatMap(({ body }) =>
    body.attributes.map((attribute) => readRequirement(reader, attribute)),
  );
  return { ...reader.finish(), requirements };
}

export function checkProviderName(reader: SectionReader, name: ProviderRequirement['name']): void {
  if (isProviderName(name.text) && name.text === name.text.toLowerCase()) return;
  const message = 'Invalid provider local name: it may have only lower-case letters, digits and single dashes.';
  reader.report({ code: 'invalid-value', span: name, message });
}

function readRequirement(reader: SectionReader, attribute: Attribute): ProviderRequirement {
  const { name, value } = attribute;
  let source = impliedSource(name.text);
  if (value.kind !== 'object') {
    const constraints = value.kind === 'number' ? value.text : readConstraints(reader, attribute, value);
    return { name, source, constraints, aliases: [] };
  }
  checkProviderName(reader, name);
  let constraints: string | undefined;
  let aliases: string[] = [];
  for (const item of value.items) {
    const key = literalString(item.key);
    if (key === 'source') source = readSource(reader, attribute, item.value) ?? source;
    else if (key === 'version') constraints = readConstraints(reader, attribute, item.value);
    else if (key === 'configuration_aliases') aliases = readAliases(reader, attribute, item.value);
    else if (item.key.kind === 'string') {
      reader.report({
        code: 'unsupported-argument',
        span: item.key,
        message: `Invalid required_providers object: it can hold only ${KEYS.join(', ')}.`,
        remedy: {
          kind: 'rename',
          name: { ...item.key, text: item.key.value, quoted: item.key.form !== 'bare' },
          candidates: KEYS,
        },
      });
    }
  }
  return { name, source, constraints, aliases };
}

function readString(reader: SectionReader, attribute: Attribute, value: Expression): string | undefined {
  const text = literalString(value);
  if (text !== undefined) return text;
  if (['number', 'keyword', 'tuple', 'object'].includes(value.kind)) {
    const message = "Invalid required_providers object: a provider's source and version are strings.";
    return reject(reader, attribute, value, { code: 'invalid-value', message });
  }
  reader.visitExpression(value, attribute, 'constant');
  return undefined;
}

function readConstraints(reader: SectionReader, attribute: Attribute, value: Expression): string | undefined {
  const text = readString(reader, attribute, value);
  if (text === undefined || parseConstraints(text)) return text;
  return reject(reader, attribute, value, { code: 'invalid-value', message: MALFORMED_CONSTRAINT });
}

function readSource(reader: SectionReader, attribute: Attribute, value: Expression): string | undefined {
  const text = readString(reader, attribute, value);
  if (text === undefined) return undefined;
  const message = 'Invalid provider source string: it must be in the form "[hostname/][namespace/]name".';
  return normalizeProviderSource(text) ?? reject(reader, attribute, value, { code: 'invalid-value', message });
}

function readAliases(reader: SectionReader, attribute: Attribute, value: Expression): string[] {
  const name = attribute.name.text;
  const message = `Invalid configuration_aliases value: it must be a list of references such as ${name}.east.`;
  const problem = { code: 'invalid-reference', message } as const;
  if (value.kind !== 'tuple') return reject(reader, attribute, value, problem) ?? [];
  return value.items.flatMap((item) => {
    const traversal = unquotedTraversal(item);
    if (traversal?.root !== name) return reject(reader, attribute, item, problem) ?? [];
    return nameOfStep(traversal.steps[0]) ?? [];
  });
}
