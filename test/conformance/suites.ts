import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { type Case, parseCases } from './cases';

export const SUITES = path.join(__dirname, 'suites');

const KINDS = ['cases', 'expressions', 'syntax'] as const;

export type Kind = (typeof KINDS)[number];

export const kindOf = (suite: string): Kind | undefined => KINDS.find((kind) => suite.endsWith(`.${kind}`));

export const suitesIn = (folder: string): string[] =>
  fs
    .readdirSync(folder)
    .filter(kindOf)
    .sort()
    .map((name) => path.join(folder, name));

/** A checkout may have given the files other line ends. */
const textOf = (suite: string): string => fs.readFileSync(suite, 'utf8').replaceAll('\r\n', '\n');

export const readCases = (suite: string): Case[] => parseCases(textOf(suite));

/** The items of a suite that has one on each line. */
export const readLines = (suite: string): string[] => [
  ...new Set(
    textOf(suite)
      .split('\n')
      .filter((line) => line.trim() && !line.startsWith('## ')),
  ),
];

/** What Terraform did with each item, by its name or text. It lies beside the suite. */
export function readRecording<Entry>(suite: string): Map<string, Entry> {
  const file = recordingOf(suite);
  if (!fs.existsSync(file)) return new Map();
  const bytes = fs.readFileSync(file);
  return new Map(Object.entries(JSON.parse(String(file.endsWith('.gz') ? zlib.gunzipSync(bytes) : bytes))));
}

/** One entry on each line, so that a diff shows which changed. */
export function writeRecording(suite: string, entries: ReadonlyMap<string, unknown>): void {
  const file = recordingOf(suite);
  const text = `{\n${[...entries].map(([key, entry]) => `${JSON.stringify(key)}: ${JSON.stringify(entry)}`).join(',\n')}\n}\n`;
  fs.writeFileSync(file, file.endsWith('.gz') ? zlib.gzipSync(text, { level: 9 }) : text);
}

/** Nobody reads the recording of a generated suite, so it is compressed. */
function recordingOf(suite: string): string {
  const isCompressed = path.basename(suite).startsWith('generated') || fs.existsSync(`${suite}.json.gz`);
  return `${suite}.json${isCompressed ? '.gz' : ''}`;
}
