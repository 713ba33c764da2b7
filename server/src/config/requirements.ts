import type { Attribute, Expression } from '../syntax/tree';
import { blocksOfType, literalString } from './body';
import type { ProviderRequirement } from './declarations';
import { impliedSource, isProviderName, normalizeProviderSource } from './providers';
import { nameOfStep } from './references';
import type { Section } from './sections';
import { reject, unquotedTraversal } from './static-arguments';
import type { Survey } from './survey';
import { parseConstraints } from './versions';

const KEYS = ['source', 'version', 'configuration_aliases'];

export const MALFORMED_CONSTRAINT =
  'Invalid version constraint: it must be versions with one of =, !=, >, >=, <, <= or ~> before each, joined by commas.';

/** Reads the `required_providers` of a `terraform` block. */
export function readSettings(survey: Survey): Section {
  const requirements = blocksOfType(survey.block.body, 'required_providers').flatMap(({ body }) =>
    body.attributes.map((attribute) => readRequirement(survey, attribute)),
  );
  return { ...survey.finish(), requirements };
}

export function checkProviderName(survey: Survey, name: ProviderRequirement['name']): void {
  if (isProviderName(name.text) && name.text === name.text.toLowerCase()) return;
  const message = 'Invalid provider local name: it may have only lower-case letters, digits and single dashes.';
  survey.report({ code: 'invalid-value', span: name, message });
}

function readRequirement(survey: Survey, attribute: Attribute): ProviderRequirement {
  const { name, value } = attribute;
  let source = impliedSource(name.text);
  if (value.kind !== 'object') {
    const constraints = value.kind === 'number' ? value.text : readConstraints(survey, attribute, value);
    return { name, source, constraints, aliases: [] };
  }
  checkProviderName(survey, name);
  let constraints: string | undefined;
  let aliases: string[] = [];
  for (const item of value.items) {
    const key = literalString(item.key);
    if (key === 'source') source = readSource(survey, attribute, item.value) ?? source;
    else if (key === 'version') constraints = readConstraints(survey, attribute, item.value);
    else if (key === 'configuration_aliases') aliases = readAliases(survey, attribute, item.value);
    else if (item.key.kind === 'string') {
      survey.report({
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

function readString(survey: Survey, attribute: Attribute, value: Expression): string | undefined {
  const text = literalString(value);
  if (text !== undefined) return text;
  if (['number', 'keyword', 'tuple', 'object'].includes(value.kind)) {
    const message = "Invalid required_providers object: a provider's source and version are strings.";
    return reject(survey, attribute, value, { code: 'invalid-value', message });
  }
  survey.visitExpression(value, attribute, 'constant');
  return undefined;
}

function readConstraints(survey: Survey, attribute: Attribute, value: Expression): string | undefined {
  const text = readString(survey, attribute, value);
  if (text === undefined || parseConstraints(text)) return text;
  return reject(survey, attribute, value, { code: 'invalid-value', message: MALFORMED_CONSTRAINT });
}

function readSource(survey: Survey, attribute: Attribute, value: Expression): string | undefined {
  const text = readString(survey, attribute, value);
  if (text === undefined) return undefined;
  const message = 'Invalid provider source string: it must be in the form "[hostname/][namespace/]name".';
  return normalizeProviderSource(text) ?? reject(survey, attribute, value, { code: 'invalid-value', message });
}

function readAliases(survey: Survey, attribute: Attribute, value: Expression): string[] {
  const name = attribute.name.text;
  const message = `Invalid configuration_aliases value: it must be a list of references such as ${name}.east.`;
  const problem = { code: 'invalid-reference', message } as const;
  if (value.kind !== 'tuple') return reject(survey, attribute, value, problem) ?? [];
  return value.items.flatMap((item) => {
    const traversal = unquotedTraversal(item);
    if (traversal?.root !== name) return reject(survey, attribute, item, problem) ?? [];
    return nameOfStep(traversal.steps[0]) ?? [];
  });
}
