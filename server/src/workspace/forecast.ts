import type { Work } from '../plan/graph';
import { Plan } from '../plan/plan';
import { type PlanError, predict, type Prediction } from '../plan/prediction';
import { existenceOf } from '../plan/results';
import type { Root } from '../plan/root';
import { failsPlan, isOfTrustedSchema } from '../rules/plan-errors';
import type { Finding } from '../rules/rule';
import { fileOf, startOf } from '../syntax/span';
import type { Baseline } from './baseline';
import { graphFindings, validationFindings, writtenFindings } from './findings';
import type { Workspace } from './workspace';

/** With none of these, the plan is that of a first apply. */
export interface Assumptions {
  readonly applied?: boolean;
  readonly baseline?: Baseline;
  readonly change?: readonly string[];
  readonly replace?: readonly string[];
}

export function* planFor(root: Root, { applied, baseline, change = [], replace = [] }: Assumptions): Work<Plan> {
  const whatIf = change.length + replace.length > 0 ? { change, replace } : undefined;
  if (baseline) return yield* baseline.plan(root, whatIf);
  if (whatIf) return new Plan(root.graph, { kind: 'applied', ...whatIf }, { twin: root.first });
  return applied ? root.applied : root.first;
}

/** One plan of one root, with every error that would stop it: also those of names and structure, which need no plan. */
export function* forecast(workspace: Workspace, directory: string, assumptions: Assumptions = {}): Work<Prediction> {
  const root = workspace.root(directory);
  const prediction = yield* predict(yield* planFor(root, assumptions));
  const findings: (readonly Finding[])[] = [];
  for (const module of new Set(
    root.graph
      .modules()
      .filter((place) => !place.downloaded)
      .map((place) => place.module),
  )) {
    findings.push(
      yield* writtenFindings(workspace, module.directory),
      yield* validationFindings(workspace, module.directory),
    );
  }
  findings.push(yield* graphFindings(workspace, root));
  const ofSchemas = prediction.problems.filter(
    (problem) =>
      existenceOf(problem.site) === 'certain' && !problem.isGuarded && isOfTrustedSchema(workspace.sources, problem),
  );
  const read = new Set(root.graph.variableFiles.map(({ path }) => path));
  const written = findings
    .flat()
    .filter((finding) => failsPlan(finding, read))
    .map(errorOf);
  return { ...prediction, errors: distinct([...written, ...prediction.errors, ...ofSchemas]) };
}

function errorOf({ span, message }: Finding): PlanError {
  const [, summary = message, detail = ''] = /^(.*?)(?:[.:] (.*)|\.)$/s.exec(message) ?? [];
  return { span, summary, detail: detail.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()) };
}

/** Every instance of a block fails in the same way, and validation finds what the plan finds. */
function distinct(errors: readonly PlanError[]): PlanError[] {
  const keyOf = ({ span }: PlanError): string => `${fileOf(span)} ${startOf(span)}`;
  return [...new Map(errors.toReversed().map((error) => [keyOf(error), error])).values()].reverse();
}
