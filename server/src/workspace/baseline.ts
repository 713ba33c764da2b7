import { Graph, type Work } from '../plan/graph';
import { Plan } from '../plan/plan';
import { predict } from '../plan/prediction';
import type { Root } from '../plan/root';
import type { Scenario } from '../plan/scenario';
import { objectsAfterApply, State, type StoredPrior } from '../plan/state';
import type { Finding } from '../rules/rule';
import type { SourceFile } from '../syntax/tree';
import type { FileSystem } from './file-system';
import { Files } from './files';
import { editFindings } from './findings';
import { Store } from './store';
import type { Workspace } from './workspace';

type WhatIf = Omit<Extract<Scenario, { kind: 'applied' }>, 'kind' | 'baseline'>;

interface Applied {
  readonly graph: Graph;
  readonly objects: readonly StoredPrior[];
}

/** Another version of the workspace's files, at the same paths, that is taken to be applied. */
export class Baseline {
  private readonly store: Store;
  private readonly applied = new WeakMap<Root, Applied>();
  private readonly plans = new WeakMap<Root, { readonly from: readonly unknown[]; readonly plan: Plan }>();

  constructor(
    private readonly workspace: Workspace,
    system: FileSystem,
  ) {
    this.store = new Store(new Files(system, workspace.files), workspace.surroundings);
  }

  /** Today's text of a root, planned against this baseline. It follows edits, like the root's other plans. */
  *plan(root: Root, whatIf?: WhatIf): Work<Plan> {
    yield* root.graph.complete();
    const { objects } = yield* this.apply(root);
    const make = (): Plan =>
      new Plan(
        root.graph,
        { kind: 'applied', baseline: new State(objects, root.graph), ...whatIf },
        { twin: root.first },
      );
    if (whatIf) return make();
    const from = [objects, ...root.graph.modules().flatMap(({ module }) => module.moves)];
    let kept = this.plans.get(root);
    if (!kept || !isSameList(kept.from, from)) this.plans.set(root, (kept = { from, plan: make() }));
    return kept.plan;
  }

  *findings(root: Root): Work<Finding[]> {
    yield* root.walk.run();
    const isBroken = root.graph.modules().some(({ module }) => module.damaged);
    if (isBroken || !(yield* this.differs(root))) return [];
    const prediction = yield* predict(yield* this.plan(root));
    return yield* editFindings(this.workspace, root, prediction, (yield* this.apply(root)).graph);
  }

  /** False if every file that the root reads is as it was, so that there is nothing to predict. */
  *differs(root: Root): Work<boolean> {
    const texts = (files: readonly SourceFile[]): string[] => files.flatMap(({ path, text }) => [path, text]);
    if (!isSameList(texts(root.graph.variableFiles), texts(this.store.variableFiles(root.directory)))) return true;
    for (const module of new Set(root.graph.modules().map((place) => place.module))) {
      if (!isSameList(texts(module.files), texts(this.store.module(module.directory).files))) return true;
      yield;
    }
    return this.workspace.sources.data.differsFrom(this.store.data);
  }

  private *apply(root: Root): Work<Applied> {
    let applied = this.applied.get(root);
    // The user may choose other variable files, which hold for the baseline too.
    if (!applied || !isSameList(applied.graph.variableFiles, this.store.variableFiles(root.directory))) {
      const graph = new Graph(this.store, root.directory);
      applied = { graph, objects: yield* objectsAfterApply(graph) };
      this.applied.set(root, applied);
    }
    return applied;
  }
}

const isSameList = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);
