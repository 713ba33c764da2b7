/** What the readers of the SDK, the framework and the bare protocol share. */
import type { Body, Member, MemberFlag } from '../../../server/src/providers/table-format';
import { field, is, truth, type Value } from '../go/values';

export type Shape = Pick<Member, 'collections' | 'element' | 'body'>;

export const STRING_SHAPE: Shape = { collections: [], element: 'string' };
export const DYNAMIC_SHAPE: Shape = { collections: [], element: 'dynamic' };
export const NO_FLAGS: ReadonlySet<MemberFlag> = new Set();

export function flagsWhere(conditions: Partial<Record<MemberFlag, boolean>>): Set<MemberFlag> {
  return new Set((Object.keys(conditions) as MemberFlag[]).filter((flag) => conditions[flag]));
}

/** Undefined if a flag that decides what may be written could not be read. */
export function usageFlags(schema: Value) {
  const [required, optional, computed] = ['Required', 'Optional', 'Computed'].map((name) => truth(field(schema, name)));
  if (required === undefined || optional === undefined || computed === undefined) return undefined;
  const possibly = (name: string) => truth(field(schema, name)) !== false;
  return { required, optional, computed, sensitive: possibly('Sensitive'), 'write-only': possibly('WriteOnly') };
}

/** Reads a Go map of members. One that cannot be read is left out, and makes the body partial. */
export function readMembers(map: Value, read: (name: string, schema: Value) => Member | undefined): Body {
  if (!is(map, 'map')) return { members: [], partial: map !== null };
  const members = [...map.entries].flatMap(([name, schema]) => read(String(name), schema) ?? []);
  return { members, partial: map.partial || members.length < map.entries.size };
}

/** Adds a member, unless the body has one of that name. */
export function withMember(body: Body, member: Member): Body {
  return body.members.some(({ name }) => name === member.name) ? body : { ...body, members: [...body.members, member] };
}

export function stringMember(name: string, ...flags: MemberFlag[]): Member {
  return { name, ...STRING_SHAPE, flags: new Set(flags) };
}

export function timeoutsBody(operations: readonly string[]): Body {
  return { members: operations.map((operation) => stringMember(operation.toLowerCase(), 'optional')), partial: false };
}
