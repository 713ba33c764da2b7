import type { Span } from '../syntax/span';
import type { Call, Expression, ObjectExpression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { convert } from '../values/convert';
import type { Type } from '../values/type';
import { BOOL, DYNAMIC, NUMBER, STRING, tupleOf } from '../values/type';
import type { Value } from '../values/value';
import { isWhollyKnown } from '../values/value';
import type { Defaults } from './defaults';
import type { Problem } from './problem';

export interface TypeProblem {
  readonly span: Span;
  readonly summary: string;
  readonly detail: string;
  /** A word that is no type, at `span`. */
  readonly misspelt?: string;
  /** A type in quotes, as Terraform 0.11 had them. */
  readonly legacy?: boolean;
}

export interface TypeConstraint {
  readonly type: Type;
  readonly defaults?: Defaults;
  readonly problems: readonly TypeProblem[];
}

interface Reading {
  readonly problems: TypeProblem[];
  readonly evaluateDefault: (expression: Expression, problems: Problem[]) => Value;
}

type Read = Omit<TypeConstraint, 'problems'>;

const KEYWORDS = new Map([STRING, NUMBER, BOOL].map((type): [string, Type] => [type.kind, type])).set('any', DYNAMIC);

/** What each constructor takes, as an example. */
const CONSTRUCTORS = new Map([
  ['list', 'list(string)'],
  ['set', 'set(string)'],
  ['map', 'map(string)'],
  ['object', 'object({ name = string })'],
  ['tuple', 'tuple([string, number])'],
]);

/** Every word that can start a type. */
export const TYPE_WORDS: readonly string[] = [...KEYWORDS.keys(), ...CONSTRUCTORS.keys()];

const ANY: Read = { type: DYNAMIC };

export function readTypeExpression(
  expression: Expression,
  evaluateDefault: Reading['evaluateDefault'],
): TypeConstraint {
  const problems: TypeProblem[] = [];
  const read = readType(expression, { problems, evaluateDefault });
  return { ...(problems.length > 0 ? ANY : read), problems };
}

export const keywordOf = (expression: Expression): string | undefined =>
  expression.kind === 'reference' && expression.steps.length === 0 ? expression.root : undefined;

function invalid(reading: Reading, span: Span, detail: string, misspelt?: string): Read {
  reading.problems.push({ span, summary: 'Invalid type specification', detail, ...(misspelt && { misspelt }) });
  return ANY;
}

function readType(expression: Expression, reading: Reading): Read {
  if (expression.kind === 'invalid') return ANY;
  if (expression.kind === 'call') return readConstructor(expression, reading);
  const word = keywordOf(expression);
  if (word === undefined) {
    return invalid(reading, expression, 'A type is a keyword such as string, or a constructor such as list(string).');
  }
  const type = KEYWORDS.get(word);
  if (type) return { type };
  const example = CONSTRUCTORS.get(word);
  if (example) return invalid(reading, expression, `The type ${word} needs an argument, as in ${example}.`);
  return invalid(reading, expression, `There is no type named "${word}".`, word);
}

function readConstructor(call: Call, reading: Reading): Read {
  const name = call.name.text;
  const example = CONSTRUCTORS.get(name);
  if (KEYWORDS.has(name)) return invalid(reading, call, `The type ${name} takes no argument.`);
  if (name === 'optional') return invalid(reading, call.name, 'Only an attribute of an object type can be optional.');
  if (!example) return invalid(reading, call.name, `There is no type constructor named "${name}".`, name);
  const [argument] = call.args;
  if (argument?.kind === 'invalid') return ANY;
  if (argument && call.args.length === 1) {
    if (name === 'list' || name === 'set' || name === 'map') {
      const element = readType(argument, reading);
      const type = { kind: name, element: element.type } as const;
      return {
        type,
        defaults: element.defaults && { type, values: new Map(), children: new Map([['', element.defaults]]) },
      };
    }
    if (name === 'object' && argument.kind === 'object') return readObject(argument, reading);
    if (name === 'tuple' && argument.kind === 'tuple') {
      const elements = argument.items.map((item) => readType(item, reading));
      const type = tupleOf(elements.map((element) => element.type));
      const children = new Map(
        elements.flatMap(({ defaults }, i) => (defaults ? [[String(i), defaults] as const] : [])),
      );
      return { type, defaults: children.size > 0 ? { type, values: new Map(), children } : undefined };
    }
  }
  return invalid(reading, call.args[1] ?? argument ?? call, `The type ${name} takes one argument, as in ${example}.`);
}

function readObject(object: ObjectExpression, reading: Reading): Read {
  const attributes = new Map<string, Type>();
  const optional = new Set<string>();
  const values = new Map<string, Value>();
  const children = new Map<string, Defaults>();
  for (const { key, value } of object.items) {
    // In JSON, a whole type is one string, so its keys are bare there too.
    const name = key.kind === 'string' && key.form === 'bare' ? key.value : undefined;
    if (name === undefined || attributes.has(name)) {
      const detail = name ? `The attribute "${name}" is given twice.` : 'The name of an attribute must be a bare word.';
      if (key.kind !== 'invalid') invalid(reading, key, detail);
      continue;
    }
    const modifier = value.kind === 'call' && value.name.text === 'optional' ? value : undefined;
    const [typeExpression, defaultExpression, extra] = modifier?.args ?? [value];
    if (!typeExpression || extra) {
      invalid(reading, value, 'optional() takes a type and, after it, perhaps a default.');
      continue;
    }
    const { type, defaults } = readType(typeExpression, reading);
    attributes.set(name, type);
    if (modifier) optional.add(name);
    if (defaults) children.set(name, defaults);
    const fallback = defaultExpression && readDefault(defaultExpression, type, reading);
    if (fallback) values.set(name, fallback);
  }
  const type: Type = optional.size > 0 ? { kind: 'object', attributes, optional } : { kind: 'object', attributes };
  return { type, defaults: values.size + children.size > 0 ? { type, values, children } : undefined };
}

function readDefault(expression: Expression, type: Type, reading: Reading): Value | undefined {
  const problems: Problem[] = [];
  const given = reading.evaluateDefault(expression, problems);
  const value = convert(given, type);
  const summary = 'Invalid default value for optional attribute';
  if (problems.length > 0)
    reading.problems.push(...problems.map(({ span, summary, detail }) => ({ span, summary, detail })));
  else if (value.kind === 'failure') {
    reading.problems.push({
      span: expression,
      summary,
      detail: `The default does not fit the type: ${value.message}.`,
    });
  } else if (isWhollyKnown(given) || hasSyntaxError(expression)) return value;
  else reading.problems.push({ span: expression, summary, detail: 'A default cannot use names or functions.' });
  return undefined;
}

const hasSyntaxError = (expression: Expression): boolean =>
  expression.kind === 'invalid' || childrenOf(expression).some(hasSyntaxError);
