import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PREDICTIONS_CHANGED } from '../../server/src/lsp/protocol';
import { median, milliseconds, type Row } from './figures';
import { Server } from './server';

const ROUNDS = 20;
const STARTS = 7;

/** A file with a resource added at its end, whose one argument is typed over and over. */
export class Typist {
  readonly line: number;
  private argument = '  count = var.absent_0';

  constructor(
    readonly server: Server,
    readonly path: string,
  ) {
    const head = `${readFileSync(path, 'utf8')}\nresource "terraform_data" "bench_source" {}\nresource "terraform_data" "bench" {\n`;
    this.line = head.split('\n').length - 1;
    server.open(path, `${head}${this.argument}\n}\n`);
  }

  type(text: string): void {
    const { line } = this;
    this.server.edit(
      this.path,
      { start: { line, character: 0 }, end: { line, character: this.argument.length } },
      text,
    );
    this.argument = text;
  }

  diagnosed(message: RegExp, limit?: number): Promise<boolean> {
    return this.server.diagnosed(this.path, this.line, message, limit);
  }

  /** Undefined if the server never answers. */
  async time(
    text: (round: number) => string,
    answer: (round: number) => Promise<unknown>,
  ): Promise<number | undefined> {
    const samples: number[] = [];
    for (let round = 1; round <= ROUNDS; round++) {
      this.type('  count = 1');
      await sleep(50);
      await this.server.untilIdle(150, 1500);
      const start = performance.now();
      this.type(text(round));
      if ((await answer(round)) === false) return undefined;
      samples.push(performance.now() - start);
    }
    return median(samples);
  }
}

export async function firstDiagnostic(command: readonly string[], root: string, path: string): Promise<number> {
  const samples: number[] = [];
  for (let round = 0; round < STARTS; round++) {
    let server: Server | undefined;
    samples.push(
      await milliseconds(async () =>
        new Typist((server = await Server.start(command, root)), path).diagnosed(/absent_0/),
      ),
    );
    server?.stop();
  }
  return median(samples);
}

const hazard = (round: number): string => `  for_each = toset([terraform_data.bench_source.id, "${round}"])`;

/** What a person typing in one file waits for, from any server. */
export async function typing(command: readonly string[], root: string, path: string): Promise<Row> {
  const first = await firstDiagnostic(command, root, path);
  const server = await Server.start(command, root);
  const typist = new Typist(server, path);
  await typist.diagnosed(/absent_0/);
  await server.untilIdle(1000, 120_000);
  const completing = '  count = local.';
  const row = {
    'First diagnostic': first,
    'Undeclared name': await typist.time(
      (i) => `  count = var.absent_${i}`,
      (i) => typist.diagnosed(new RegExp(`absent_${i}\\b`), 10_000),
    ),
    'Plan hazard': await typist.time(hazard, () => typist.diagnosed(/apply/i, 10_000)),
    Completion: await typist.time(
      () => completing,
      () => server.ask('textDocument/completion', path, typist.line, completing.length),
    ),
    'Peak MB': server.megabytes('VmHWM'),
  };
  server.stop();
  return row;
}

/** Memory over many edits, each analysed to its end, and the CPU time of the idle server afterwards. */
export async function endurance(command: readonly string[], root: string, path: string): Promise<Row> {
  const server = await Server.start(command, root);
  const typist = new Typist(server, path);
  await server.next(PREDICTIONS_CHANGED);
  const row: Row = {};
  for (let edit = 1; edit <= 5000; edit++) {
    typist.type(edit % 2 === 0 ? hazard(edit) : `  count = var.absent_${edit}`);
    await server.next(PREDICTIONS_CHANGED);
    if (edit % 1000 === 0) row[`MB after ${edit}`] = server.megabytes('VmRSS');
  }
  row['Peak MB'] = server.megabytes('VmHWM');
  await sleep(30_000);
  const before = server.cpuSeconds();
  await sleep(10_000);
  row['CPU ms in 10 s idle'] = Math.round((server.cpuSeconds() - before) * 1000);
  server.stop();
  return row;
}
