import type { Module } from '../config/declarations';
import { isUnseenCall, Unedited } from '../plan/edit/unedited';
import { Graph, type Work } from '../plan/graph';
import { isData, type Node } from '../plan/node';
import { Plan } from '../plan/plan';
import { predict } from '../plan/prediction';
import type { Root } from '../plan/root';
import type { Scenario } from '../plan/scenario';
import { type Applied, apply, State } from '../plan/state';
import { readsFiles } from '../providers/planning/read-identity';
import type { Finding } from '../rules/rule';
import type { SourceFile } from '../syntax/tree';
import type { FileSystem } from './file-system';
import { Files } from './files';
import { editFindings } from './findings';
import { Store } from './store';
import type { Workspace } from './workspace';

type WhatIf = Omit<Extract<Scenario, { kind: 'applied' }>, 'kind' | 'baseline'>;

interface Kept {
  /** All that the state's addresses rest on. */
  readonly from: readonly unknown[];
  readonly state: State;
  readonly plan: Plan;
}

/** Another version of the workspace's files, at the same paths, that is taken to be applied. */
export class Baseline {
  private readonly store: Store;
  private readonly applied = new WeakMap<Root, Applied>();
  private readonly kept = new WeakMap<Root, Kept>();

  constructor(
    private readonly workspace: Workspace,
    system: FileSystem,
  ) {
    this.store = new Store(new Files(system, workspace.files), workspace.surroundings);
  }

  /** Today's text of a root, planned against this baseline. It follows edits, like the root's other plans. */
  *plan(root: Root, whatIf?: WhatIf): Work<Plan> {
    const { state, plan } = yield* this.current(root);
    return whatIf ? planAgainst(root, state, whatIf) : plan;
  }

  *findings(root: Root): Work<Finding[]> {
    yield* root.walk.run();
    if (isBroken(root.graph) || !(yield* this.differs(root))) return [];
    const { state, plan } = yield* this.current(root);
    if (isBroken(state.plan.graph)) return [];
    return yield* editFindings(this.workspace, root, yield* predict(plan), state);
  }

  /** False if every file that the root reads is as it was, so that there is nothing to predict. */
  *differs(root: Root): Work<boolean> {
    const texts = (files: readonly SourceFile[]): string[] => files.flatMap(({ path, text }) => [path, text]);
    if (!isSameList(texts(root.graph.variableFiles), texts(this.store.variableFiles(root.directory)))) return true;
    for (const module of new Set(root.graph.modules().map((place) => place.module))) {
      if (!isSameList(texts(module.files), texts(this.store.module(module.directory).files))) return true;
      yield;
    }
    // What a data source reads from files is looked at only by the plan of an edit.
    const readsUnseenFiles = [...root.walk.resources].some(
      (node) => isData(node) && readsFiles(node.declaration.type.text),
    );
    return readsUnseenFiles || this.workspace.sources.data.differsFrom(this.store.data);
  }

  private *current(root: Root): Work<Kept> {
    yield* root.graph.complete();
    const applied = yield* this.apply(root);
    const before = this.kept.get(root)?.state;
    const unedited = before?.plan === applied.plan ? before.unedited : new Unedited(root.graph, applied.plan);
    // No edge leads to a call that we cannot see into, so its users do not notice by themselves when it is edited.
    const editedCalls = unseenCalls(root.graph).filter((node) => !unedited.has(node));
    const from = [
      applied,
      ...editedCalls,
      ...addressingOf(root.graph, applied.plan.graph),
      ...requiredInputs(root.graph),
    ];
    let kept = this.kept.get(root);
    if (!kept || !isSameList(kept.from, from)) {
      const state = new State(applied, root.graph);
      this.kept.set(root, (kept = { from, state, plan: planAgainst(root, state) }));
    }
    return kept;
  }

  private *apply(root: Root): Work<Applied> {
    let applied = this.applied.get(root);
    // The user may choose other variable files, which hold for the baseline too.
    if (!applied || !isSameList(applied.plan.graph.variableFiles, this.store.variableFiles(root.directory))) {
      this.applied.set(root, (applied = yield* apply(new Graph(this.store, root.directory))));
    }
    return applied;
  }
}

/** With a renamed input, the first apply's values rest on another opaque value and cannot be shared. */
const planAgainst = (root: Root, baseline: State, whatIf?: WhatIf): Plan =>
  new Plan(
    root.graph,
    { kind: 'applied', baseline, ...whatIf },
    { twin: baseline.renamedInput ? undefined : root.first },
  );

const isBroken = (graph: Graph): boolean => graph.modules().some(({ module }) => module.damaged);

/** What moves objects: `moved` blocks, and a `count` that comes or goes. A new resource has no objects unless they are moved to it. */
function addressingOf(graph: Graph, before: Graph): unknown[] {
  const modulesOf = (of: Graph): Module[] => [...new Set(of.modules().map(({ module }) => module))];
  const modules = modulesOf(graph);
  const moves = modules.flatMap((module) => module.moves);
  const named = new Set([
    ...modulesOf(before).flatMap(({ resources }) => [...resources.keys()]),
    ...moves.map(({ to }) => to.resource?.address),
  ]);
  const resources = modules
    .flatMap((module) => [...module.resources.values()])
    .filter(({ address }) => named.has(address));
  return [...moves, ...resources.flatMap(({ address, repetition }) => [address, repetition?.kind])];
}

const unseenCalls = (graph: Graph): Node[] =>
  graph
    .modules()
    .flatMap((place) =>
      [...place.module.calls.values()].map(({ address }) => place.node(address)).filter(isUnseenCall),
    );

const requiredInputs = ({ root }: Graph): unknown[] =>
  [...root.module.variables.values()].filter((variable) => !variable.default);

const isSameList = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);
