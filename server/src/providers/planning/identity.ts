import { posix } from 'node:path';
import { compare } from '../../values/compare';
import { STRING } from '../../values/type';
import { boolOf, FALSE, mapValue, stringOf, type Value } from '../../values/value';
import { memberOf } from './draft';

/** Arguments that pick out one object, where a data source and a resource both have them. */
const IDENTIFYING = new Set([
  ...['id', 'arn', 'self_link', 'name', 'filename', 'bucket', 'tags', 'cidr_block'],
  ...['account_id', 'secret_id', 'dataset_id', 'table_id', 'repository_id', 'role_id'],
  ...['function_name', 'cluster_name', 'cluster_identifier', 'replication_group_id', 'key_name', 'display_name'],
]);

/** Arguments that say where a name holds, and that come from the provider block if they are left out. */
const INHERITED = ['project', 'region', 'zone', 'namespace'];
/** Arguments that narrow a lookup to one place. A lookup without them searches everywhere. */
const NARROWING = ['location', 'resource_group_name', 'vpc_id'];

/** A data source that does not look up a resource of its own type by arguments of the same names. */
interface Translation {
  readonly finds?: string;
  /** The argument of the data source that identifies the object, and that of the resource which it must equal. */
  readonly by?: readonly [asked: string, had: string];
}

const TRANSLATIONS = new Map<string, Translation>([
  ['local_file', { finds: 'local_sensitive_file' }],
  ['local_sensitive_file', { finds: 'local_file' }],
  ['aws_acm_certificate', { by: ['domain', 'domain_name'] }],
  ['aws_alb', { finds: 'aws_lb' }],
  ['aws_db_instance', { by: ['db_instance_identifier', 'identifier'] }],
  ['aws_ecs_cluster', { by: ['cluster_name', 'name'] }],
  ['aws_ecs_task_definition', { by: ['task_definition', 'family'] }],
  ['aws_iam_group', { by: ['group_name', 'name'] }],
  ['aws_iam_openid_connect_provider', { by: ['url', 'url'] }],
  ['aws_iam_user', { by: ['user_name', 'name'] }],
  ['aws_kms_key', { finds: 'aws_kms_alias', by: ['key_id', 'name'] }],
  ['aws_lb', { finds: 'aws_alb' }],
  ['aws_secretsmanager_secret_version', { finds: 'aws_secretsmanager_secret', by: ['secret_id', 'name'] }],
  ['google_project', { by: ['project_id', 'project_id'] }],
  ['google_secret_manager_secret_version', { finds: 'google_secret_manager_secret', by: ['secret', 'secret_id'] }],
]);

/** The arguments that the names of AWS's filters stand for. */
const FILTERS = new Map([
  ['name', 'name'],
  ['group-name', 'name'],
  ['vpc-id', 'vpc_id'],
  ['cidr', 'cidr_block'],
  ['cidr-block', 'cidr_block'],
]);

/** Types whose resource takes over something that exists already, or whose data source makes what it describes. */
const NEVER = /^(aws_default_|azurerm_subscription$|google_project_service$|archive_file$)/;

const unversioned = (type: string): string => type.replace(/^(kubernetes_.*)_v\d$/, '$1');

const findsOne = (dataType: string, resourceType: string): boolean =>
  !NEVER.test(resourceType) &&
  (unversioned(dataType) === unversioned(resourceType) || TRANSLATIONS.get(dataType)?.finds === resourceType);

/** Such a data source gives a list, which may be empty, where one that finds one object would fail. */
export const findsMany = (dataType: string, resourceType: string): boolean =>
  [`${resourceType}s`, `${resourceType}es`, `${resourceType}_ids`, resourceType.replace(/y$/, 'ies')].includes(
    dataType,
  ) && dataType !== resourceType;

const pairs = new Map<string, Map<string, boolean>>();

/** Every keystroke asks this of every pair of types in use. */
export function finds(dataType: string, resourceType: string): boolean {
  let answers = pairs.get(dataType);
  if (!answers) pairs.set(dataType, (answers = new Map()));
  let answer = answers.get(resourceType);
  if (answer === undefined)
    answers.set(resourceType, (answer = findsOne(dataType, resourceType) || findsMany(dataType, resourceType)));
  return answer;
}

/** Such a data source gives a list of objects of any of its provider's types. */
export const searchesAll = (dataType: string, resourceType: string): boolean =>
  dataType === 'azurerm_resources' && resourceType.startsWith('azurerm_');

export interface Question {
  readonly type: string;
  readonly config: Value;
  readonly providerConfig: Value | undefined;
}

