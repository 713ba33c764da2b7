import { gapsOf } from '../../ide/plan/gaps';
import { renderJson } from '../../ide/plan/json';
import { renderMarkdown } from '../../ide/plan/pull-request';
import { renderPlan } from '../../ide/plan/text';
import type { Work } from '../../plan/graph';
import type { PredictedChange, Prediction } from '../../plan/prediction';
import { counted, listed } from '../../plan/wording';
import type { Baseline } from '../../workspace/baseline';
import { forecast } from '../../workspace/forecast';
import { checkAddress } from '../addresses';
import { type BaselineOptions, openBaseline } from '../baseline';
import { guarded } from '../guards';
import { FINE, FOUND, type Status } from '../outcome';
import { Places, placesAsTyped } from '../places';
import { withProgress } from '../progress';
import { moduleNamed, openProject, type Project, type ProjectOptions } from '../project';
import { colouredPlan } from '../reports/plan-colours';
import { painterFor, print, tell } from '../terminal';

export interface PredictOptions extends ProjectOptions, BaselineOptions {
  readonly format: 'text' | 'json' | 'markdown';
  readonly applied?: boolean;
  readonly change?: readonly string[];
  readonly replace?: readonly string[];
  readonly failOn?: readonly string[];
}

export function predict(folder: string, options: PredictOptions): Status {
  const project = openProject(moduleNamed(folder), options);
  const { baseline, name } = openBaseline(project, options) ?? {};
  const prediction = withProgress(predicting(project, baseline, options), () => 'Predicting the plan');
  const { locate } = options.format === 'json' ? new Places(project) : placesAsTyped(project, folder);
  const assumptions = assumptionsOf(name, options);
  switch (options.format) {
    case 'json':
      print(`${renderJson(prediction, locate)}\n`);
      break;
    case 'markdown':
      print(renderMarkdown(prediction, assumptions, locate));
      break;
    case 'text':
      print(colouredPlan(renderPlan(prediction, assumptions, locate).text, painterFor(process.stdout)));
  }
  return tripsGuards(prediction, options.failOn ?? []) || prediction.errors.length > 0 ? FOUND : FINE;
}

function* predicting(
  { workspace, directory }: Project,
  baseline: Baseline | undefined,
  options: PredictOptions,
): Work<Prediction> {
  const { applied, change = [], replace = [] } = options;
  for (const address of change) yield* checkAddress(workspace.root(directory), '--change', address);
  for (const address of replace) yield* checkAddress(workspace.root(directory), '--replace', address);
  return yield* forecast(workspace, directory, { applied, baseline, change, replace });
}

function assumptionsOf(baseline: string | undefined, { applied, change = [], replace = [] }: PredictOptions): string {
  if (baseline === undefined && !applied && change.length + replace.length === 0) {
    return 'It assumes a first apply: nothing exists yet.';
  }
  return [
    `It assumes that ${baseline ?? 'this configuration'} is applied, and that nothing has changed outside Terraform.`,
    ...(change.length > 0 ? [`It assumes a pending update to ${listed(change)}.`] : []),
    ...(replace.length > 0 ? [`It is planned with -replace for ${listed(replace)}.`] : []),
  ].join('\n');
}

function tripsGuards(prediction: Prediction, guards: readonly string[]): boolean {
  if (guards.length === 0) return false;
  const { changes, plan } = prediction;
  const { failing, excused } = guarded(changes, guards);
  const some = (list: readonly PredictedChange[], noun: string): string =>
    `${counted(list.length, noun)}: ${list
      .slice(0, 3)
      .map(({ address }) => address)
      .join(', ')}${list.length > 3 ? ', …' : '.'}`;
  if (failing.length > 0) tell(`--fail-on ${guards.join()} stops at ${some(failing, 'change')}`);
  if (excused.length > 0) tell(`Without "uncertain", --fail-on lets pass ${some(excused, 'uncertain change')}`);
  if (
    plan.scenario.kind === 'first' &&
    guards.some((guard) => ['update', 'replace', 'delete', 'forget'].includes(guard))
  ) {
    tell('A first apply only creates and reads. To guard an edit, give --since or --baseline.');
  }
  if (gapsOf(prediction).length > 0) tell('The prediction is incomplete, and --fail-on guards only what is in it.');
  return failing.length > 0;
}
