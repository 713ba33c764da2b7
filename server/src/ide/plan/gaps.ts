import { inOrder, type Node } from '../../plan/node';
import type { PlanError, Prediction } from '../../plan/prediction';

/** Where the prediction is incomplete: modules that we cannot see, and expressions past one of our limits. */
export function gapsOf({ plan, problems }: Prediction): PlanError[] {
  const isUsed = (node: Node): boolean => plan.resultsOf(node).some(({ expansion }) => expansion?.members.length !== 0);
  const unseen = inOrder(plan.graph.nodes().filter(({ declaration }) => declaration?.kind === 'call')).flatMap(
    (node) => {
      const { declaration: call, parent, address } = node;
      if (call?.kind !== 'call' || parent.child(call) || !isUsed(node)) return [];
      const { kind } = parent.target(call);
      // A local source that is not there is an error already.
      if (kind === 'missing') return [];
      const detail =
        kind === 'not-downloaded'
          ? 'It is not downloaded. Run "terraform get" to include it.'
          : 'Plansight cannot follow its source.';
      return [{ summary: `The resources of ${address} are left out`, detail, span: call.header }];
    },
  );
  const limits = problems.filter(({ kind }) => kind === 'limit');
  return [...unseen, ...new Map(limits.map((problem) => [problem.site.node, problem])).values()];
}
