import { changesBetween } from '../providers/planning/changes';
import { memberOf } from '../providers/planning/draft';
import { importedObject } from '../providers/planning/imported-object';
import { movedFromNullResource, refusesObjectsOf, takesObjectsOf } from '../providers/planning/moved-object';
import { plannedObject } from '../providers/planning/planned-object';
import { settle } from '../values/settle';
import type { Type } from '../values/type';
import { containsMaybe, mapMembers, NOT_NULL, objectValue, opaqueOf, type Value } from '../values/value';
import { causesOf } from './cause';
import { partAt } from './edit/parts';
import { importsInto } from './links';
import type { Subject } from './resource';
import type { Prior } from './state';

/** Without a baseline, the state is what applying this very text left: all that is unknown now had some value then. */
export function ownPrior(subject: Subject): Prior {
  const { facts, address, providerConfig } = subject;
  const config = settle(subject.config, address);
  const imported = importInto(subject)?.object;
  const isKept =
    imported && changesBetween(facts, imported.config, config).every(({ replacement }) => replacement === 'no');
  const computed = (type: Type, path: string): Value =>
    (isKept && memberOf(imported.after, path)) ||
    opaqueOf(type, `${address}.${path}`, [], path === 'id' ? { refinements: NOT_NULL } : undefined);
  let after: Value | undefined;
  return {
    config,
    providerConfig,
    get after() {
      return (after ??= plannedObject({ ...facts, moment: 'state', config, providerConfig, computed }));
    },
  };
}

/** A configuration in which each part that we cannot decide, for no cause in this plan, is what the state has. */
export function keepingUndecided(old: Value | undefined, current: Value): Value {
  if (!old || !containsMaybe(current)) return current;
  if (
    causesOf(current).length === 0 &&
    (current.kind === 'maybe' || current.kind === 'opaque' || current.kind === 'set')
  )
    return old;
  return mapMembers(current, (member, key) => keepingUndecided(partAt(old, [key]), member));
}

export interface Imported {
  readonly id: Value;
  /** False if the block's key, or the instance's, is not known. */
  readonly isCertain: boolean;
  /** What the import gives, if the id alone tells. */
  readonly object: Prior | undefined;
}

export function importInto({ evaluation, node, address, facts }: Subject): Imported | undefined {
  const imports = importsInto(node).flatMap((block) => evaluation.read(block, evaluation.plan.root).imports ?? []);
  const exact = imports.find((one) => one.address === address);
  if (exact) return { id: exact.id, isCertain: true, object: importedObject(facts, exact.id) };
  const possible = imports.find((one) => !one.address || address.includes('[*]'));
  return possible && { id: possible.id, isCertain: false, object: undefined };
}

/** An object as its resource gets it after the moves. Undefined if it has changed its type in a way that we cannot follow. */
export function carriedOver({ evaluation, node, site, facts }: Subject, prior: Prior): Prior | undefined {
  const from = prior.stored?.node.declaration.type.text ?? facts.type;
  if (from === facts.type) return prior;
  if (takesObjectsOf(facts.type, from)) return { ...movedFromNullResource(facts, prior), stored: prior.stored };
  if (refusesObjectsOf(facts, from)) {
    const [summary, detail] = ['Unsupported move', `A ${facts.type} cannot take over the object of a ${from}.`];
    evaluation.problems.push({ kind: 'invalid-value', summary, detail, span: node.declaration.header, site });
  }
  return undefined;
}

/** The object in the state, with its arguments as sensitive as they are now. */
export function remarkedObject({ facts, providerConfig }: Subject, prior: Prior, config: Value): Value {
  if (prior.after.kind !== 'object') return prior.after;
  const computed = (type: Type, path: string): Value => opaqueOf(type, path);
  const fresh = plannedObject({ ...facts, moment: 'state', config, providerConfig, computed });
  const isArgument = (name: string): boolean =>
    memberOf(config, name) !== undefined && facts.schema?.block.attributes.has(name) === true;
  const entries = [...prior.after.entries].map(
    ([name, old]) => [name, (isArgument(name) && memberOf(fresh, name)) || old] as const,
  );
  return objectValue(new Map(entries));
}
