import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

export interface Bundle {
  readonly exports: unknown;
  /** Keeps what has been compiled so far for the next start, unless an earlier start did. Call it after typical work. */
  keepCompiled(): void;
}

/**
 * Loads one of our bundles with the bytecode that an earlier start left beside it, which saves about a third of a start.
 * Where that folder cannot be written, every start compiles.
 */
export function loadBundle(file: string): Bundle {
  const require = createRequire(file);
  if (!file.endsWith('.js')) return { exports: require(file), keepCompiled: () => undefined };
  // V8 checks only the length of the source, so the name must tell one build from another.
  const { size, mtimeMs } = statSync(file);
  const name = [path.basename(file, '.js'), size, Math.round(mtimeMs), process.versions.v8, process.arch].join('-');
  const cache = path.join(path.dirname(file), 'cache', name);
  const cachedData = unlessRefused(() => readFileSync(cache));
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  const script = new Script(source, { filename: file, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(module, require, file, path.dirname(file));
  setInlining(false);
  let isKept = cachedData !== undefined && !script.cachedDataRejected;
  const keep = (): void => {
    mkdirSync(path.dirname(cache), { recursive: true });
    writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    renameSync(`${cache}.${process.pid}`, cache);
  };
  return {
    exports: module.exports,
    keepCompiled() {
      if (isKept) return;
      isKept = true;
      // Bytecode is accepted only under the flags that it was kept with, which at the next start are the defaults.
      setInlining(true);
      unlessRefused(keep);
      setInlining(false);
    },
  };
}

/** The evaluator is many small functions that call each other. Inlining them costs the optimiser more than it gains. */
const setInlining = (isOn: boolean): void => setFlagsFromString(isOn ? '--turbo-inlining' : '--no-turbo-inlining');

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    return undefined;
  }
}
