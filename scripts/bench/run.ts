import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { printTable, type Row } from './figures';
import { growth, largeRepository, timeOf } from './growth';
import { endurance, typing } from './typing';
import { worstKeystroke } from './worst-keystroke';

const WORKLOADS = [
  ['terraform-aws-eks', 'main.tf'],
  ['terraform-aws-vpc', 'main.tf'],
  ['cloud-foundation-fabric', 'modules/project/main.tf'],
] as const;

const collect = (value: string, all: string[] = []): string[] => [...all, value];

const program = new Command('npm run bench --')
  .description('Prints tables of times in milliseconds. Linux only. See docs/performance.md.')
  .argument('<corpus>', `the folder that holds ${WORKLOADS.map(([name]) => name).join(', ')}`)
  .option('--peer <command>', 'another language server, on standard input and output (repeatable)', collect)
  .option('--linter <command>', 'another checker, which is run in each repository (repeatable)', collect)
  .option('--only <part>', 'typing, worst, endurance, check or growth (repeatable)', collect)
  .option('--plansight <file>', 'the build to measure', join(__dirname, '../../dist/plansight.js'))
  .parse();

const {
  peer = [],
  linter = [],
  only,
  plansight,
} = program.opts<{ peer?: string[]; linter?: string[]; only?: string[]; plansight: string }>();
const corpus = resolve(program.args[0] ?? '');
const server = [process.execPath, resolve(plansight), 'lsp', '--stdio'];
const check = [process.execPath, resolve(plansight), 'check', '.'];
const named = (ours: string[], others: string[]): [string, string[]][] => [
  ['Plansight', ours],
  ...others.map((command): [string, string[]] => [command.replace(/^\S*\//, ''), command.split(' ')]),
];

async function forEachWorkload(measure: (root: string, path: string) => AsyncGenerator<Row>): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, file] of WORKLOADS) {
    for await (const row of measure(join(corpus, name), join(corpus, name, file)))
      rows.push({ Repository: name, ...row });
  }
  return rows;
}

const PARTS: Record<string, () => Promise<void>> = {
  async typing() {
    const rows = await forEachWorkload(async function* (root, path) {
      for (const [name, command] of named(server, peer)) yield { Server: name, ...(await typing(command, root, path)) };
    });
    printTable('Typing', rows);
  },
  async worst() {
    const [name, file] = WORKLOADS[0];
    printTable('The worst keystroke', await worstKeystroke(server, join(corpus, name), join(corpus, name, file)));
  },
  async endurance() {
    const rows = await forEachWorkload(async function* (root, path) {
      yield await endurance(server, root, path);
    });
    printTable('5,000 edits', rows);
  },
  async check() {
    const rows = await forEachWorkload(async function* (root) {
      const row: Row = {};
      for (const [name, command] of named(check, linter)) row[name] = await timeOf(command, root, 3);
      yield row;
    });
    printTable('Checking a repository', rows);
  },
  async growth() {
    printTable('Growth of check', await growth(check));
    printTable('A large repository', await largeRepository(server));
  },
};

async function main(): Promise<void> {
  const missing = WORKLOADS.find(([name, file]) => !existsSync(join(corpus, name, file)));
  if (missing) program.error(`${corpus} does not hold ${missing[0]}.`);
  for (const name of only ?? Object.keys(PARTS)) {
    const part = PARTS[name] ?? program.error(`There is no part named "${name}".`);
    await part();
  }
}

void main();
