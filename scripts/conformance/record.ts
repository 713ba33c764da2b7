// usage: npm run record -- SUITE [NAME...]. See test/conformance/README.md.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { inBatches } from '../../test/conformance/expressions';
import {
  type Kind,
  kindOf,
  readCases,
  readLines,
  readRecording,
  SUITES,
  writeRecording,
} from '../../test/conformance/suites';
import { recordCase, recordExpressions, recordSyntax, tryFix } from './recorders';
import { NoTerraform } from './terraform';

type Job = () => Promise<void>;

const recorded = new Map<string, unknown>();

function fail(name: string, error: unknown): void {
  if (error instanceof NoTerraform) throw error;
  console.error(`${name}: ${(error as Error).message}`);
  process.exitCode = 1;
}

/** A crash, or a value that no plan can hold, fails a whole batch. It is halved until that expression stands alone. */
async function recordBatch(texts: readonly string[]): Promise<void> {
  try {
    for (const [i, result] of (await recordExpressions(texts)).entries()) recorded.set(texts[i], result);
  } catch (error) {
    if (texts.length === 1 || error instanceof NoTerraform) return fail(texts[0], error);
    await recordBatch(texts.slice(0, texts.length >> 1));
    await recordBatch(texts.slice(texts.length >> 1));
  }
}

const JOBS: Record<Kind, (suite: string, names: readonly string[]) => Job[]> = {
  cases: (suite, names) =>
    readCases(suite)
      .filter(({ name }) => names.includes(name))
      .map((given) => async () => {
        try {
          recorded.set(given.name, await recordCase(given));
          await tryFix(given);
        } catch (error) {
          fail(given.name, error);
        }
      }),
  expressions: (_, texts) => inBatches(texts).map((batch) => () => recordBatch(batch)),
  syntax: (_, lines) => lines.map((line) => async () => void recorded.set(line, await recordSyntax(JSON.parse(line)))),
};

async function main([given = '', ...chosen]: readonly string[]): Promise<void> {
  const suite = fs.existsSync(given) ? given : path.join(SUITES, given);
  const kind = kindOf(suite);
  if (!kind || !fs.existsSync(suite))
    throw new Error('Usage: npm run record -- SUITE [NAME...], with a suite that exists.');
  const recordable = () => readCases(suite).filter(({ flags }) => !flags.has('unrecorded'));
  const names = kind === 'cases' ? recordable().map(({ name }) => name) : readLines(suite);
  const stray = chosen.find((name) => !names.includes(name));
  if (stray !== undefined) throw new Error(`${given} has nothing to record that is named ${stray}.`);
  const queue = JOBS[kind](suite, chosen.length > 0 ? chosen : names);
  const work = async (): Promise<void> => {
    for (let job = queue.shift(); job; job = queue.shift()) await job();
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  const all = new Map([...readRecording(suite), ...recorded]);
  writeRecording(suite, new Map(names.filter((name) => all.has(name)).map((name) => [name, all.get(name)])));
  console.log(`Recorded ${recorded.size} of ${names.length}.`);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
