import { type Difference, differencesBetween } from '../providers/planning/difference';
import type { Moment } from '../providers/planning/draft';
import { ignoringChanges } from '../providers/planning/ignore-changes';
import { importedObject } from '../providers/planning/imported-object';
import { plannedObject } from '../providers/planning/planned-object';
import type { Span } from '../syntax/span';
import { compare } from '../values/compare';
import { settle } from '../values/settle';
import type { Type } from '../values/type';
import { maybeOf, opaqueOf, unknownOf, type Value } from '../values/value';
import { addressCovers, keyText } from './address';
import { causedBy, type ResourceEvent } from './cause';
import { importsInto } from './links';
import type { Subject } from './resource';
import { type Action, type Change, existenceOf } from './results';
import { type Prior, symbolicKeys } from './state';
import { firedTrigger } from './triggers';

type Doubt = Change['doubt'];
type Facts = Omit<Change, 'site' | 'address' | 'after'>;

/** Decides what a plan does with one instance of a managed resource. `priors` are a baseline's objects, by key. */
export function planManaged(subject: Subject, priors: ReadonlyMap<string, Prior> | undefined): Change {
  const { scenario } = subject.evaluation.plan;
  if (scenario.kind === 'first') return planNew(subject, false);
  if (!priors) {
    const prior = ownPrior(subject);
    if (scenario.kind !== 'state') return planExisting(subject, prior);
    return change(subject, { ...UNCHANGED, config: prior.config }, () => prior.after);
  }
  const prior = priors.get(keyText(subject.site.member.key));
  if (prior) return planExisting(subject, prior);
  // Keys that we cannot see, on either side, may turn out to be the same.
  const baseline = scenario.kind === 'applied' ? scenario.baseline : undefined;
  return planNew(
    subject,
    (subject.address.includes('[*]') && priors.size > 0) || baseline?.mayHaveOthers(subject.node) === true,
  );
}

const UNCHANGED = {
  action: 'no-op',
  doubt: undefined,
  surelyPending: false,
  reason: undefined,
  differences: [],
} as const;

/** The planned object is worked out only if something asks for it. */
function change({ site, address }: Subject, facts: Facts, plan: () => Value): Change {
  let after: Value | undefined;
  return {
    site,
    address,
    ...facts,
    get after() {
      return (after ??= plan());
    },
  };
}

/** Without a baseline, the state is what applying this very text left: all that is unknown now had some value then. */
function ownPrior({ facts, address, providerConfig, config: written }: Subject): Prior {
  const config = settle(written, address);
  const computed = (type: Type, path: string): Value => opaqueOf(type, `${address}.${path}`);
  let after: Value | undefined;
  return {
    config,
    get after() {
      return (after ??= plannedObject({ ...facts, moment: 'state', config, providerConfig, computed }));
    },
  };
}

function plannedValue(subject: Subject, event: ResourceEvent, config: Value, doubt: Doubt, prior?: Prior): Value {
  const causes = causedBy(subject.node, event);
  const condition = typeof doubt === 'object' ? doubt : undefined;
  const computed = (type: Type): Value => (doubt ? maybeOf(type, causes, condition) : unknownOf(type, causes));
  const moment: Moment = event === 'update' ? 'update' : 'create';
  return plannedObject({ ...subject.facts, moment, config, providerConfig: subject.providerConfig, computed, prior });
}

function planNew(subject: Subject, mayExist: boolean): Change {
  const { config } = subject;
  const imported = importInto(subject);
  const object = imported?.isCertain ? importedObject(subject.facts, imported.id) : undefined;
  if (object) return Object.assign(planExisting(subject, object), { importId: imported?.id });
  const doubt = imported || mayExist ? 'facts' : undefined;
  const action = imported?.isCertain ? 'update' : 'create';
  const facts = { ...UNCHANGED, action, doubt, surelyPending: !doubt, config, importId: imported?.id } as const;
  return change(subject, facts, () => plannedValue(subject, 'create', config, doubt));
}

