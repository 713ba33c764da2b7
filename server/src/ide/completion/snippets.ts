import type { ArgumentKind, BlockKind } from '../../config/language';
import type { BlockSchema } from '../../providers/schema';
import { isIdentifier, quote } from '../../syntax/text';
import { BOOL, DYNAMIC, listOf, mapOf, NUMBER, STRING, type Type } from '../../values/type';

/** Required members are filled in only so far down. */
const MAX_FILLED_DEPTH = 4;

/** Something to write in a body or an object. */
export type Member =
  | { readonly name: string; readonly type: Type }
  | { readonly name: string; readonly labels: readonly string[]; readonly members: readonly Member[] };

export const escapeSnippet = (text: string): string => text.replace(/[$}\\]/g, '\\$&');

export const keyText = (name: string): string => (isIdentifier(name) ? name : quote(name));

const TAKEN_TYPES = { string: STRING, number: NUMBER, bool: BOOL, list: listOf(DYNAMIC), map: mapOf(DYNAMIC) };

export const typeOfArgument = ({ takes }: ArgumentKind): Type => (takes ? TAKEN_TYPES[takes] : DYNAMIC);

export const requiredOfKind = (kind: BlockKind): Member[] => [
  ...[...kind.arguments].filter(([, it]) => it.required).map(([name, it]) => ({ name, type: typeOfArgument(it) })),
  ...[...kind.blocks]
    .filter(([, it]) => it.required)
    .map(([name, it]) => ({ name, labels: it.labels, members: requiredOfKind(it) })),
];

export function requiredOfSchema(schema: BlockSchema | undefined, depth = 0): Member[] {
  if (!schema || depth >= MAX_FILLED_DEPTH) return [];
  return [
    ...[...schema.attributes].filter(([, it]) => it.required).map(([name, { type }]) => ({ name, type })),
    ...[...schema.blocks]
      .filter(([, it]) => it.minItems > 0)
      .map(([name, it]) => ({ name, labels: [], members: requiredOfSchema(it.block, depth + 1) })),
  ];
}

/** Writes one snippet, numbering its tab stops in order. */
export class SnippetWriter {
  private stops = 0;

  stop(hint?: string): string {
    return hint === undefined ? `$${++this.stops}` : `\${${++this.stops}:${escapeSnippet(hint)}}`;
  }

  /** Lines, with the arguments aligned as `terraform fmt` would. */
  members(members: readonly Member[], depth = 0): string {
    const isShort = (member: Member) => 'type' in member && member.type.kind !== 'object' && member.type.kind !== 'map';
    const short = members.filter(isShort);
    const width = short.reduce((widest, { name }) => Math.max(widest, keyText(name).length), 0);
    return [...short, ...members.filter((it) => !isShort(it))]
      .map((member) => {
        const name = escapeSnippet(keyText(member.name).padEnd(isShort(member) ? width : 0));
        if ('type' in member) return `${name} = ${this.value(member.type, depth)}`;
        // The first label is picked from a list, which a hint would narrow down.
        const labels = member.labels.map((label) => ` "${this.stop(label === 'name' ? label : undefined)}"`);
        return `${name}${labels.join('')} ${this.braces(member.members, depth)}`;
      })
      .join('\n');
  }

  braces(members: readonly Member[], depth = 0): string {
    const inside = members.length > 0 ? this.members(members, depth + 1) : this.stop();
    return `{\n${inside.replace(/^/gm, '\t')}\n}`;
  }

  private value(type: Type, depth: number): string {
    switch (type.kind) {
      case 'string':
        return `"${this.stop()}"`;
      case 'list':
      case 'set':
      case 'tuple':
        return `[${this.stop()}]`;
      case 'map':
        return this.braces([]);
      case 'object': {
        const required =
          depth < MAX_FILLED_DEPTH ? [...type.attributes].filter(([name]) => !type.optional?.has(name)) : [];
        return this.braces(
          required.map(([name, member]) => ({ name, type: member })),
          depth,
        );
      }
      default:
        return this.stop();
    }
  }
}

export const snippetOf = (members: readonly Member[]): string => new SnippetWriter().members(members);
