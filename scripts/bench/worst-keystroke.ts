import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PREDICTIONS_CHANGED } from '../../server/src/lsp/protocol';
import { median, milliseconds, type Row } from './figures';
import { Server } from './server';

const ROUNDS = 11;

/** Edits to `local.create` of terraform-aws-eks, which nearly every block there depends on. Each is typed at the end of its line. */
const EDITS: [string, (round: number) => string][] = [
  ['Keeps its value', (round) => ` && ${round} >= 0`],
  ['Turns every resource off, or on again', (round) => ` && ${round % 2 === 0}`],
  ['Breaks it, or mends it', (round) => (round % 2 === 0 ? '' : ' && var.')],
];

/** The time until the whole analysis has settled, and the longest that a request waits meanwhile. */
export async function worstKeystroke(command: readonly string[], root: string, path: string): Promise<Row[]> {
  const text = readFileSync(path, 'utf8');
  const lines = text.split('\n');
  const line = lines.findIndex((candidate) => /^ {2}create += /.test(candidate));
  const character = lines[line]?.length ?? 0;
  const used = lines.findIndex((candidate) => candidate.includes('local.create '));
  const cursor = [used, (lines[used]?.indexOf('local.create') ?? 0) + 'local.'.length] as const;
  const server = await Server.start(command, root);
  server.open(path, text);
  await server.next(PREDICTIONS_CHANGED);
  let added = '';
  const type = (suffix: string): Promise<boolean> => {
    server.edit(path, { start: { line, character }, end: { line, character: character + added.length } }, suffix);
    added = suffix;
    return server.next(PREDICTIONS_CHANGED);
  };
  const rows: Row[] = [];
  for (const [name, suffix] of EDITS) {
    const settling: number[] = [];
    for (let round = 1; round <= 2 * ROUNDS; round++) {
      await server.untilIdle(100, 2000);
      settling.push(await milliseconds(() => type(suffix(round))));
    }
    const waits = { hover: [0], completion: [0] };
    for (let round = 1; round <= 2 * ROUNDS; round++) {
      const settled = type(suffix(round));
      await sleep(round);
      for (const method of ['completion', 'hover'] as const) {
        waits[method].push(await milliseconds(() => server.ask(`textDocument/${method}`, path, ...cursor)));
      }
      await settled;
    }
    const halves = [0, 1].map((parity) => median(settling.filter((_, i) => i % 2 === parity)));
    rows.push({
      'The edit': name,
      'Settles in (slower direction)': Math.max(...halves),
      'Longest hover': Math.round(Math.max(...waits.hover)),
      'Longest completion': Math.round(Math.max(...waits.completion)),
    });
  }
  server.stop();
  return rows;
}
