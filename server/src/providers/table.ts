import { parseEntry, type Body, type Entry } from './table-format';

/** The files of the bundled tables. */
export interface TableStore {
  /** A part of a file, or all of it; undefined if there is no such file. */
  read(file: string, extent?: Extent): Uint8Array | undefined;
}

export interface Extent {
  readonly offset: number;
  readonly length: number;
}

export interface Table {
  keys(): readonly string[];
  entry(key: string): Entry | undefined;
}

export function readText(store: TableStore, file: string, extent?: Extent): string | undefined {
  const bytes = store.read(file, extent);
  return bytes && new TextDecoder().decode(bytes);
}

/** Reads nothing until asked, and then only the index, the entry, and the shared bodies that it names. */
export function openTable(store: TableStore, name: string): Table {
  let index: ReadonlyMap<string, Extent> | undefined;
  const extents = () => (index ??= parseIndex(readText(store, `${name}.index`) ?? ''));
  const sharedBodies = new Map<string, Body>();

  function entry(key: string): Entry | undefined {
    const extent = extents().get(key);
    if (extent === undefined) return undefined;
    const text = readText(store, `${name}.table`, extent);
    if (!text?.startsWith(key)) throw new Error(`The provider table "${name}" does not match its index at "${key}".`);
    return parseEntry(text, sharedBody);
  }

  function sharedBody(id: string): Body {
    const body = sharedBodies.get(id) ?? entry(`shared ${id}`)?.body;
    if (body === undefined) throw new Error(`The provider table "${name}" lacks the shared body ${id}.`);
    sharedBodies.set(id, body);
    return body;
  }

  return { keys: () => [...extents().keys()], entry };
}

/** The index holds lengths, not offsets, so that a change to one entry changes one line of it. */
function parseIndex(text: string): ReadonlyMap<string, Extent> {
  const extents = new Map<string, Extent>();
  let offset = 0;
  for (const line of text.split('\n')) {
    const split = line.lastIndexOf(' ');
    if (split < 0) continue;
    const length = Number(line.slice(split + 1));
    extents.set(line.slice(0, split), { offset, length });
    offset += length;
  }
  return extents;
}
