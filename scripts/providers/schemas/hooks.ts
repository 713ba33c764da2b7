/** What a resource's plan-time code does, as found by running it against probes. */
import type { Body, Member, MemberFlag } from '../../../server/src/providers/table-format';

/** A hook that takes more statements than this is recorded as not known. */
export const MAX_HOOK_STEPS = 100_000;

/** Paths are the names of nested members, joined by dots, without indexes. */
export interface HookEffects {
  readonly wellKnown: Set<string>;
  readonly replaces: Set<string>;
  readonly sets: Set<string>;
  /** Those that may be given a value, or cleared, on creation. */
  readonly gives: Set<string>;
  readonly clears: Set<string>;
  mayReplace: boolean;
  maySetOthers: boolean;
}

export function noEffects(): HookEffects {
  const none = () => new Set<string>();
  return {
    wellKnown: none(),
    replaces: none(),
    sets: none(),
    gives: none(),
    clears: none(),
    mayReplace: false,
    maySetOthers: false,
  };
}

export function hookTraits(effects: HookEffects | undefined): string[] {
  if (effects === undefined) return ['hooks-not-known'];
  const topLevel = (paths: Iterable<string>) =>
    [...new Set([...paths].map((path) => path.replace(/\..*/, '')))].filter((name) => /^\w+$/.test(name)).sort();
  return [
    ...[...effects.wellKnown].map((hook) => `hook:${hook}`),
    ...topLevel([...effects.sets, ...effects.clears]).map((name) => `sets:${name}`),
    ...topLevel(effects.gives).map((name) => `gives:${name}`),
    ...(effects.maySetOthers ? ['may-set-others'] : []),
    ...(effects.mayReplace ? ['may-replace'] : []),
  ];
}

/** Weakens the flags of the members that hooks may touch. */
export function applyEffects(body: Body, effects: HookEffects | undefined): Body {
  if (effects === undefined) return doubtReplacement(body);
  let result = body;
  const edit = (paths: Iterable<string>, change: (flags: Set<MemberFlag>) => void) => {
    for (const path of paths) result = editFlags(result, path.split('.'), change);
  };
  edit(effects.replaces, (flags) => flags.has('replace') || flags.add('may-replace'));
  edit(effects.clears, (flags) => flags.add('hides-change').delete('respells'));
  edit(effects.sets, (flags) => flags.delete('kept') || flags.delete('recomputed'));
  return effects.mayReplace ? doubtReplacement(result) : result;
}

/** Turns every "no" into "not known". */
function doubtReplacement(body: Body): Body {
  const doubted = (member: Member): Member => ({
    ...member,
    flags:
      member.flags.has('replace') || member.flags.has('may-replace')
        ? member.flags
        : new Set(member.flags).add('replace-not-known'),
    body: member.body && member.element !== 'object' ? doubtReplacement(member.body) : member.body,
  });
  return { ...body, members: body.members.map(doubted) };
}

/** Bodies are shared, so this copies those on the path. A path into a map or an object ends at that attribute. */
function editFlags(body: Body, [name, ...rest]: readonly string[], change: (flags: Set<MemberFlag>) => void): Body {
  const edited = (member: Member): Member => {
    if (rest.length > 0 && member.body && member.element !== 'object') {
      return { ...member, body: editFlags(member.body, rest, change) };
    }
    const flags = new Set(member.flags);
    change(flags);
    return { ...member, flags };
  };
  return { ...body, members: body.members.map((member) => (member.name === name ? edited(member) : member)) };
}
