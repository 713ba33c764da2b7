import { posix } from 'node:path';
import type { SourceTree } from '../../scripts/providers/go/packages';
import { loadGoParser, type ParseGo } from '../../scripts/providers/go/syntax';
import type { Sources } from '../../scripts/providers/recipes/recipe';
import { writeTable } from '../../scripts/providers/table-writer';
import type { TableStore } from '../../server/src/providers/table';
import { EMPTY_BODY, parseEntry, type Entry } from '../../server/src/providers/table-format';

export function memoryTree(files: Readonly<Record<string, string>>): SourceTree {
  return {
    list(directory) {
      const below = Object.keys(files).filter((path) => path.startsWith(`${directory}/`));
      return [...new Set(below.map((path) => posix.relative(directory, path).split('/')[0]!))];
    },
    read: (path) => files[path]!,
  };
}

let parser: Promise<ParseGo> | undefined;

/** A Go module named `example.com/p`. */
export async function goSources(files: Readonly<Record<string, string>>): Promise<Sources> {
  return { tree: memoryTree({ 'go.mod': 'module example.com/p', ...files }), parse: await (parser ??= loadGoParser()) };
}

/** The lines that the table would hold for these entries, without the indentation of top-level members. */
export function tableLines(entries: readonly Entry[]): string[] {
  return writeTable(entries).table.trimEnd().replace(/^ /gm, '').split('\n');
}

export function entries(...texts: string[]): Entry[] {
  return texts.map((text) => parseEntry(text, () => EMPTY_BODY));
}

/** A store with one table, for `acme/cloud` 1.2.3, that records the text of each read. */
export function memoryStore(content: readonly Entry[]): TableStore & { reads: { file: string; text: string }[] } {
  const { table, index } = writeTable(content);
  const files = new Map([
    ['catalog.json', JSON.stringify([{ source: 'acme/cloud', version: '1.2.3', name: 'cloud' }])],
    ['cloud.table', table],
    ['cloud.index', index],
  ]);
  const reads: { file: string; text: string }[] = [];
  return {
    reads,
    read(file, extent) {
      const whole = Buffer.from(files.get(file)!);
      const bytes = extent ? whole.subarray(extent.offset, extent.offset + extent.length) : whole;
      reads.push({ file, text: bytes.toString() });
      return bytes;
    },
  };
}
