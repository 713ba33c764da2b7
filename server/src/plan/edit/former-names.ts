import { valueNamed } from '../../config/body';
import type { Declaration, Module } from '../../config/declarations';
import { referenceText } from '../wording';

/** The baseline's address of each declaration that may have been renamed, by today's address. */
export type FormerNames = ReadonlyMap<string, string>;

const cache = new WeakMap<Module, { readonly before: Module; readonly names: FormerNames }>();

/**
 * Pairs what is gone with what is new of the same sort, in the order of the text. A pair is only a guess, to be checked
 * by comparing the two. What has objects in the state is paired only by a `moved` block.
 */
export function formerNames(before: Module, now: Module): FormerNames {
  const cached = cache.get(now);
  if (cached?.before === before) return cached.names;
  const gone = onlyIn(before, now);
  const names = new Map<string, string>();
  for (const added of gone.length > 0 ? onlyIn(now, before) : []) {
    const index = gone.findIndex(
      (old) => sortOf(old) === sortOf(added) && (!hasState(old) || isMoved(now, old, added)),
    );
    const [old] = index < 0 ? [] : gone.splice(index, 1);
    if (old) names.set(added.address, old.address);
  }
  cache.set(now, { before, names });
  return names;
}

/** Past this many, an edit is a rewrite. */
const MAX_RENAMES = 50;

const onlyIn = (module: Module, other: Module): Declaration[] =>
  [...module.declarations.values()].filter(({ address }) => !other.declarations.has(address)).slice(0, MAX_RENAMES);

/** An address without its name, such as `data.aws_ami`. */
const sortOf = ({ address }: Declaration): string => address.slice(0, address.lastIndexOf('.'));

const hasState = (it: Declaration): boolean =>
  it.kind === 'call' || it.kind === 'provider' || (it.kind === 'resource' && it.mode === 'managed');

function isMoved({ moves }: Module, from: Declaration, to: Declaration): boolean {
  return moves.some(({ block }) =>
    Object.entries({ from, to }).every(([end, { address }]) => {
      const written = valueNamed(block.body, end);
      return written?.kind === 'reference' && referenceText(written) === address;
    }),
  );
}
