/** Writes the text that `server/src/providers/table-format.ts` describes and reads. */
import { createHash } from 'node:crypto';
import {
  MEMBER_FLAGS,
  PARTIAL_LINE,
  type Body,
  type Entry,
  type Member,
} from '../../server/src/providers/table-format';

export interface TableText {
  readonly table: string;
  readonly index: string;
}

/** A smaller body is written out wherever it occurs, which is easier to read. */
const MIN_SHARED_LINES = 8;

interface Identity {
  /** A hash of the content, so that it changes only when the body does. */
  readonly id: string;
  readonly lines: number;
}

export function writeTable(entries: readonly Entry[]): TableText {
  const unique = [...new Map(entries.toReversed().map((entry) => [entry.key, entry])).values()];
  const shared = repeatedBodies(unique);

  function bodyLines(body: Body, indent: string): string[] {
    const lines = sortedMembers(body).flatMap((member) => {
      const id = member.body && shared.has(identify(member.body).id) ? identify(member.body).id : undefined;
      const inner = member.body && id === undefined ? bodyLines(member.body, `${indent} `) : [];
      return [indent + memberLine(member, id), ...inner];
    });
    return body.partial ? [...lines, indent + PARTIAL_LINE] : lines;
  }

  const texts = [...unique, ...[...shared].map(([id, body]) => ({ key: `shared ${id}`, traits: [], body }))]
    .sort((left, right) => compare(left.key, right.key))
    .map(({ key, traits, body }) => ({
      key,
      text: [[key, ...traits].join(' '), ...bodyLines(body, ' '), ''].join('\n'),
    }));
  return {
    table: texts.map(({ text }) => text).join(''),
    index: texts.map(({ key, text }) => `${key} ${Buffer.byteLength(text)}\n`).join(''),
  };
}

export function memberLine(member: Member, sharedId?: string): string {
  return [
    member.name,
    member.collections.reduceRight<string>((inner, collection) => `${collection}(${inner})`, member.element),
    ...MEMBER_FLAGS.filter((flag) => member.flags.has(flag)),
    ...(member.minItems ? [`min:${member.minItems}`] : []),
    ...(member.maxItems ? [`max:${member.maxItems}`] : []),
    ...(sharedId === undefined ? [] : [`@${sharedId}`]),
    ...(member.default === undefined ? [] : [`=${JSON.stringify(member.default)}`]),
  ].join(' ');
}

const identities = new WeakMap<Body, Identity>();

export function identify(body: Body): Identity {
  const known = identities.get(body);
  if (known) return known;
  const hash = createHash('sha256').update(String(body.partial));
  let lines = 0;
  for (const member of sortedMembers(body)) {
    const inner = member.body && identify(member.body);
    hash.update(`\n${memberLine(member, inner?.id)}`);
    lines += 1 + (inner?.lines ?? 0);
  }
  const identity = { id: hash.digest('hex').slice(0, 12), lines };
  identities.set(body, identity);
  return identity;
}

function repeatedBodies(entries: readonly Entry[]): ReadonlyMap<string, Body> {
  const seen = new Set<string>();
  const repeated = new Map<string, Body>();
  function visit(parent: Body): void {
    for (const { body } of parent.members) {
      if (body === undefined) continue;
      const { id, lines } = identify(body);
      if (!seen.has(id)) {
        seen.add(id);
        visit(body);
      } else if (lines >= MIN_SHARED_LINES) repeated.set(id, body);
    }
  }
  for (const { body } of entries) visit(body);
  return repeated;
}

function sortedMembers(body: Body): Member[] {
  return body.members.toSorted((left, right) => compare(left.name, right.name));
}

/** By code unit, so that the table is the same in every locale. */
function compare(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}
