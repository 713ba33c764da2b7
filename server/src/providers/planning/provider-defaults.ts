import { STRING } from '../../values/type';
import { NOT_NULL, opaqueOf, type Value } from '../../values/value';
import { type Draft, memberOf, type Request } from './draft';
import { isBlank } from './older-sdk';

/** A resource takes these from its provider when it is created, and then keeps them. */
export const INHERITED_SETTINGS: ReadonlySet<string> = new Set(['project', 'region', 'zone']);

/**
 * Fills in an argument that is left out from the `provider` block, or else from an environment that we cannot see.
 * An object that exists keeps the one that it was made with.
 */
export function inheritSetting(draft: Draft, request: Request, name: string): void {
  const written = memberOf(request.config, name);
  if (!draft.has(name) || (written && !isBlank(written))) return;
  const kept = memberOf(request.prior?.after, name);
  const fromEnvironment: Value = opaqueOf(STRING, `${request.source} ${name}`, [], { refinements: NOT_NULL });
  draft.set(name, kept ?? memberOf(request.providerConfig, name) ?? fromEnvironment);
}