function importInto({ evaluation, node, address }: Subject): { id: Value; isCertain: boolean } | undefined {
  const imports = importsInto(node).flatMap((block) => evaluation.read(block, evaluation.plan.root).imports ?? []);
  const found =
    imports.find((one) => one.address === address) ?? imports.find((one) => !one.address || address.includes('[*]'));
  return found && { id: found.id, isCertain: found.address === address };
}

function planExisting(subject: Subject, prior: Prior): Change {
  const { evaluation, node, site, address, facts } = subject;
  const { scenario } = evaluation.plan;
  const { lifecycle } = node.declaration;
  const config = ignoringChanges(prior.config, subject.config, lifecycle.ignoreChanges);
  const differences = differencesBetween(facts.schema, prior.config, config);
  const isNamed = (addresses: readonly string[] | undefined) =>
    addresses?.some((named) => addressCovers(named, address));
  const isRequested = scenario.kind === 'applied' && isNamed(scenario.replace);
  const isTouched = scenario.kind === 'touched' || (scenario.kind === 'applied' && isNamed(scenario.change));
  const trigger = firedTrigger(subject);
  const mayBeOthers =
    prior.stored &&
    (prior.stored.isDoubtful || compare(symbolicKeys(prior.stored.site), symbolicKeys(site)) !== 'same');

  const replacing = differences.filter(({ replacement }) => replacement !== 'no');
  const isForced = isRequested || (trigger && !trigger.doubt);
  const isReplaced = isForced || replacing.some(({ doubt, replacement }) => !doubt && replacement === 'yes');
  const surelyPending = Boolean(isReplaced || isTouched || differences.some(({ doubt }) => !doubt));
  let action: Action = surelyPending || differences.length > 0 ? 'update' : 'no-op';
  let doubt: Doubt = surelyPending || action === 'no-op' ? undefined : firstCondition(differences);
  if (isReplaced) action = 'replace';
  else if (replacing.length > 0 || trigger) {
    action = 'replace';
    doubt = trigger?.doubt ?? firstCondition(replacing.filter(({ replacement }) => replacement === 'yes'));
  } else if (mayBeOthers) {
    action = action === 'no-op' ? 'create' : action;
    doubt = 'facts';
  }
  if (isReplaced && lifecycle.preventDestroy && existenceOf(site) === 'certain') refuseToDestroy(subject);
  const reason =
    trigger && !trigger.doubt
      ? 'replace_by_triggers'
      : isRequested
        ? 'replace_by_request'
        : 'replace_because_cannot_update';
  const known: Facts = {
    action,
    doubt,
    surelyPending,
    reason: action === 'replace' ? reason : undefined,
    config,
    prior,
    differences,
    trigger,
  };
  return change(subject, known, () => {
    // A replacement is planned afresh, from what is written, whatever is ignored.
    if (action === 'replace') return plannedValue(subject, 'replace', isReplaced ? subject.config : config, doubt);
    if (action === 'create') return plannedValue(subject, 'create', config, doubt);
    return differences.length > 0 ? plannedValue(subject, 'update', config, doubt, prior) : prior.after;
  });
}

const firstCondition = (differences: readonly Difference[]): Span | 'facts' =>
  differences.map(({ doubt }) => doubt).find((doubt) => typeof doubt === 'object') ?? 'facts';

function refuseToDestroy({ evaluation, node, site, address }: Subject): void {
  evaluation.problems.push({
    kind: 'prevent-destroy',
    ...cannotBeDestroyed(address),
    span: node.declaration.header,
    site,
  });
}

export const cannotBeDestroyed = (address: string): { summary: string; detail: string } => ({
  summary: 'Instance cannot be destroyed',
  detail: `${address} has lifecycle.prevent_destroy set, but this plan would destroy it.`,
});
