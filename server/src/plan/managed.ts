import { changesBetween, inheritedBetween, remarkedBetween } from '../providers/planning/changes';
import type { Difference } from '../providers/planning/difference';
import type { Moment } from '../providers/planning/draft';
import { ignoringChanges } from '../providers/planning/ignore-changes';
import { plannedObject } from '../providers/planning/planned-object';
import type { Span } from '../syntax/span';
import { compare } from '../values/compare';
import type { Type } from '../values/type';
import { containsMaybe, maybeOf, unknownOf, type Value } from '../values/value';
import { addressCovers, keyText } from './address';
import { causedBy, type ResourceEvent } from './cause';
import { carriedOver, importInto, keepingUndecided, ownPrior, remarkedObject } from './priors';
import type { Subject } from './resource';
import { type Action, type Change, existenceOf } from './results';
import { isAsApplied } from './scenario';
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
    return change(subject, { ...UNCHANGED, config: prior.config, prior }, () => prior.after);
  }
  const prior = priors.get(keyText(subject.site.member.key));
  const carried = prior && carriedOver(subject, prior);
  if (carried) return planExisting(subject, carried);
  if (prior) {
    // What a provider makes of an object of another type is its own affair.
    const facts = { ...UNCHANGED, action: 'update', doubt: 'facts', config: subject.config, prior } as const;
    return change(subject, facts, () => plannedValue(subject, 'update', subject.config, 'facts'));
  }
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
  if (imported?.object) return Object.assign(planExisting(subject, imported.object), { importId: imported.id });
  // Nothing that is new is replaced, but an entry that names no instance still fails the plan.
  firedTrigger(subject);
  const doubt = imported || mayExist ? 'facts' : undefined;
  const action = imported?.isCertain ? 'update' : 'create';
  const facts = { ...UNCHANGED, action, doubt, surelyPending: !doubt, config, importId: imported?.id } as const;
  return change(subject, facts, () => plannedValue(subject, 'create', config, doubt));
}

function planExisting(subject: Subject, prior: Prior): Change {
  const { evaluation, node, site, address, facts } = subject;
  const { scenario } = evaluation.plan;
  const { lifecycle } = node.declaration;
  const wanted = ignoringChanges(facts.schema?.block, prior.config, subject.config, lifecycle.ignoreChanges);
  const config = containsMaybe(wanted) && isAsApplied(scenario, node) ? keepingUndecided(prior.config, wanted) : wanted;
  const isInheriting = prior.stored !== undefined && lifecycle.ignoreChanges !== 'all';
  const seenByProvider = [
    ...changesBetween(facts, prior.config, config),
    ...(isInheriting ? inheritedBetween(facts, prior.config, prior.providerConfig, subject.providerConfig) : []),
  ];
  const differences = seenByProvider.length > 0 ? seenByProvider : remarkedBetween(facts, prior.config, config);
  const isNamed = (addresses: readonly string[] | undefined) =>
    addresses?.some((named) => addressCovers(named, address));
  const isRequested = scenario.kind === 'applied' && isNamed(scenario.replace);
  const isTouched = scenario.kind === 'touched' || (scenario.kind === 'applied' && isNamed(scenario.change));
  const trigger = firedTrigger(subject);
  const mayBeOthers =
    prior.stored &&
    (prior.stored.isDoubtful || compare(symbolicKeys(prior.stored.site), symbolicKeys(site)) !== 'same') &&
    !isAsApplied(scenario, node);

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
    if (seenByProvider.length > 0) return plannedValue(subject, 'update', config, doubt, prior);
    return differences.length > 0 ? remarkedObject(subject, prior, config) : prior.after;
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
