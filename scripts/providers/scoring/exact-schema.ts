/** Scores a table against what the built provider says of itself, in `terraform providers schema -json`. */
import { CONFIGURATION_KEY, type Body, type Entry, type Member } from '../../../server/src/providers/table-format';
import { Tally } from './tally';

type TypeJson = string | readonly [string, TypeJson | Readonly<Record<string, TypeJson>>];

interface ExactAttribute {
  readonly type?: TypeJson;
  readonly nested_type?: ExactBlock & { readonly nesting_mode: string };
  readonly required?: boolean;
  readonly optional?: boolean;
  readonly computed?: boolean;
  readonly sensitive?: boolean;
  readonly write_only?: boolean;
}

interface ExactNestedBlock {
  readonly nesting_mode: string;
  readonly block: ExactBlock;
  readonly min_items?: number;
  readonly max_items?: number;
}

interface ExactBlock {
  readonly attributes?: Readonly<Record<string, ExactAttribute>>;
  readonly block_types?: Readonly<Record<string, ExactNestedBlock>>;
}

export type ExactSchemas = Record<string, { readonly block: ExactBlock }>;

export interface ExactProvider {
  readonly provider?: { readonly block: ExactBlock };
  readonly resource_schemas?: ExactSchemas;
  readonly data_source_schemas?: ExactSchemas;
  readonly ephemeral_resource_schemas?: ExactSchemas;
}

export const RIGHT_FLAGS = 'attributes with the right flags';
export const MEMBERS_REAL = 'our members that exist';

export function scoreAgainstExact(entries: readonly Entry[], exact: ExactProvider): Tally {
  const tally = new Tally();
  const ours = new Map(entries.map(({ key, body }) => [key, body]));
  const sections = {
    managed: exact.resource_schemas,
    data: exact.data_source_schemas,
    ephemeral: exact.ephemeral_resource_schemas,
  };
  for (const [mode, schemas] of Object.entries(sections)) {
    for (const [name, { block }] of Object.entries(schemas ?? {})) {
      const key = `${mode} ${name}`;
      tally.count('types found', ours.has(key), key);
      scoreBlock(tally, key, ours.get(key), block);
    }
  }
  if (exact.provider) scoreBlock(tally, CONFIGURATION_KEY, ours.get(CONFIGURATION_KEY), exact.provider.block);
  return tally;
}

function scoreBlock(tally: Tally, path: string, body: Body | undefined, exact: ExactBlock): void {
  const members = new Map(body?.members.map((member) => [member.name, member]));
  const same = (measure: string, name: string, ours: string | undefined, theirs: string) =>
    tally.count(measure, ours === theirs, `${path}.${name} is ${abridged(theirs)}, not ${abridged(ours ?? 'absent')}`);

  for (const [name, attribute] of Object.entries(exact.attributes ?? {})) {
    const member = members.get(name);
    const nested = attribute.nested_type;
    same(RIGHT_FLAGS, name, member && ourFlags(member), exactFlags(attribute));
    if (nested) same('attributes with the right type', name, member && nestingOf(member), nested.nesting_mode);
    else
      same('attributes with the right type', name, member && ourType(member), exactType(attribute.type ?? 'dynamic'));
    if (nested) scoreBlock(tally, `${path}.${name}`, member?.body, nested);
  }
  for (const [name, nested] of Object.entries(exact.block_types ?? {})) {
    const member = members.get(name);
    const ours =
      member?.element === 'block' ? `${nestingOf(member)} ${member.minItems ?? 0}..${member.maxItems ?? 0}` : undefined;
    same(
      'blocks with the right nesting and limits',
      name,
      ours,
      `${nested.nesting_mode} ${nested.min_items ?? 0}..${nested.max_items ?? 0}`,
    );
    scoreBlock(tally, `${path}.${name}`, member?.body, nested.block);
  }
  for (const name of members.keys()) {
    const real = Object.hasOwn(exact.attributes ?? {}, name) || Object.hasOwn(exact.block_types ?? {}, name);
    tally.count(MEMBERS_REAL, real, `${path}.${name}`);
  }
}

function abridged(text: string): string {
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

function nestingOf(member: Member): string {
  return member.collections[0] ?? 'single';
}

const FLAGS = ['required', 'optional', 'computed', 'sensitive', 'write-only'] as const;

function exactFlags(attribute: ExactAttribute): string {
  return FLAGS.filter((flag) => attribute[flag === 'write-only' ? 'write_only' : flag]).join(' ');
}

function ourFlags({ element, flags, minItems }: Member): string {
  if (element !== 'block') return FLAGS.filter((flag) => flags.has(flag)).join(' ');
  if (!flags.has('as-attribute')) return 'a block';
  return [minItems ? 'required' : 'optional', ...(flags.has('computed') ? ['computed'] : [])].join(' ');
}

function exactType(type: TypeJson): string {
  if (typeof type === 'string') return type;
  if (type[0] !== 'object') return `${type[0]}(${exactType(type[1] as TypeJson)})`;
  return objectText(
    Object.entries(type[1] as Record<string, TypeJson>).map(([name, inner]) => `${name}:${exactType(inner)}`),
  );
}

function ourType({ collections, element, body }: Member): string {
  const inner =
    body && !body.partial ? objectText(body.members.map((member) => `${member.name}:${ourType(member)}`)) : element;
  return collections.reduceRight<string>((text, collection) => `${collection}(${text})`, inner);
}

function objectText(members: readonly string[]): string {
  return `{${members.toSorted().join(',')}}`;
}
