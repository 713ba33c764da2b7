import { posix } from 'node:path';
import { compare } from '../../values/compare';
import { mapValue, stringOf, type Value } from '../../values/value';
import { STRING } from '../../values/type';
import { memberOf } from './draft';

/** Arguments that pick out one object, where a data source and a resource both have them. */
const IDENTIFYING = new Set([
  'id',
  'arn',
  'self_link',
  'name',
  'filename',
  'bucket',
  'account_id',
  'secret_id',
  'dataset_id',
  'repository_id',
  'function_name',
  'cluster_name',
  'cluster_identifier',
  'cidr_block',
  'tags',
]);

/** Arguments that say where a name holds. One that only one side has may mean another place. */
const SCOPING = ['project', 'region', 'location', 'zone', 'namespace', 'resource_group_name', 'vpc_id'];

/** Data sources that look up resources of another type than their own. */
const ALSO_FINDS = new Map([
  ['local_file', ['local_sensitive_file']],
  ['local_sensitive_file', ['local_file']],
  ['aws_alb', ['aws_lb']],
  ['aws_lb', ['aws_alb']],
]);

/** Types whose resource takes over something that exists already, or whose names are not unique. */
const NEVER = /^(aws_default_|aws_route53_zone$|azurerm_subscription$|google_project_service$|archive_file$)/;

export const findsOne = (dataType: string, resourceType: string): boolean =>
  !NEVER.test(resourceType) &&
  (dataType === resourceType || (ALSO_FINDS.get(dataType)?.includes(resourceType) ?? false));

/** Such a data source gives a list, which may be empty, where one that finds one object would fail. */
export const findsMany = (dataType: string, resourceType: string): boolean =>
  [`${resourceType}s`, `${resourceType}es`, `${resourceType}_ids`, resourceType.replace(/y$/, 'ies')].includes(
    dataType,
  ) && dataType !== resourceType;

/**
 * The argument by which a data source's configuration asks for this very object, if it does. The object may be a sparse
 * configuration. Whatever else both have must agree.
 */
export function askedBy(question: Value, object: Value): string | undefined {
  const [asked, had] = [criteriaOf(question), criteriaOf(object)];
  const isSparse = !memberOf(object, 'id');
  if (isSparse && SCOPING.some((name) => asked.has(name) !== had.has(name))) return undefined;
  const shared = [...asked].flatMap(([name, value]) => {
    const theirs = had.get(name);
    return theirs ? [{ name, matches: matches(name, value, theirs) }] : [];
  });
  const isUnmet = [...asked.keys()].some((name) => (IDENTIFYING.has(name) || name === 'filter') && !had.has(name));
  if (isUnmet || shared.some(({ matches }) => !matches)) return undefined;
  const name = shared.find(({ name }) => IDENTIFYING.has(name))?.name;
  return name && (memberOf(question, name) ? name : memberOf(question, 'metadata') ? 'metadata' : 'filter');
}

/** The arguments of either side by name, with Kubernetes' `metadata` and AWS's filters on tags brought to the top. */
function criteriaOf(object: Value): Map<string, Value> {
  const criteria = new Map(
    object.kind === 'object' ? [...object.entries].filter(([, value]) => value.kind !== 'null') : [],
  );
  const [metadata] = itemsOf(criteria.get('metadata'));
  for (const name of ['name', 'namespace']) {
    const value = memberOf(metadata, name);
    if (value && value.kind !== 'null') criteria.set(name, value);
  }
  criteria.delete('metadata');
  const tags = itemsOf(criteria.get('filter')).map((filter) => {
    const [name, [value, ...others]] = [memberOf(filter, 'name'), itemsOf(memberOf(filter, 'values'))];
    return name?.kind === 'string' && name.value.startsWith('tag:') && value && others.length === 0
      ? ([name.value.slice(4), value] as const)
      : undefined;
  });
  if (tags.length > 0 && !criteria.has('tags') && tags.every((tag) => tag !== undefined)) {
    criteria.set('tags', mapValue(STRING, new Map(tags))).delete('filter');
  }
  return criteria;
}

const itemsOf = (value: Value | undefined): readonly Value[] => (value && 'items' in value ? value.items : []);

function matches(name: string, asked: Value, had: Value): boolean {
  if (name === 'tags' && asked.kind === 'map') {
    return (
      asked.entries.size > 0 &&
      [...asked.entries].every(([key, value]) => matches('', value, memberOf(had, key) ?? had))
    );
  }
  const plain = (value: Value): Value =>
    name === 'filename' && value.kind === 'string' ? stringOf(posix.normalize(value.value)) : value;
  return compare(plain(asked), plain(had)) === 'same';
}
