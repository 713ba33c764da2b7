/** A recipe says where one provider keeps its resources. This file has the steps that most recipes are made of. */
import type { SchemaMode } from '../../../server/src/providers/schema';
import { CONFIGURATION_KEY, type Entry } from '../../../server/src/providers/table-format';
import { standardLibrary } from '../go/built-ins';
import { Machine, type StandIns } from '../go/machine';
import { readPackage, shortName, type GoPackage, type PackageLoader, type SourceTree } from '../go/packages';
import type { ParseGo } from '../go/syntax';
import { external, field, first, is, itemsOf, native, UNKNOWN, type Value } from '../go/values';
import { readFrameworkResource, readFrameworkSchema, respond } from '../schemas/framework';
import { customDiffPackage } from '../schemas/sdk-hooks';
import { readSdkBody, readSdkResource } from '../schemas/sdk';

export interface Sources {
  readonly tree: SourceTree;
  readonly parse: ParseGo;
}

/** Where two entries have one key, the first counts. */
export type Recipe = (sources: Sources) => Entry[];

export interface GoModule {
  readonly path: string;
  readonly machine: Machine;
}

export interface ModuleOptions {
  readonly standIns?: StandIns;
  /** The vendored packages that are worth reading, because they hold schemas or the constants of defaults. */
  readonly vendored?: RegExp;
}

/** Resources are listed in code that we follow; losing count of them would make a valid type look misspelt. */
export class LostTrack extends Error {
  constructor(what: string) {
    super(`The extractor could not follow ${what}. The provider's recipe needs mending.`);
  }
}

export function createMachine(load: PackageLoader, standIns?: StandIns): Machine {
  const packages = new Map<string, GoPackage | undefined>();
  const loadOnce: PackageLoader = (path) => {
    if (!packages.has(path)) packages.set(path, load(path));
    return packages.get(path);
  };
  return new Machine(loadOnce, [...(standIns ? [standIns] : []), standardLibrary, customDiffPackage]);
}

export function openModule({ tree, parse }: Sources, { standIns, vendored }: ModuleOptions = {}): GoModule {
  const path = /^module (\S+)/m.exec(tree.read('go.mod'))?.[1] ?? '';
  const machine = createMachine((imported) => {
    if (imported.startsWith(`${path}/`)) return readPackage(tree, imported.slice(path.length + 1), imported, parse);
    return vendored?.test(imported) ? readPackage(tree, `vendor/${imported}`, imported, parse) : undefined;
  }, standIns);
  return { path, machine };
}

/** Calls a function such as `internal/provider.New`, and then any function that it returns. */
export function construct({ path, machine }: GoModule, name: string): Value {
  let value = machine.global(`${path}/${name.slice(0, name.lastIndexOf('.'))}`, shortName(name));
  while (is(value, 'closure')) value = first(machine.call(value));
  if (!is(value, 'struct') && !is(value, 'map')) throw new LostTrack(name);
  return value;
}

export function entriesOf(map: Value, what: string): [string, Value][] {
  if (map === null) return [];
  if (!is(map, 'map') || map.partial) throw new LostTrack(what);
  return [...map.entries].map(([name, value]) => [String(name), value]);
}

export function sdkProvider(module: GoModule, constructor: string): Entry[] {
  const { machine } = module;
  const provider = construct(module, constructor);
  if (!is(provider, 'struct')) throw new LostTrack(constructor);
  const read = (mode: 'managed' | 'data', map: string) =>
    entriesOf(field(provider, map), map).map(([name, resource]) => readSdkResource(machine, mode, name, resource));
  return [
    { key: CONFIGURATION_KEY, traits: [], body: readSdkBody(machine, provider) },
    ...read('managed', 'ResourcesMap'),
    ...read('data', 'DataSourcesMap'),
  ];
}

export function frameworkProvider(module: GoModule, constructor: string): Entry[] {
  const { machine } = module;
  const provider = construct(module, constructor);
  const providerName = field(respond(machine, provider, 'Metadata'), 'TypeName');
  const request = machine.newStruct(external('request'), [['ProviderTypeName', providerName]]);
  const read = (mode: SchemaMode, method: string) =>
    itemsOf(machine.callMethod(provider, method) ?? null).map((factory) => {
      const resource = first(machine.call(factory));
      const name = field(respond(machine, resource, 'Metadata', request), 'TypeName');
      if (typeof name !== 'string') throw new LostTrack(`one of the provider's ${method}`);
      return readFrameworkResource(machine, mode, name, resource);
    });
  return [
    { key: CONFIGURATION_KEY, traits: [], body: readFrameworkSchema(machine, provider) },
    ...read('managed', 'Resources'),
    ...read('data', 'DataSources'),
    ...read('ephemeral', 'EphemeralResources'),
  ];
}

/** Treats a provider's own plan modifiers, by their names, as the framework's `RequiresReplace`. */
export function alwaysReplacing(...modifiers: string[]): StandIns {
  return (name) =>
    modifiers.includes(shortName(name)) ? native(() => external('RequiresReplace', [UNKNOWN])) : undefined;
}