type Criteria = Map<string, { readonly value: Value; readonly argument: string }>;

/**
 * The argument by which a data source asks for this very object, if it does. The object may be a sparse configuration.
 * Whatever else both have must agree.
 */
export function askedBy({ type, config, providerConfig }: Question, object: Value): string | undefined {
  const [asked, had] = [criteriaOf(config), criteriaOf(object)];
  const [key, theirKey] = TRANSLATIONS.get(type)?.by ?? [];
  const translated = theirKey && had.get(theirKey);
  if (key && translated) had.set(key, translated);
  if (type === 'aws_route53_zone') {
    // A public and a private zone often have one name.
    if (!asked.has('private_zone')) asked.set('private_zone', { value: FALSE, argument: 'private_zone' });
    had.set('private_zone', { value: boolOf(itemsOf(memberOf(object, 'vpc')).length > 0), argument: 'vpc' });
  }
  if (!memberOf(object, 'id') && !isSamePlace(asked, had, providerConfig)) return undefined;
  const identifies = (name: string): boolean => name === key || IDENTIFYING.has(name);
  const agrees = [...asked].every(([name, { value }]) => {
    const theirs = had.get(name);
    return theirs ? matches(name, value, theirs.value) : !identifies(name) && name !== 'filter';
  });
  return agrees ? [...asked].find(([name]) => identifies(name))?.[1].argument : undefined;
}

/** What only one side says must be what the other inherits. */
function isSamePlace(asked: Criteria, had: Criteria, providerConfig: Value | undefined): boolean {
  const isInherited = (name: string): boolean => {
    const [written, inherited] = [asked.get(name) ?? had.get(name), memberOf(providerConfig, name)];
    return written !== undefined && inherited !== undefined && compare(written.value, inherited) === 'same';
  };
  return (
    INHERITED.every((name) => asked.has(name) === had.has(name) || isInherited(name)) &&
    NARROWING.every((name) => had.has(name) || !asked.has(name))
  );
}

/** The arguments of either side by name, with Kubernetes' `metadata` and AWS's filters brought to the top. */
function criteriaOf(object: Value): Criteria {
  const written = object.kind === 'object' ? [...object.entries].filter(([, value]) => value.kind !== 'null') : [];
  const criteria: Criteria = new Map(written.map(([argument, value]) => [argument, { value, argument }]));
  const [metadata] = itemsOf(memberOf(object, 'metadata'));
  for (const name of ['name', 'namespace']) {
    const value = memberOf(metadata, name);
    if (value) criteria.set(name, { value, argument: 'metadata' });
  }
  criteria.delete('metadata');
  const pattern = memberOf(object, 'name_regex');
  if (pattern?.kind === 'string')
    criteria.set('name', { value: stringOf(pattern.value.replace(/^\^|\$$/g, '')), argument: 'name_regex' });
  const filters = filtersOf(itemsOf(memberOf(object, 'filter')));
  if (!filters || [...filters.keys()].some((name) => criteria.has(name))) return criteria;
  for (const [name, value] of filters) criteria.set(name, { value, argument: 'filter' }).delete('filter');
  return criteria;
}

/** Undefined unless each filter asks for one value of an argument or a tag. */
function filtersOf(blocks: readonly Value[]): Map<string, Value> | undefined {
  const [filters, tags] = [new Map<string, Value>(), new Map<string, Value>()];
  for (const block of blocks) {
    const [name, [value, ...others]] = [memberOf(block, 'name'), itemsOf(memberOf(block, 'values'))];
    if (name?.kind !== 'string' || !value || others.length > 0) return undefined;
    const argument = FILTERS.get(name.value);
    if (argument) filters.set(argument, value);
    else if (name.value.startsWith('tag:')) tags.set(name.value.slice('tag:'.length), value);
    else return undefined;
  }
  return tags.size > 0 ? filters.set('tags', mapValue(STRING, tags)) : filters;
}

const itemsOf = (value: Value | undefined): readonly Value[] => (value && 'items' in value ? value.items : []);

function matches(name: string, asked: Value, had: Value): boolean {
  if (name === 'tags' && asked.kind === 'map') {
    return (
      asked.entries.size > 0 &&
      [...asked.entries].every(([key, value]) => matches('', value, memberOf(had, key) ?? had))
    );
  }
  // The last dot of a domain name is optional.
  const plain = (value: Value): Value =>
    value.kind !== 'string'
      ? value
      : stringOf(name === 'filename' ? posix.normalize(value.value) : value.value.replace(/\.$/, ''));
  return compare(plain(asked), plain(had)) === 'same';
}
