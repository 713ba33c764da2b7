import type { Resource } from '../config/declarations';
import { UNDECIDED, type Value } from '../values/value';
import { keyText } from './address';
import { holds } from './conditions';
import { decodeBody } from './decode';
import type { Evaluation } from './evaluation';
import { expand } from './expansion';
import { instancesValue } from './instances-value';
import { planManaged } from './managed';
import { joinAddress, type ResourceNode } from './node';
import { type Waiting, waiting } from './pending';
import { providerNode } from './provider-node';
import { planRead } from './read';
import { factsOf, type ResourceFacts } from './resource-facts';
import type { Change, Expansion, ModuleInstance, Result, Site } from './results';
import { isAsApplied } from './scenario';
import type { Prior } from './state';
import { readStaticFiles } from './static-files';
import { validatedObject } from './validate';
import { waitsOf } from './waits';

/** One instance of a resource, with its configuration evaluated. */
export interface Subject {
  readonly evaluation: Evaluation;
  readonly node: ResourceNode;
  readonly site: Site;
  readonly address: string;
  readonly facts: ResourceFacts;
  readonly config: Value;
  readonly providerConfig: Value | undefined;
  readonly expansion: Expansion;
}

export function evaluateResource(evaluation: Evaluation, resource: Resource): Result {
  const { plan, instance } = evaluation;
  const node = evaluation.node as ResourceNode;
  const expansion = expand(evaluation, resource.repetition);
  evaluation.pure = false;
  readStaticFiles(evaluation, resource, expansion.members.length > 0);
  const baseline = plan.scenario.kind === 'applied' && resource.mode === 'managed' ? plan.scenario.baseline : undefined;
  const priors = baseline?.objectsOf(instance, resource);
  const changes: Change[] = [];
  const planMember = expansion.members.length > 0 ? planner(evaluation, node, expansion, priors) : undefined;
  for (const member of expansion.members) {
    const change = planMember?.(evaluation.site(member));
    if (change) changes.push(change);
  }
  const claimed = priors && new Set(expansion.members.map(({ key }) => keyText(key)));
  const orphans = priors && [...priors].filter(([key]) => !claimed?.has(key)).map(([, prior]) => prior);
  if (changes.length > 0 && plan.scenario.kind === 'applied') evaluation.ask(() => isAsApplied(plan.scenario, node));
  const isWhole = changes.length === expansion.members.length;
  return evaluation.result(isWhole ? valueOfChanges(expansion, changes) : UNDECIDED, { expansion, changes, orphans });
}

/** A resource that nothing refers to never needs its planned object. */
const valueOfChanges = (expansion: Expansion, changes: readonly Change[]) => (): Value =>
  instancesValue(
    expansion,
    changes.map((change) => change.after),
  );

const isSameList = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

const isSameWaiting = (a: Waiting, b: Waiting): boolean =>
  a.pending === b.pending &&
  a.waits.length === b.waits.length &&
  a.waits.every(({ wait, certain, pending }, i) => {
    const other = b.waits[i];
    return (
      other?.wait.span === wait.span &&
      other.certain === certain &&
      isSameList(other.pending, pending) &&
      isSameList(other.wait.resources, wait.resources)
    );
  });

/** Works out once what all the instances share, and gives the function that plans one. */
export function planner(
  evaluation: Evaluation,
  node: ResourceNode,
  expansion: Expansion,
  priors?: ReadonlyMap<string, Prior>,
): (site: Site) => Change | undefined {
  const { plan, instance, validating } = evaluation;
  const { mode, lifecycle, config: body } = node.declaration;
  const facts = factsOf(plan.graph, node);
  const providerConfig = validating ? undefined : providerConfigOf(evaluation, node);
  const waits: Waiting =
    mode === 'data' && !validating
      ? evaluation.ask(() => waiting(plan, instance, waitsOf(plan.graph, node)), isSameWaiting)
      : { pending: 'no', waits: [] };
  return (site) => {
    const scope = evaluation.scope(site);
    if (!holds(evaluation, lifecycle.preconditions, scope, 'Resource precondition failed')) return undefined;
    const config = decodeBody(evaluation, scope, body, facts.schema?.block, facts.source);
    const address = joinAddress(instance.address, node.name + keyText(site.member.key));
    const subject = { evaluation, node, site, address, facts, config, providerConfig, expansion };
    const change = validating
      ? undefined
      : mode === 'managed'
        ? planManaged(subject, priors)
        : planRead(subject, waits);
    if (lifecycle.postconditions.length === 0 && !validating) return change;
    const self = evaluation.scope(site, change?.after ?? validatedObject(plan.graph, node));
    holds(evaluation, lifecycle.postconditions, self, 'Resource postcondition failed');
    // Provisioners run during apply, so only what `terraform validate` finds in them can fail a plan.
    for (const block of validating ? node.declaration.provisioners : []) {
      for (const { value } of block.body.attributes) evaluation.evaluate(value, self);
    }
    return change;
  };
}

function providerConfigOf(evaluation: Evaluation, node: ResourceNode): Value | undefined {
  const provider = providerNode(node.parent, node.declaration.provider);
  let instance: ModuleInstance | undefined = evaluation.instance;
  while (instance && instance.place !== provider?.parent) instance = instance.caller;
  return provider && instance && evaluation.take(provider, instance);
}
