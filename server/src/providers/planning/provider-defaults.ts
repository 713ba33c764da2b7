import { STRING } from '../../values/type';
import { NOT_NULL, opaqueOf, type Value } from '../../values/value';
import { type Draft, memberOf, type Request } from './draft';

/** Fills in an argument that is left out from the `provider` block, or else from an environment that we cannot see. */
export function inheritSetting(draft: Draft, request: Request, name: string): void {
  if (!draft.has(name) || memberOf(request.config, name)) return;
  const fromEnvironment: Value = opaqueOf(STRING, `${request.source} ${name}`, [], { refinements: NOT_NULL });
  draft.set(name, memberOf(request.providerConfig, name) ?? fromEnvironment);
}
