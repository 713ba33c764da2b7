import type { PredictedChange } from '../plan/prediction';

/** What `predict --fail-on` takes. `uncertain` makes the others count also where they are not certain. */
export const GUARDS: readonly string[] = ['create', 'update', 'replace', 'delete', 'forget', 'read', 'uncertain'];

/** The changes that the guards name. `uncertain` alone names every uncertain one. */
export function guarded(changes: readonly PredictedChange[], guards: readonly string[]) {
  const verbs = guards.filter((guard) => guard !== 'uncertain');
  const named = changes.filter(({ actions, uncertain }) =>
    verbs.length > 0 ? verbs.includes(actions.length > 1 ? 'replace' : actions.join()) : uncertain,
  );
  const counts = ({ uncertain }: PredictedChange): boolean => !uncertain || guards.includes('uncertain');
  return { failing: named.filter(counts), excused: named.filter((change) => !counts(change)) };
}
