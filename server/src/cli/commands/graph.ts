import { type DependencyGraph, dependencyGraph } from '../../ide/dependency-graph';
import type { Work } from '../../plan/graph';
import { predict } from '../../plan/prediction';
import { type BaselineOptions, openBaseline } from '../baseline';
import { FINE, type Status } from '../outcome';
import { Places } from '../places';
import { withProgress } from '../progress';
import { moduleNamed, openProject, type Project, type ProjectOptions } from '../project';
import { dotGraph, jsonGraph, mermaidGraph } from '../reports/graphs';
import { print, tell } from '../terminal';

export interface GraphOptions extends ProjectOptions, BaselineOptions {
  readonly format: 'dot' | 'mermaid' | 'json';
}

const FORMATS = { dot: dotGraph, mermaid: mermaidGraph, json: jsonGraph };

export function graph(folder: string, options: GraphOptions): Status {
  const project = openProject(moduleNamed(folder), options);
  const drawn = withProgress(drawing(project, options), () => 'Working out the graph');
  print(FORMATS[options.format](drawn, new Places(project)));
  if (
    project.workspace
      .root(project.directory)
      .graph.modules()
      .some(({ module }) => module.damaged)
  ) {
    tell('Some files have syntax errors, so the graph may be incomplete. plansight check lists them.');
  }
  return FINE;
}

function* drawing(project: Project, options: GraphOptions): Work<DependencyGraph> {
  const root = project.workspace.root(project.directory);
  const baseline = openBaseline(project, options)?.baseline;
  return yield* dependencyGraph(root, baseline && (yield* predict(yield* baseline.plan(root))));
}
