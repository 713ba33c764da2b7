import type { Reference } from '../config/declarations';
import { areInterchangeable } from '../values/interchangeable';
import type { Value } from '../values/value';
import type { Evaluation } from './evaluation';
import type { Node } from './node';
import type { ModuleInstance, Result, Site } from './results';

/** A value that an evaluation took from another declaration, or a test of something else that it found. */
export type Input =
  | (() => boolean)
  | { readonly reference: Reference; readonly site: Site; readonly value: Value | undefined }
  | { readonly node: Node; readonly instance: ModuleInstance; readonly value: Value };

/**
 * Whether a result still holds after an edit upstream, because all that it took is as it was. Most edits change few values,
 * however many declarations lie downstream of them.
 */
export function stillHolds(result: Result, evaluation: Evaluation): boolean {
  if (!result.inputs || result.edition !== evaluation.node.edition) return false;
  for (const input of result.inputs) {
    if (!isUnchanged(input, evaluation)) return false;
  }
  return evaluation.pure || !result.pure;
}

function isUnchanged(input: Input, evaluation: Evaluation): boolean {
  if (typeof input === 'function') return input();
  const value =
    'node' in input
      ? evaluation.take(input.node, input.instance)
      : evaluation.scope(input.site).lookUp(input.reference)?.value;
  return areInterchangeable(input.value, value);
}
