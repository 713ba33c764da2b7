/** Scores a table against azurerm's `.release/provider-schema.json`, the one public record of `ForceNew` and defaults. */
import type { Body, Entry } from '../../../server/src/providers/table-format';
import { Tally } from './tally';

interface ReleasedSchema {
  readonly schema?: Readonly<Record<string, ReleasedMember>>;
}

interface ReleasedMember {
  readonly required?: boolean;
  readonly optional?: boolean;
  readonly computed?: boolean;
  readonly forceNew?: boolean;
  readonly default?: unknown;
  readonly elem?: ReleasedSchema;
}

export interface ReleasedProvider {
  readonly providerSchema: { readonly resources: Readonly<Record<string, ReleasedSchema>> };
}

export const FORCE_NEW_FOUND = 'ForceNew found';
export const FORCE_NEW_REAL = 'our ForceNew that are real';

export function scoreForceNew(entries: readonly Entry[], released: ReleasedProvider): Tally {
  const tally = new Tally();
  const ours = new Map(entries.map(({ key, body }) => [key, body]));
  for (const [name, schema] of Object.entries(released.providerSchema.resources)) {
    tally.count('resources found', ours.has(`managed ${name}`), name);
    scoreBody(tally, name, ours.get(`managed ${name}`), schema);
  }
  return tally;
}

function scoreBody(tally: Tally, path: string, body: Body | undefined, { schema = {} }: ReleasedSchema): void {
  const members = new Map(body?.members.map((member) => [member.name, member]));
  for (const { name, flags } of members.values()) {
    if (flags.has('replace')) tally.count(FORCE_NEW_REAL, schema[name]?.forceNew === true, `${path}.${name}`);
  }
  for (const [name, real] of Object.entries(schema)) {
    const member = members.get(name);
    const where = `${path}.${name}`;
    if (real.forceNew) tally.count(FORCE_NEW_FOUND, member?.flags.has('replace') === true, where);
    if (real.default !== undefined || member?.default !== undefined) {
      tally.count('defaults right', JSON.stringify(member?.default) === JSON.stringify(real.default), where);
    }
    if (member?.element !== 'block' && body?.members.some(({ flags }) => flags.size > 0) !== false) {
      const right = (['required', 'optional', 'computed'] as const).every(
        (flag) => member?.flags.has(flag) === (real[flag] ?? false),
      );
      tally.count('attributes with the right flags', right, where);
    }
    if (real.elem?.schema) scoreBody(tally, where, member?.body, real.elem);
  }
}
