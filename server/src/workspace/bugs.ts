import type { Work } from '../plan/graph';
import type { BugHandler } from '../rules/run';

/** An error's message may quote a value, so only its class and its stack are kept. */
export function describeBug(error: unknown): string {
  if (!(error instanceof Error)) return typeof error;
  const lines = (error.stack ?? '').split('\n').slice(error.message.split('\n').length);
  return [error.name, ...lines.filter((line) => /^\s+at /.test(line))].join('\n');
}

/** Work in which a bug costs only that work. */
export function* contained(work: Work, context: string, onBug: BugHandler): Work {
  try {
    yield* work;
  } catch (error) {
    if (!onBug) throw error;
    onBug(error, context);
  }
}
