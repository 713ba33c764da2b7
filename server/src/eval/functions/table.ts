import { typeText } from '../../values/type-text';
import type { Dialect } from '../scope';
import { collectionFunctions } from './collections';
import type { FunctionDefinition, Parameter } from './definition';
import { scalarFunctions } from './scalars';

const tables = new Map<Dialect, ReadonlyMap<string, FunctionDefinition>>();

function tableOf(dialect: Dialect): ReadonlyMap<string, FunctionDefinition> {
  let table = tables.get(dialect);
  if (!table) {
    const definitions = [...collectionFunctions, ...scalarFunctions].filter(
      ({ only }) => (only ?? dialect) === dialect,
    );
    definitions.sort((a, b) => (a.name < b.name ? -1 : 1));
    tables.set(dialect, (table = new Map(definitions.map((definition) => [definition.name, definition]))));
  }
  return table;
}

/** A built-in function, named with or without `core::`. */
export function findFunction(name: string, dialect: Dialect): FunctionDefinition | undefined {
  const table = tableOf(dialect);
  return table.get(name) ?? (/^core::[^:]+$/.test(name) ? table.get(name.slice('core::'.length)) : undefined);
}

/** In the order of their names. */
export const allFunctions = (dialect: Dialect): readonly FunctionDefinition[] => [...tableOf(dialect).values()];

/** Such as `lookup(map any, key string, default? any) any`. */
export function signatureOf({ name, parameters, variadic, returns }: FunctionDefinition): string {
  const write = (parameter: Parameter): string =>
    `${parameter.name}${parameter.optional ? '?' : ''} ${typeText(parameter.type)}`;
  const all = [...parameters.map(write), ...(variadic ? [`...${write(variadic)}`] : [])];
  return `${name}(${all.join(', ')}) ${typeof returns === 'function' ? 'any' : typeText(returns)}`;
}
