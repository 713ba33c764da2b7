import { posix } from 'node:path';
import { counted } from '../../plan/wording';
import type { Finding, Fix } from '../../rules/rule';
import { fileOf } from '../../syntax/span';
import { checkWorkspace } from '../../workspace/check';
import { type BaselineOptions, openBaseline } from '../baseline';
import { applySafeFixes } from '../fix';
import { COULD_NOT_RUN, FINE, FOUND, type Status } from '../outcome';
import { Places, placesAsTyped } from '../places';
import { withProgress } from '../progress';
import { folderNamed, openProject, type Project, type ProjectOptions, repositoryAround } from '../project';
import { githubReport } from '../reports/github';
import { jsonReport } from '../reports/json';
import { sarifReport } from '../reports/sarif';
import { Secrets } from '../reports/secrets';
import { summaryOf, textReport } from '../reports/text';
import { painterFor, print, tell, tellBug } from '../terminal';

/** One fix can uncover another, but no real chain is this long. */
const MAX_FIX_ROUNDS = 20;

/** In a report, for one rule in one file. Making a fix may search the whole module. */
const MAX_FINDINGS_WITH_FIXES = 100;

export interface CheckOptions extends ProjectOptions, BaselineOptions {
  readonly format: 'text' | 'json' | 'sarif' | 'github';
  readonly failOn: 'error' | 'warning';
  readonly hints?: boolean;
  readonly fix?: boolean;
}

interface Run {
  readonly project: Project;
  readonly modules: readonly string[];
  readonly findings: readonly Finding[];
}

export function check(folder: string, options: CheckOptions): Status {
  const directory = folderNamed(folder);
  const first = runCheck(directory, options);
  const { run, isWritten } = options.fix ? fixAll(first, folder, options) : { run: first, isWritten: true };
  print(report({ ...run, findings: withFewFixes(run.findings) }, folder, options));
  if (!isWritten) return COULD_NOT_RUN;
  return run.findings.some(({ severity }) => severity === 'error' || severity === options.failOn) ? FOUND : FINE;
}

function runCheck(directory: string, options: CheckOptions): Run {
  const project = openProject(directory, options);
  let progress = 'Looking for modules';
  const work = checkWorkspace(project.workspace, {
    baseline: openBaseline(project, options)?.baseline,
    onProgress(done, total, module) {
      progress = `Checking module ${done + 1} of ${total}: ${posix.relative(directory, module) || '.'}`;
    },
  });
  const { directories, findings } = withProgress(work, () => progress);
  const inOrder = [...findings].sort(([a], [b]) => (a < b ? -1 : 1));
  return { project, modules: directories, findings: inOrder.flatMap(([, ofFile]) => ofFile.map(withGuardedFixes)) };
}

/** Fixes are made only when they are asked for, long after their rule has run. */
function withGuardedFixes(finding: Finding): Finding {
  const fixes = (): readonly Fix[] => {
    try {
      return finding.fixes?.() ?? [];
    } catch (error) {
      tellBug(error, `the fixes of ${finding.code}`);
      return [];
    }
  };
  return { ...finding, fixes };
}

function fixAll(first: Run, folder: string, options: CheckOptions): { run: Run; isWritten: boolean } {
  let [run, count] = [first, 0];
  const changed = new Set<string>();
  const failures = new Map<string, string>();
  for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
    const places = placesAsTyped(run.project, folder);
    const applied = applySafeFixes(run.project.workspace, run.findings);
    for (const path of applied.written) changed.add(places.name(path));
    for (const [path, code] of applied.failures) failures.set(places.name(path), code);
    if (applied.written.length === 0) break;
    count += applied.count;
    run = runCheck(run.project.directory, options);
  }
  for (const [name, code] of failures) tell(`error: ${name} could not be written: ${code}.`);
  if (count > 0) tell(`Applied ${counted(count, 'fix', 'fixes')} to ${[...changed].sort().join(', ')}.`);
  else if (failures.size === 0) tell('There was no safe fix to apply.');
  return { run, isWritten: failures.size === 0 };
}

function withFewFixes(findings: readonly Finding[]): Finding[] {
  const counts = new Map<string, number>();
  return findings.map((finding) => {
    const key = `${finding.code} ${fileOf(finding.span)}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count > MAX_FINDINGS_WITH_FIXES ? { ...finding, fixes: undefined } : finding;
  });
}

function report({ project, modules, findings }: Run, folder: string, { format, hints }: CheckOptions): string {
  const shown = hints ? findings : findings.filter(({ severity }) => severity !== 'hint');
  const summary = `${summaryOf(findings, modules.length, hints ?? false)}\n`;
  // Code hosts know files from the top of the repository.
  const top = repositoryAround(project.directory);
  const fromTop = top === undefined ? undefined : new Places(project, posix.relative(top, project.directory));
  switch (format) {
    case 'json':
      return jsonReport(findings, new Places(project));
    case 'sarif':
      return sarifReport(shown, fromTop ?? new Places(project), top ?? project.directory);
    case 'github':
      return githubReport(shown, fromTop ?? placesAsTyped(project, folder)) + summary;
    case 'text': {
      const secrets = new Secrets(project.workspace.sources, modules);
      return (
        textReport(shown, {
          places: placesAsTyped(project, folder),
          secrets,
          paint: painterFor(process.stdout),
          columns: process.stdout.columns,
        }) + summary
      );
    }
  }
}
