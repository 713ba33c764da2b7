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
import { preventsDestroy } from './prevent-destroy';
import { carriedOver, importInto, keepingUndecided, ownPrior, remarkedObject } from './priors';
import type { Subject } from './resource';
import { type Change, existenceOf } from './results';
import { isAsApplied } from './scenario';
import { type Prior, symbolicKeys } from './state';
import { firedTrigger, type Trigger } from './triggers';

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
  const { evaluation, node, site, facts } = subject;
  const { lifecycle } = node.declaration;
  const wanted = ignoringChanges(facts.schema?.block, prior.config, subject.config, lifecycle.ignoreChanges);
  const isSettled = containsMaybe(wanted) && isAsApplied(evaluation.plan.scenario, node);
  const config = isSettled ? keepingUndecided(prior.config, wanted) : wanted;
  const isInheriting = prior.stored !== undefined && lifecycle.ignoreChanges !== 'all';
  const seenByProvider = [
    ...changesBetween(facts, prior.config, config),
    ...(isInheriting ? inheritedBetween(facts, prior.config, prior.providerConfig, subject.providerConfig) : []),
  ];
  const differences = seenByProvider.length > 0 ? seenByProvider : remarkedBetween(facts, prior.config, config);
  const trigger = firedTrigger(subject);
  const verdict = verdictOn(subject, prior, differences, trigger);
  const { action, doubt } = verdict;
  if (
    action === 'replace' &&
    !doubt &&
    existenceOf(site) === 'certain' &&
    preventsDestroy(subject.evaluation.plan, node, site.instance)
  )
    refuseToDestroy(subject);
  return change(subject, { ...verdict, config, prior, differences, trigger }, () => {
    // A replacement is planned afresh, from what is written, whatever is ignored.
    if (action === 'replace') return plannedValue(subject, 'replace', doubt ? config : subject.config, doubt);
    if (action === 'create') return plannedValue(subject, 'create', config, doubt);
    if (seenByProvider.length > 0) return plannedValue(subject, 'update', config, doubt, prior);
    return differences.length > 0 ? remarkedObject(subject, prior, config) : prior.after;
  });
}

type Verdict = Pick<Change, 'action' | 'doubt' | 'surelyPending' | 'reason'>;

const replaced = (reason: string): Verdict => ({ action: 'replace', doubt: undefined, surelyPending: true, reason });

/** The most that may happen to an object that exists. */
function verdictOn(
  subject: Subject,
  prior: Prior,
  differences: readonly Difference[],
  trigger: Trigger | undefined,
): Verdict {
  const { scenario } = subject.evaluation.plan;
  const isNamedBy = (option: 'change' | 'replace'): boolean =>
    scenario.kind === 'applied' && (scenario[option] ?? []).some((named) => addressCovers(named, subject.address));
  const forcing = differences.filter(({ replacement }) => replacement === 'yes');
  if (trigger && !trigger.doubt) return replaced('replace_by_triggers');
  if (isNamedBy('replace')) return replaced('replace_by_request');
  if (forcing.some(({ doubt }) => !doubt)) return replaced('replace_because_cannot_update');

  const surelyPending = scenario.kind === 'touched' || isNamedBy('change') || differences.some(({ doubt }) => !doubt);
  if (trigger || differences.some(({ replacement }) => replacement !== 'no'))
    return {
      ...replaced('replace_because_cannot_update'),
      doubt: trigger?.doubt ?? firstCondition(forcing),
      surelyPending,
    };
  const action = surelyPending || differences.length > 0 ? 'update' : 'no-op';
  const other = otherInstances(subject, prior);
  if (other) return { action: action === 'no-op' ? other : action, doubt: 'facts', surelyPending, reason: undefined };
  const doubt = surelyPending || action === 'no-op' ? undefined : firstCondition(differences);
  return { action, doubt, surelyPending, reason: undefined };
}

/** What may happen if the keys that we cannot see are not those of the baseline. */
function otherInstances({ evaluation, node, site }: Subject, { stored }: Prior): 'create' | 'replace' | undefined {
  if (!stored) return undefined;
  const keys = symbolicKeys(site);
  if (stored.isDoubtful || containsMaybe(keys))
    return isAsApplied(evaluation.plan.scenario, node) ? undefined : 'create';
  // Some may come and others go.
  return compare(symbolicKeys(stored.site), keys) === 'same' ? undefined : 'replace';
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
