import { askedBy, finds, type Question } from '../providers/planning/identity';
import { isResource, type ResourceNode } from './node';
import type { Plan } from './plan';
import { providerNode } from './provider-node';
import type { Change } from './results';

export interface Lookup {
  /** The instance that is looked up. */
  readonly found: Change;
  /** The data source's argument that names it. */
  readonly argument: string;
}

/** Another configuration of a provider may well be another account or region. */
export const sharesProvider = (a: ResourceNode, b: ResourceNode): boolean =>
  providerNode(a.parent, a.declaration.provider) === providerNode(b.parent, b.declaration.provider);

export function questionOf(plan: Plan, { parent, declaration }: ResourceNode, { config }: Change): Question {
  const provider = providerNode(parent, declaration.provider);
  return { type: declaration.type.text, config, providerConfig: provider && plan.resultsOf(provider)[0]?.value };
}

/** The instance of one of these managed resources that a data source looks up. */
export function lookupOf(plan: Plan, read: Change, resources: Iterable<ResourceNode>): Lookup | undefined {
  const { node: data } = read.site;
  if (!isResource(data)) return undefined;
  for (const node of resources) {
    if (!finds(data.declaration.type.text, node.declaration.type.text) || !sharesProvider(data, node)) continue;
    const question = questionOf(plan, data, read);
    for (const found of plan.changesOf(node)) {
      const argument = askedBy(question, found.config) ?? (found.prior && askedBy(question, found.prior.after));
      if (argument) return { found, argument };
    }
  }
  return undefined;
}
