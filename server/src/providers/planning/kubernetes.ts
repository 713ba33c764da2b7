import { causesIn } from '../../values/causes';
import { DYNAMIC } from '../../values/type';
import { maybeOf } from '../../values/value';
import type { Draft, Request } from './draft';

/** The provider plans a manifest's `object` from the manifest and the cluster's types, so much of it is known. */
export function amendKubernetes(draft: Draft, request: Request): void {
  if (request.type !== 'kubernetes_manifest' || request.moment === 'state') return;
  draft.set('object', maybeOf(DYNAMIC, causesIn(request.computed(DYNAMIC, 'object'))));
}
