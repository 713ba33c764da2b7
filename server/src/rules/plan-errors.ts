import { kindOfFile } from '../config/files';
import type { ModuleNode } from '../plan/node';
import type { Plan } from '../plan/plan';
import { existenceOf, type PlanProblem } from '../plan/results';
import type { Sources } from '../plan/sources';
import type { Failure } from '../plan/walk';
import { fileOf } from '../syntax/span';
import type { FailureContext, Finding, Severity } from './rule';
import { type SchemaSeverity, schemaSeverity } from './schema-policy';

/** How far the schema that a problem rests on can be trusted, in its module and in every module above that. */
function trustIn(sources: Sources, place: ModuleNode | undefined, source: string): SchemaSeverity | undefined {
  if (!place) return 'warning';
  const required = [...place.module.requiredProviders].find(([, requirement]) => requirement.source === source);
  const own = source
    ? schemaSeverity(sources, place.module, required?.[0] ?? source.slice(source.lastIndexOf('/') + 1))
    : undefined;
  const above = own && trustIn(sources, place.caller, source);
  return above && (above === 'error' ? above : own);
}

export const isOfTrustedSchema = (sources: Sources, { provider, site }: PlanProblem): boolean =>
  provider !== undefined && trustIn(sources, site.instance.place, provider) !== undefined;

/** Whether another plan surely fails at the same place, and in the same way. */
export function alsoFails(plan: Plan, failure: Failure): boolean {
  const { node, kind, span } = failure;
  return plan
    .resultsOf(node)
    .some(({ problems }) =>
      sureProblemsAt(problems, span.start).some((other) => other.kind === kind && other.span.anchor === span.anchor),
    );
}

const sureProblems = new WeakMap<readonly PlanProblem[], Map<number, PlanProblem[]>>();

/** One result may have thousands of problems, and each of them is looked for. */
function sureProblemsAt(problems: readonly PlanProblem[], start: number): readonly PlanProblem[] {
  let byStart = sureProblems.get(problems);
  if (!byStart) {
    sureProblems.set(problems, (byStart = new Map<number, PlanProblem[]>()));
    for (const problem of problems) {
      if (problem.condition || problem.isGuarded || existenceOf(problem.site) !== 'certain') continue;
      if (!byStart.get(problem.span.start)?.push(problem)) byStart.set(problem.span.start, [problem]);
    }
  }
  return byStart.get(start) ?? [];
}

/**
 * An error if Terraform fails whatever the root variables are, a warning if it fails with those that we have, and
 * nothing if it fails only in instances that may not exist.
 */
export function severityOf(failure: Failure, { root, sources }: FailureContext): Severity | undefined {
  if (existenceOf(failure.site) !== 'certain') return undefined;
  const trust =
    failure.provider === undefined ? 'error' : trustIn(sources, failure.site.instance.place, failure.provider);
  if (trust !== 'error' || failure.isGuarded) return trust && 'warning';
  return !root || alsoFails(root.open, failure) ? 'error' : 'warning';
}

/** The end of a message about a failure that is only a warning, if that needs a word. */
export function certaintyNote(failure: Failure, { root }: FailureContext): string {
  if (failure.isGuarded) return ' The plan fails whenever it gets here.';
  return root && !alsoFails(root.open, failure) ? ' Other values of the root variables may avoid this.' : '';
}

/** Whether a finding would stop a plan that reads these variable files. */
export function failsPlan({ severity, span, stopsPlan }: Finding, variableFiles: ReadonlySet<string>): boolean {
  const isRead = kindOfFile(fileOf(span)) === 'configuration' || variableFiles.has(fileOf(span));
  return isRead && (severity === 'error' || stopsPlan === true);
}
