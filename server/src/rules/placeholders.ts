import type { Module, Reference, Variable } from '../config/declarations';
import { nameOfStep } from '../config/references';
import type { ReferenceUse, Section } from '../config/sections';
import { parameterAt } from '../eval/functions/invoke';
import { findFunction } from '../eval/functions/table';
import { readTypeConstraint } from '../eval/type-constraint';
import type { Sources } from '../plan/sources';
import { startOf } from '../syntax/span';
import { isIdentifier, quote } from '../syntax/text';
import type { Call, Expression, Step } from '../syntax/tree';
import { childrenOf, expressionsAt } from '../syntax/walk';
import { DYNAMIC, type Type } from '../values/type';
import { schemaOf } from './schema-policy';

// The text of values with which what a fix adds most likely plans.

/** The emptiest value of a type that is not null. A number is 1, since most are sizes, which may not be 0. */
export function placeholderOf(type: Type): string {
  switch (type.kind) {
    case 'string':
    case 'dynamic':
      return '""';
    case 'number':
      return '1';
    case 'bool':
      return 'false';
    case 'list':
    case 'set':
      return '[]';
    case 'map':
      return '{}';
    case 'tuple':
      return `[${type.elements.map(placeholderOf).join(', ')}]`;
    case 'object': {
      const members = [...type.attributes]
        .filter(([name]) => !type.optional?.has(name))
        .map(([name, member]) => `${isIdentifier(name) ? name : quote(name)} = ${placeholderOf(member)}`);
      return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
    }
  }
}

/** For a module's variable: the first value that its validation lists, else any of its type. */
export function placeholderFor({ type, validations }: Variable): string {
  const parts = validations.map(({ condition }) => condition);
  for (const part of parts) {
    const [list] = part.kind === 'call' && part.name.text === 'contains' ? part.args : [];
    const [first] = list?.kind === 'tuple' ? list.items : [];
    if (first?.kind === 'string') return quote(first.value);
    if (first?.kind === 'number') return first.text;
    if (part.kind === 'binary') parts.push(...childrenOf(part));
  }
  return placeholderOf(type ? readTypeConstraint(type).type : DYNAMIC);
}

const BY_ARGUMENT = new Map([
  ['count', '1'],
  ['for_each', '{}'],
  ['condition', 'true'],
  ['enabled', 'true'],
  ['tags', '{}'],
]);

/** For functions whose parameters have no one type. */
const BY_FUNCTION = new Map([
  ...['concat', 'element', 'flatten', 'length', 'tolist', 'toset'].map((name) => [name, '[""]'] as const),
  ...['keys', 'lookup', 'merge', 'tomap', 'values'].map((name) => [name, '{}'] as const),
]);

/** For a variable or local that is not declared, judged by how one reference uses it. */
export function placeholderAt(
  sources: Sources,
  module: Module,
  section: Section,
  { attribute, expression }: ReferenceUse,
  { consumed }: Reference,
): string {
  const path = expressionsAt(attribute.value, startOf(expression));
  const demands = path.slice(0, -1).map((parent, i) => demandOf(module, parent, path[i + 1] ?? expression));
  const wanted =
    demands.findLast((text) => text !== undefined) ?? forArgument(sources, module, section, attribute.name.text);
  return expression.steps.slice(consumed).reduceRight(holding, wanted);
}

function holding(inner: string, step: Step): string {
  const name = nameOfStep(step) ?? (step.kind === 'key' && step.key.kind === 'string' ? step.key.value : undefined);
  return name === undefined ? `[${inner}]` : `{ ${isIdentifier(name) ? name : quote(name)} = ${inner} }`;
}

/** What an expression needs of one of its parts. Undefined if it only hands that part on. */
function demandOf(module: Module, parent: Expression, part: Expression): string | undefined {
  switch (parent.kind) {
    case 'wrapped':
      return undefined;
    case 'conditional':
      return part === parent.condition ? 'true' : undefined;
    case 'unary':
      return parent.operator === '!' ? 'true' : '1';
    case 'binary':
      return ['&&', '||'].includes(parent.operator) ? 'true' : ['==', '!='].includes(parent.operator) ? '""' : '1';
    case 'for':
      return part === parent.collection ? '[]' : part === parent.condition ? 'true' : '""';
    case 'splat':
      return '[]';
    case 'call':
      return forParameter(module, parent, parent.args.indexOf(part));
    default:
      return '""';
  }
}

function forParameter({ dialect }: Module, { name }: Call, index: number): string {
  const definition = findFunction(name.text, dialect);
  const isTaken = definition && (definition.variadic || index < definition.parameters.length);
  const type = isTaken ? parameterAt(definition, index).type : DYNAMIC;
  return (type.kind === 'dynamic' && BY_FUNCTION.get(name.text)) || placeholderOf(type);
}

function forArgument(sources: Sources, module: Module, { declaration }: Section, name: string): string {
  const target = declaration?.kind === 'call' ? sources.callTarget(module, declaration) : undefined;
  const variable = target?.kind === 'found' ? target.module.variables.get(name) : undefined;
  if (variable) return placeholderFor(variable);
  const schema = declaration?.kind === 'resource' ? schemaOf(sources, module, declaration) : undefined;
  return BY_ARGUMENT.get(name) ?? placeholderOf(schema?.block.attributes.get(name)?.type ?? DYNAMIC);
}
