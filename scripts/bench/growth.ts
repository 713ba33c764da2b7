import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { median, milliseconds, type Row } from './figures';
import { firstDiagnostic } from './typing';

type Files = [path: string, text: string][];

const times = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

/** A read that waits, and a resource that it replaces: enough to make every scenario run. */
const unit = (i: number, repetition = ''): string => `resource "terraform_data" "a${i}" {
  ${repetition}
  input = "a"
}
data "local_file" "b${i}" {
  ${repetition}
  filename   = "b"
  depends_on = [terraform_data.a${i}]
}
resource "terraform_data" "c${i}" {
  ${repetition}
  triggers_replace = data.local_file.b${i}${repetition ? '[count.index]' : ''}.id
}
`;

const SHAPES: [name: string, size: number, files: (size: number) => Files][] = [
  [
    'Modules',
    200,
    (size) => [
      ['main.tf', times(size, (i) => `module "m${i}" { source = "./m${i}" }\n`).join('')],
      ...times<Files[0]>(size, (i) => [`m${i}/main.tf`, unit(0)]),
    ],
  ],
  ['Blocks', 900, (size) => [['main.tf', times(size / 3, (i) => unit(i)).join('')]]],
  ['Instances of each block', 1000, (size) => [['main.tf', unit(0, `count = ${size}`)]]],
];

async function inFolder<T>(files: Files, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'plansight-bench-'));
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The median time of a command that is run in a folder. */
export async function timeOf([program = '', ...args]: readonly string[], cwd: string, rounds: number): Promise<number> {
  const samples: number[] = [];
  const run = (): void => {
    const { error } = spawnSync(program, args, { cwd, stdio: 'ignore' });
    if (error) throw error;
  };
  for (let round = 0; round < rounds; round++) samples.push(await milliseconds(run));
  return median(samples);
}

export async function growth(check: readonly string[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, size, files] of SHAPES) {
    const small = await inFolder(files(size), (folder) => timeOf(check, folder, 3));
    const large = await inFolder(files(10 * size), (folder) => timeOf(check, folder, 3));
    rows.push({
      What: name,
      Size: size,
      Time: small,
      'At ten times the size': large,
      Ratio: (large / small).toFixed(1),
    });
  }
  return rows;
}

export async function largeRepository(server: readonly string[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const count of [10, 10_000]) {
    const files = times<Files[0]>(count, (i) => [
      `group${Math.floor(i / 100)}/module${Math.floor(i / 5)}/file${i % 5}.tf`,
      unit(i),
    ]);
    const time = await inFolder(files, (folder) =>
      firstDiagnostic(server, folder, join(folder, 'group0/module0/file0.tf')),
    );
    rows.push({ Files: count, 'First diagnostic': time });
  }
  return rows;
}
