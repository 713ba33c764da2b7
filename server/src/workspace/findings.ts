import { posix } from 'node:path';
import type { Module } from '../config/declarations';
import type { SourceFile } from '../syntax/tree';
import type { Work } from '../plan/graph';
import type { ModuleNode } from '../plan/node';
import type { Prediction } from '../plan/prediction';
import type { Root } from '../plan/root';
import type { State } from '../plan/state';
import { isIgnored } from '../rules/ignores';
import { groupByFile, mergeFindings } from '../rules/merge';
import type { Finding, PlanContext, RootContext } from '../rules/rule';
import { runRules } from '../rules/run';
import type { Workspace } from './workspace';

/** What one module's text gives, whoever calls it. */
export function* writtenFindings(
  workspace: Workspace,
  directory: string,
  onErrors?: (findings: readonly Finding[]) => void,
): Work<Finding[]> {
  const { sources, surroundings } = workspace;
  const [module, otherFiles] = [sources.module(directory), sources.otherFiles(directory)];
  const known = ofModules.get(module);
  const isSameFiles =
    known?.otherFiles.length === otherFiles.length && known.otherFiles.every((file, i) => file === otherFiles[i]);
  if (isSameFiles && [...known.consulted].every((other) => sources.module(other.directory) === other))
    return known.findings;
  const consulted = new Set<Module>();
  const context = { module, otherFiles, sources: sources.noting(consulted) };
  const findings = yield* runRules(
    (rule, report) => rule.checkModule?.(context, report),
    surroundings.options.onBug,
    onErrors,
  );
  ofModules.set(module, { otherFiles, consulted, findings });
  return findings;
}

interface Written {
  readonly otherFiles: readonly SourceFile[];
  /** The other modules that the rules looked at. */
  readonly consulted: ReadonlySet<Module>;
  readonly findings: Finding[];
}

const ofModules = new WeakMap<Module, Written>();

/** What fails in one module whatever its inputs are, even in a block with no instances. */
export function* validationFindings(workspace: Workspace, directory: string): Work<Finding[]> {
  const walk = workspace.validation(directory);
  yield* walk.run();
  const failures = walk.failures();
  if (failures.length === 0) return [];
  const context = planContext(workspace, directory);
  return yield* runRules((rule, report) => {
    for (const failure of failures) rule.checkFailure?.(failure, context, report);
  }, workspace.surroundings.options.onBug);
}

const kept = new WeakMap<Root, { readonly revision: number; readonly findings: readonly Finding[] }>();

/** What the plans of one root give, in every module that it calls. */
export function* rootFindings(workspace: Workspace, directory: string): Work<readonly Finding[]> {
  const root = workspace.root(directory);
  const { revision } = root.graph;
  const known = kept.get(root);
  if (known?.revision === revision) return known.findings;
  const context = yield* rootContext(workspace, root);
  const failures = root.walk.failures();
  const findings = yield* runRules((rule, report) => {
    for (const failure of failures) rule.checkFailure?.(failure, context, report);
    rule.checkGraph?.(root.graph, context, report);
    rule.checkRoot?.(context, report);
  }, workspace.surroundings.options.onBug);
  kept.set(root, { revision, findings });
  return findings;
}

/** What is wrong with a root's graph, whatever the values in it. */
export function* graphFindings(workspace: Workspace, root: Root): Work<Finding[]> {
  yield* root.graph.complete();
  const context = planContext(workspace, root.directory);
  return yield* runRules(
    (rule, report) => rule.checkGraph?.(root.graph, context, report),
    workspace.surroundings.options.onBug,
  );
}

/** What today's text of one root does to a baseline. */
export function* editFindings(
  workspace: Workspace,
  root: Root,
  prediction: Prediction,
  baseline: State,
): Work<Finding[]> {
  const context = { ...(yield* rootContext(workspace, root)), prediction, baseline };
  return yield* runRules((rule, report) => rule.checkEdit?.(context, report), workspace.surroundings.options.onBug);
}

function* rootContext(workspace: Workspace, root: Root): Work<RootContext> {
  return { ...planContext(workspace, root.directory), root, survey: yield* root.survey() };
}

function planContext(workspace: Workspace, directory: string): PlanContext {
  const isOwn = ({ downloaded, module }: ModuleNode): boolean =>
    !downloaded && (module.directory === directory || workspace.index.covers(module.directory));
  return { sources: workspace.sources, isOwn };
}

/** What the user sees, by file: each finding once, at the severity that the settings give it, less what is ignored. */
export function present(
  workspace: Workspace,
  written: Iterable<Finding>,
  planned: Iterable<Finding>,
): Map<string, Finding[]> {
  const [ofText, ofPlans] = [groupByFile(written), groupByFile(planned)];
  const shown = new Map<string, Finding[]>();
  for (const path of new Set([...ofText.keys(), ...ofPlans.keys()])) {
    const settings = workspace.surroundings.settings(posix.dirname(path));
    if (settings.path !== path && settings.isIgnored(path)) continue;
    const file = settings.path === path ? undefined : workspace.sources.file(path);
    const findings = mergeFindings(ofText.get(path) ?? [], ofPlans.get(path) ?? []).flatMap((finding) => {
      const severity = settings.levels.get(finding.code) ?? finding.severity;
      return severity === 'off' || (file && isIgnored(file, finding)) ? [] : [{ ...finding, severity }];
    });
    if (findings.length > 0) shown.set(path, findings);
  }
  return shown;
}

/** Whether a folder holds a copy that `terraform init` made, which nobody should mend in place. */
export const isDownloaded = (directory: string): boolean => directory.split('/').includes('.terraform');
