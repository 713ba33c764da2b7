/** Measures the extractor against records of the real providers. See docs/providers.md. */
import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { openTable } from '../../server/src/providers/table';
import { diskTables } from '../../server/src/workspace/provider-tables';
import { entriesIn } from './changes';
import { checkout, DEFAULT_SOURCES, diskTree, TABLES } from './checkout';
import { loadGoParser } from './go/syntax';
import { PINS, pinNamed } from './pins';
import { MEMBERS_REAL, RIGHT_FLAGS, scoreAgainstExact, type ExactProvider } from './scoring/exact-schema';
import { FORCE_NEW_FOUND, FORCE_NEW_REAL, scoreForceNew, type ReleasedProvider } from './scoring/force-new';
import { readPublishedSchemas } from './scoring/published-schemas';
import type { Tally } from './scoring/tally';

interface Options {
  readonly sources: string;
  readonly schema?: string;
  readonly verbose?: boolean;
}

/** The least share that a measure may have. */
const EXACT_TARGETS = { [RIGHT_FLAGS]: 0.99, [MEMBERS_REAL]: 1 };
const FORCE_NEW_TARGETS = { [FORCE_NEW_FOUND]: 0.98, [FORCE_NEW_REAL]: 1 };

/** The newest published schemas are older than our pins, so the extractor is run on these versions to be scored. */
const PUBLISHED: ReadonlyMap<string, { repository: string; version: string }> = new Map([
  ['aws', { repository: 'lonegunmanb/terraform-aws-schema', version: '6.47.0' }],
  ['google', { repository: 'lonegunmanb/terraform-google-schema', version: '6.50.0' }],
]);

const committed = (name: string) => entriesIn(openTable(diskTables(TABLES), name));

async function score(names: readonly string[], options: Options): Promise<void> {
  if (options.schema !== undefined) return scoreSchemaFile(options.schema, options);
  for (const name of names.length > 0 ? names : ['azurerm', ...PUBLISHED.keys()]) {
    const pin = pinNamed(name);
    const published = PUBLISHED.get(name);
    if (published) {
      const tag = `v${published.version}`;
      const tree = diskTree(checkout(options.sources, pin.repository, tag, `${name}-${tag}`));
      const entries = pin.recipe({ tree, parse: await loadGoParser() });
      const exact = readPublishedSchemas(diskTree(checkout(options.sources, published.repository, tag)));
      report(`${name} ${published.version}`, scoreAgainstExact(entries, exact), EXACT_TARGETS, options);
    } else if (name === 'azurerm') {
      const tree = diskTree(checkout(options.sources, pin.repository, `v${pin.version}`));
      const released = JSON.parse(tree.read('.release/provider-schema.json')) as ReleasedProvider;
      report(`${name} ${pin.version}`, scoreForceNew(committed(name), released), FORCE_NEW_TARGETS, options);
    } else throw new Error(`There is no published record of ${name}. Score it with --schema.`);
  }
}

function scoreSchemaFile(path: string, options: Options): void {
  const document = JSON.parse(readFileSync(path, 'utf8')) as { provider_schemas?: Record<string, ExactProvider> };
  const pairs = Object.entries(document.provider_schemas ?? {}).flatMap(([address, exact]) =>
    PINS.filter(({ source }) => address.endsWith(`/${source}`)).map((pin) => ({ pin, exact })),
  );
  if (pairs.length === 0) throw new Error(`${path} has the schema of no provider that we bundle.`);
  for (const { pin, exact } of pairs) {
    report(`${pin.name} ${pin.version}`, scoreAgainstExact(committed(pin.name), exact), EXACT_TARGETS, options);
  }
}

function report(title: string, tally: Tally, targets: Readonly<Record<string, number>>, { verbose }: Options): void {
  const missed = Object.entries(targets).filter(([measure, least]) => tally.share(measure) < least);
  const verdicts = missed.map(([measure, least]) => `BELOW TARGET: ${measure} must reach ${least * 100}%`);
  console.log([title, ...tally.summary(), ...verdicts, ...(verbose ? tally.faults : [])].join('\n  '));
  if (missed.length > 0) process.exitCode = 1;
}

new Command('score')
  .description('Measure the extractor against records of the real providers.')
  .argument('[provider...]', 'azurerm, aws or google; all three by default')
  .option('--sources <folder>', 'where the checkouts are kept', DEFAULT_SOURCES)
  .option('--schema <file>', 'score the tables against this output of "terraform providers schema -json" instead')
  .option('--verbose', 'list every fault')
  .action(score)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
