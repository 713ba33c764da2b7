import { printable } from '../ide/plan/printable';
import type { Work } from '../plan/graph';

/** A run that is over sooner than this shows nothing. */
const QUIET_MS = 700;
const REFRESH_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Runs some work to its end. If that takes long, a terminal shows one line on how it goes. */
export function withProgress<Result>(work: Work<Result>, describe: () => string): Result {
  const { stderr } = process;
  const isWatched = stderr.isTTY && process.env.TERM !== 'dumb';
  const start = performance.now();
  let next = start + QUIET_MS;
  let isShown = false;
  try {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      if (!isWatched || performance.now() < next) continue;
      const line = `${((performance.now() - start) / 1000).toFixed(1)}s ${printable(describe())}`;
      stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
      next = performance.now() + REFRESH_MS;
      isShown = true;
    }
  } finally {
    if (isShown) stderr.write(CLEAR_LINE);
  }
}
