import type { Module, Output, Variable } from '../config/declarations';
import { indentAt } from '../config/layout';
import { readTypeConstraint } from '../eval/type-constraint';
import type { AttributeSchema, NestedBlockSchema, Replacement } from '../providers/schema';
import { startOf } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Expression } from '../syntax/tree';
import { renderValue } from '../values/render';
import { DYNAMIC, type Type } from '../values/type';
import { typeText } from '../values/type-text';
import { codeFence, escapeMarkdown, inlineCode, paragraphs } from './markdown';
import { fileHolding } from './modules';

const MAX_QUOTED_LINES = 40;
const MAX_QUOTED_LENGTH = 3_000;

/** The words of type constraints. Those with a `template` take arguments. */
export const TYPE_WORDS: ReadonlyMap<string, { readonly description: string; readonly template?: string }> = new Map([
  ['string', { description: 'Unicode text.' }],
  ['number', { description: 'A whole or fractional number.' }],
  ['bool', { description: '`true` or `false`.' }],
  ['list', { description: 'Values of one type, in order.', template: 'list($1)' }],
  ['set', { description: 'Distinct values of one type, in no order.', template: 'set($1)' }],
  ['map', { description: 'Values of one type, each under a string key.', template: 'map($1)' }],
  ['object', { description: 'Named attributes, each with its own type.', template: 'object({\n\t$1\n})' }],
  ['tuple', { description: 'A fixed number of values, each with its own type.', template: 'tuple([$1])' }],
  ['any', { description: 'Whatever type the given value has.' }],
  ['optional', { description: 'An attribute that may be left out, perhaps with a default.', template: 'optional($1)' }],
]);

export const typeOfVariable = ({ type }: Variable): Type => (type ? readTypeConstraint(type).type : DYNAMIC);

/** A type in a few words: the members of objects and tuples are left out. */
export const shortTypeText = (type: Type): string =>
  'element' in type ? `${type.kind}(${shortTypeText(type.element)})` : type.kind === 'dynamic' ? 'any' : type.kind;

/** An expression as it is written, moved to the left margin and cut to a readable length. */
function quoted(module: Module, expression: Expression): string {
  const file = fileHolding(module, expression);
  if (!file) return '…';
  const indent = indentAt(file.text, startOf(expression));
  const whole = textOf(file, expression);
  const lines = whole.slice(0, MAX_QUOTED_LENGTH).split(/\r?\n/);
  const kept = lines
    .slice(0, MAX_QUOTED_LINES)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return kept.join('\n') + (lines.length > kept.length || whole.length > MAX_QUOTED_LENGTH ? ' …' : '');
}

const flags = (...words: readonly (string | false)[]): string => {
  const text = words.filter(Boolean).join(', ');
  return text && `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
};

export function describeVariable(module: Module, variable: Variable): string {
  const { address, type, description, sensitive, ephemeral, nullable } = variable;
  // The defaults of optional attributes are part of a secret value too.
  const secret = sensitive || ephemeral;
  const typeLine = type && !secret ? quoted(module, type) : typeText(typeOfVariable(variable));
  const fallback = variable.default && (secret ? '(sensitive value)' : quoted(module, variable.default));
  return paragraphs(
    inlineCode(address),
    description && escapeMarkdown(description),
    codeFence(fallback === undefined ? `type = ${typeLine}` : `type    = ${typeLine}\ndefault = ${fallback}`),
    flags(
      !variable.default && 'required',
      sensitive && 'sensitive',
      ephemeral && 'ephemeral',
      !nullable && 'never null',
    ),
  );
}

export const describeOutput = ({ address, description, type, sensitive, ephemeral }: Output): string =>
  paragraphs(
    inlineCode(address),
    description && escapeMarkdown(description),
    type && codeFence(`type = ${typeText(readTypeConstraint(type).type)}`),
    flags(sensitive && 'sensitive', ephemeral && 'ephemeral'),
  );

const EFFECTS: Readonly<Record<Replacement, string | undefined>> = {
  yes: '**replaces** the resource.',
  conditional: '**may replace** the resource.',
  no: 'updates the resource in place.',
  'not-known': undefined,
};

const effect = (change: string, replacement: Replacement): string | undefined =>
  EFFECTS[replacement] && `${change} ${EFFECTS[replacement]}`;

export const isSettable = ({ required, optional }: AttributeSchema): boolean => required || optional;

/** Only a managed resource can be replaced. */
export function describeArgument(name: string, schema: AttributeSchema, managed: boolean): string {
  const { type, required, optional, computed, sensitive, writeOnly, replacement } = schema;
  const fallback = sensitive || schema.default === 'unseen' ? undefined : schema.default;
  return paragraphs(
    `${inlineCode(name)} ${inlineCode(typeText(type, 200))}`,
    flags(
      required ? 'required' : optional ? 'optional' : 'read-only',
      computed && optional && 'set by the provider if left out',
      sensitive && 'sensitive',
      writeOnly && 'write-only',
      !!fallback && `by default ${inlineCode(renderValue(fallback, { maxLength: 80 }))}`,
    ),
    managed && isSettable(schema) && effect('Changing it', replacement),
  );
}

export const describeNestedBlock = (name: string, schema: NestedBlockSchema, managed: boolean): string =>
  paragraphs(
    `${inlineCode(name)} block`,
    flags(
      schema.minItems > 0 ? 'required' : 'optional',
      schema.maxItems > 0 && `at most ${schema.maxItems}`,
      schema.computed && 'set by the provider if left out',
    ),
    managed && effect('Adding or removing one', schema.replacement),
  );
