import {
  deepMarks,
  isWhollyKnown,
  mapMembers,
  NOT_NULL,
  opaqueOf,
  stringOf,
  typeOf,
  type Value,
  withMarks,
} from '../../values/value';
import type { Request } from './draft';
import { isBlank } from './older-sdk';

/** The name is the resource type and the attribute, joined by a dot. Undefined text is what we cannot work out. */
type Rewrite = readonly [name: RegExp, rewrite: (text: string) => string | undefined];

const GOOGLE: readonly Rewrite[] = [
  [/\.(folder|folder_id|org_id)$/, (text) => text.replace(/^(folders|organizations)\//, '')],
  [/\.(location|data_locations)$/, (text) => text.toUpperCase()],
  // Short names stand for URLs.
  [/scopes$/, (text) => (text.startsWith('https://') ? text : undefined)],
  [/./, compactJson],
];

/** What the common `StateFunc`s do, for attributes that the tables mark as rewritten. The first match counts. */
const REWRITES = new Map<string, readonly Rewrite[]>([
  ['hashicorp/azurerm', [[/(location|edge_zone)$/, (text) => text.toLowerCase().replaceAll(' ', '')]]],
  ['hashicorp/google', GOOGLE],
  ['hashicorp/google-beta', GOOGLE],
]);

/** The value that a provider plans in place of the one written. It is opaque unless we know the rule. */
export function rewritten({ source, type }: Pick<Request, 'source' | 'type'>, name: string, written: Value): Value {
  if (!isWhollyKnown(written) || isBlank(written)) return written;
  const rewrite = REWRITES.get(source)?.find(([pattern]) => pattern.test(`${type}.${name}`))?.[1];
  const one = (value: Value): Value => {
    const text = value.kind === 'string' ? rewrite?.(value.value) : undefined;
    const unseen = () => opaqueOf(typeOf(value), `rewritten ${name}`, [value], { refinements: NOT_NULL });
    return withMarks(text === undefined ? unseen() : stringOf(text), deepMarks(value));
  };
  return 'items' in written || written.kind === 'map' ? mapMembers(written, one) : one(written);
}

/** As Go writes JSON: keys in order, no spaces, and the characters of HTML escaped. */
function compactJson(text: string): string | undefined {
  const write = (data: unknown): string => {
    if (Array.isArray(data)) return `[${data.map(write).join()}]`;
    if (typeof data !== 'object' || data === null) return JSON.stringify(data);
    const members = Object.entries(data).sort(([a], [b]) => (a < b ? -1 : 1));
    return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${write(member)}`).join()}}`;
  };
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  try {
    return write(JSON.parse(text)).replace(/[<>&\u2028\u2029]/g, escape);
  } catch {
    // It is not JSON, or too deep to walk.
    return undefined;
  }
}

/** Whether a provider that disregards spelling could take two values for one. */
export function mayBeSpellings(before: Value, after: Value): boolean {
  if (before.kind === 'null' || after.kind === 'null') return false;
  if (before.kind !== 'string' || after.kind !== 'string') return true;
  const names = [before, after].map(({ value }) => value.toLowerCase().replaceAll(' ', '').split('/'));
  const [old = [], current = []] = names;
  // A project's number may stand for its id.
  const isNumbered = names.some((parts) => parts.at(-2) === 'projects' && /^\d+$/.test(parts.at(-1) ?? ''));
  return old.at(-1) === current.at(-1) || isNumbered;
}
