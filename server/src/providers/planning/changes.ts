import { causesIn } from '../../values/causes';
import { compare } from '../../values/compare';
import {
  deepMarks,
  isMapping,
  isSequence,
  NULL,
  objectValue,
  opaqueOf,
  SENSITIVE,
  TRUE,
  type Value,
  withoutMarksDeep,
} from '../../values/value';
import { isRetyped } from './built-in';
import { type Difference, differencesBetween } from './difference';
import { memberOf, type Request } from './draft';
import { plannedObject } from './planned-object';
import { INHERITED_SETTINGS } from './provider-defaults';

type Facts = Pick<Request, 'source' | 'type' | 'schema'>;

/** What a provider finds changed between two configurations. It never sees which values are sensitive. */
export function changesBetween(facts: Facts, before: Value, after: Value): Difference[] {
  if (before === after) return [];
  const [old, current] = [asProviderSees(facts, before), asProviderSees(facts, after)];
  const found = differencesBetween(facts.schema, old, current);
  if (facts.type === 'terraform_data') return [...found, ...retyped(old, current, found)];
  const triggers = TRIGGERS.get(facts.source);
  if (triggers === undefined || !addsOnlyNulls(memberOf(old, triggers), memberOf(current, triggers))) return found;
  return found.map((difference) =>
    difference.path[0] === triggers ? { ...difference, replacement: 'no' } : difference,
  );
}

/** By provider, the map that replaces its resources unless all that is new in it is null. */
const TRIGGERS = new Map([
  ['hashicorp/null', 'triggers'],
  ['hashicorp/random', 'keepers'],
]);

function addsOnlyNulls(before: Value | undefined, after: Value | undefined): boolean {
  const entriesOf = (map: Value | undefined) =>
    !map ? new Map<string, Value>() : isMapping(map) ? map.entries : undefined;
  const [old, current] = [entriesOf(before), entriesOf(after)];
  if (!old || !current || [...old.keys()].some((key) => !current.has(key))) return false;
  return [...current].every(([key, value]) => compare(old.get(key) ?? NULL, value) === 'same');
}

function asProviderSees({ source, schema }: Facts, written: Value): Value {
  const config = withoutMarksDeep(written);
  if (source !== 'hashicorp/random' || !schema?.block.attributes.has('numeric') || config.kind !== 'object')
    return config;
  // `number` is the old name of `numeric`, and each takes the other's value.
  const value = memberOf(config, 'numeric') ?? memberOf(config, 'number') ?? TRUE;
  return objectValue(new Map(config.entries).set('number', value).set('numeric', value));
}

function retyped(before: Value, after: Value, found: readonly Difference[]): Difference[] {
  return ['input', 'triggers_replace'].flatMap((name): Difference[] => {
    if (!isRetyped(before, after, name) || found.some(({ path }) => path[0] === name)) return [];
    return [{ path: [name], doubt: undefined, replacement: name === 'input' ? 'no' : 'yes', causes: [] }];
  });
}

/** Whether the same parts of two values are sensitive. */
export function isMarkedAlike(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b || !a || !b || !((deepMarks(a) | deepMarks(b)) & SENSITIVE)) return true;
  if ((a.marks | b.marks) & SENSITIVE) return !((a.marks ^ b.marks) & SENSITIVE);
  if (isMapping(a) && isMapping(b))
    return [...a.entries].every(([key, item]) => isMarkedAlike(item, b.entries.get(key)));
  if (isSequence(a) && isSequence(b)) return a.items.every((item, i) => isMarkedAlike(item, b.items[i]));
  return !((deepMarks(a) ^ deepMarks(b)) & SENSITIVE);
}

/** Terraform itself plans an update for a value that only becomes sensitive, or stops being so. */
export function remarkedBetween({ schema }: Facts, before: Value, after: Value): Difference[] {
  if (before === after || before.kind !== 'object' || after.kind !== 'object') return [];
  return [...after.entries].flatMap(([name, value]): Difference[] => {
    // An argument that is only now written out may have had that value all along.
    if (!before.entries.has(name) && value.kind !== 'null') return [];
    const { sensitive, writeOnly } = schema?.block.attributes.get(name) ?? {};
    if (sensitive || writeOnly || isMarkedAlike(before.entries.get(name) ?? NULL, value)) return [];
    // A nested block may have members that are sensitive whatever is written.
    const doubt = schema?.block.attributes.has(name) ? undefined : 'facts';
    return [{ path: [name], doubt, replacement: 'no', causes: [] }];
  });
}

/** What an edit of the `provider` block changes in a resource that takes values from it, such as default tags. */
export function inheritedBetween(
  facts: Facts,
  config: Value,
  before: Value | undefined,
  after: Value | undefined,
): Difference[] {
  if (before === after || (before && after && compare(before, after) === 'same')) return [];
  const plan = (providerConfig: Value | undefined): Value =>
    plannedObject({
      ...facts,
      moment: 'create',
      config,
      providerConfig,
      computed: (type, path) => opaqueOf(type, path),
    });
  const [old, current] = [plan(before), plan(after)];
  return [...(facts.schema?.block.attributes ?? [])].flatMap(([name, { replacement }]): Difference[] => {
    const [was, is] = [memberOf(old, name), memberOf(current, name)];
    if (INHERITED_SETTINGS.has(name) || memberOf(config, name) || was?.kind === 'maybe') return [];
    const verdict = compare(was ?? NULL, is ?? NULL);
    const doubt = verdict === 'different' ? undefined : 'facts';
    return verdict === 'same' ? [] : [{ path: [name], doubt, replacement, causes: causesIn(is ?? NULL) }];
  });
}
