/** Rewrites the provider tables from the providers' source text. See docs/providers.md. */
import { Command } from 'commander';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openTable, readText } from '../../server/src/providers/table';
import { CATALOG_FILE, type TableListing } from '../../server/src/providers/table-format';
import { diskTables } from '../../server/src/workspace/provider-tables';
import { describeChanges, entriesIn, isPartial } from './changes';
import { checkout, DEFAULT_SOURCES, diskTree, TABLES } from './checkout';
import { loadGoParser } from './go/syntax';
import { PINS, pinNamed, type Pin } from './pins';
import { writeTable, type TableText } from './table-writer';

interface Options {
  readonly sources: string;
  readonly tables: string;
  readonly verbose?: boolean;
}

const MAX_REPORTED_CHANGES = 30;

async function extract(names: readonly string[], options: Options): Promise<void> {
  const parse = await loadGoParser();
  for (const pin of names.length === 0 ? PINS : names.map(pinNamed)) {
    const tree = diskTree(checkout(options.sources, pin.repository, `v${pin.version}`));
    replaceTable(pin, writeTable(pin.recipe({ tree, parse })), options);
  }
}

function replaceTable({ source, version, name }: Pin, text: TableText, { tables, verbose }: Options): void {
  const store = diskTables(tables);
  const before = entriesIn(openTable(store, name));
  writeFileSync(join(tables, `${name}.table`), text.table);
  writeFileSync(join(tables, `${name}.index`), text.index);
  const others = (JSON.parse(readText(store, CATALOG_FILE) ?? '[]') as TableListing[]).filter(
    (other) => other.name !== name,
  );
  const listings = [...others, { source, version, name }].sort((left, right) => (left.source < right.source ? -1 : 1));
  writeFileSync(join(tables, CATALOG_FILE), `${JSON.stringify(listings, undefined, 2)}\n`);

  const after = entriesIn(openTable(store, name));
  const partial = after.filter(({ body }) => isPartial(body)).map(({ key }) => `? ${key} is partial`);
  const changes = describeChanges(before, after);
  console.log(`${source} ${version}: ${after.length} entries, ${partial.length} partial, ${changes.length} changes`);
  const lines = [...partial, ...changes];
  const shown = verbose ? lines : lines.slice(0, MAX_REPORTED_CHANGES);
  for (const line of shown) console.log(`  ${line}`);
  if (shown.length < lines.length) console.log(`  and ${lines.length - shown.length} more; --verbose lists them`);
}

new Command('extract')
  .description("Rewrite the provider tables from the providers' source text.")
  .argument('[provider...]', 'the providers to extract; all by default')
  .option('--sources <folder>', 'where the checkouts are kept', DEFAULT_SOURCES)
  .option('--tables <folder>', 'where the tables are written', TABLES)
  .option('--verbose', 'list every change')
  .action(extract)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
