import { BUILT_IN_SOURCE, builtInProvider } from './built-in';
import type { ProviderCatalog, ProviderFacts } from './schema';
import { openTable, readText, type TableStore } from './table';
import { tableFacts } from './table-facts';
import { CATALOG_FILE, type TableListing } from './table-format';
import { parseUserSchemas, userProvider } from './user-schema';

export type { TableStore } from './table';

/**
 * All that we know about providers. `userSchemaJson` is the output of `terraform providers schema -json`;
 * a provider in it takes the place of our table.
 */
export function createCatalog(store: TableStore, userSchemaJson?: string): ProviderCatalog {
  const providers = new Map<string, ProviderFacts>();
  for (const { source, version, name } of JSON.parse(readText(store, CATALOG_FILE) ?? '[]') as TableListing[]) {
    providers.set(source, tableFacts(openTable(store, name), { source, version, origin: 'bundled' }));
  }

  const user = userSchemaJson === undefined ? undefined : parseUserSchemas(userSchemaJson);
  if (user && 'providers' in user) {
    for (const [source, json] of user.providers)
      providers.set(source, userProvider(source, json, providers.get(source)));
  }
  providers.set(BUILT_IN_SOURCE, builtInProvider());

  return {
    sources: [...providers.keys()].sort(),
    find: (source) => providers.get(source.toLowerCase()),
    userSchemaProblem: user && 'problem' in user ? user.problem : undefined,
  };
}
