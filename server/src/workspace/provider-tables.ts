import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import type { TableStore } from '../providers/table';

/** The provider tables in a folder, such as `server/data/providers`. */
export function diskTables(directory: string): TableStore {
  return {
    read(file, extent) {
      const path = join(directory, file);
      if (!existsSync(path)) return undefined;
      if (extent === undefined) return readFileSync(path);
      const descriptor = openSync(path, 'r');
      try {
        const bytes = new Uint8Array(extent.length);
        return bytes.subarray(0, readSync(descriptor, bytes, 0, extent.length, extent.offset));
      } finally {
        closeSync(descriptor);
      }
    },
  };
}
