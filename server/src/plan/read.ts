import { plannedObject } from '../providers/planning/planned-object';
import { type Answer, answerFromFiles, materialSettings, readsFiles } from '../providers/planning/read-identity';
import { conditionIn } from '../values/causes';
import type { Type } from '../values/type';
import {
  containsMaybe,
  containsUnknown,
  EPHEMERAL,
  maybeOf,
  opaqueOf,
  unknownOf,
  type Value,
  withMarks,
} from '../values/value';
import { causedBy, causesOf } from './cause';
import type { Waiting } from './pending';
import type { Subject } from './resource';
import type { Change } from './results';
import { isAsApplied } from './scenario';

/** Decides whether a data source is read during plan or during apply. An ephemeral resource is opened by the same rule. */
export function planRead(subject: Subject, { pending, waits }: Waiting): Change {
  const { node, site, address, facts, config, providerConfig } = subject;
  const causes = causedBy(node, 'read');
  const isUnknown = containsUnknown(config);
  const isSettled = (): boolean => causesOf(config).length === 0 && isAsApplied(subject.evaluation.plan.scenario, node);
  const isOpen = !isUnknown && containsMaybe(config) && !isSettled();
  const isDeferred = isUnknown || pending === 'yes';
  const condition = typeof pending === 'object' ? pending : isOpen ? conditionIn(config) : undefined;
  const mayBeDeferred = !isDeferred && (isOpen || pending !== 'no');
  const pendingValue = (type: Type): Value => (isDeferred ? unknownOf(type, causes) : maybeOf(type, causes, condition));
  const computed = isDeferred || mayBeDeferred ? pendingValue : answerTo(subject);
  const object = plannedObject({
    ...facts,
    config,
    providerConfig,
    computed,
    moment: isDeferred ? 'deferred' : 'read',
  });
  const isNested = node.declaration.check !== undefined;
  const isListed = (isDeferred || mayBeDeferred || isNested) && node.declaration.mode === 'data';
  const reason =
    isUnknown || (isOpen && pending === 'no')
      ? 'config_unknown'
      : pending === 'no'
        ? 'check_nested'
        : 'dependency_pending';
  return {
    site,
    address,
    action: isListed ? 'read' : 'no-op',
    doubt: mayBeDeferred ? (condition ?? 'facts') : undefined,
    surelyPending: isDeferred,
    reason: isListed ? `read_because_${reason}` : undefined,
    config,
    after: node.declaration.mode === 'ephemeral' ? withMarks(object, EPHEMERAL) : object,
    differences: [],
    waits,
  };
}

/** The same question gets the same answer: a read is identified by what it asks, and whom, not by where it is written. */
function answerTo({ evaluation: { plan }, facts: { type }, config, providerConfig }: Subject): Answer {
  const { graph, scenario } = plan;
  // Files matter only where two versions of them are compared.
  const isCompared = scenario.kind === 'state' || (scenario.kind === 'applied' && scenario.baseline !== undefined);
  const fromFiles =
    isCompared && readsFiles(type)
      ? answerFromFiles(type, config, graph.root.module.directory, graph.sources)
      : undefined;
  const question = [config, materialSettings(providerConfig)];
  return fromFiles ?? ((attribute, path) => opaqueOf(attribute, `read ${type}.${path}`, question));
}
