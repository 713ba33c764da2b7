import { asksFor } from '../providers/planning/identity';
import type { ResourceNode } from './node';
import type { Plan } from './plan';
import type { Change } from './results';

/** The instance of one of these resources that a data source looks up. The plan must be one in which they exist. */
export function lookedUp(plan: Plan, read: Change, resources: readonly ResourceNode[]): Change | undefined {
  const { declaration } = read.site.node;
  if (declaration?.kind !== 'resource') return undefined;
  const question = { type: declaration.type.text, config: read.config };
  return resources
    .filter((node) => node.declaration.type.text === question.type)
    .flatMap((node) => plan.changesOf(node))
    .find((change) => asksFor(question, { type: question.type, object: change.prior?.after ?? change.after }));
}
