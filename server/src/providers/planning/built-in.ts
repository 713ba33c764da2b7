import { causesIn } from '../../values/causes';
import { compare } from '../../values/compare';
import { typeIdentity } from '../../values/identity';
import {
  containsMaybe,
  containsUnknown,
  deepMarks,
  hasHiddenType,
  isWhollyKnown,
  mapMembers,
  maybeOf,
  NOT_NULL,
  NULL,
  opaqueOf,
  SENSITIVE,
  typeOf,
  unknownOf,
  type Value,
  withoutMarksDeep,
} from '../../values/value';
import { type Draft, memberOf, type Request } from './draft';

/** `terraform_data.output` is a copy of `input` that is made during apply. */
export function amendBuiltIn(draft: Draft, request: Request): void {
  if (request.type !== 'terraform_data') return;
  draft.set('output', outputOf(draft.get('input') ?? NULL, request));
  const id = draft.get('id');
  if (id?.kind === 'unknown') draft.set('id', unknownOf(id.type, id.causes, NOT_NULL));
}

/** `terraform_data` stores a value with its type, so even a null or an empty list of another type is a change. */
export function isRetyped(before: Value, after: Value, name: string): boolean {
  const [old = NULL, current = NULL] = [before, after].map((config) =>
    config.kind === 'object' ? config.entries.get(name) : undefined,
  );
  const isSeen = [old, current].every((value) => isWhollyKnown(value) && !hasHiddenType(value));
  return isSeen && typeIdentity(typeOf(old)) !== typeIdentity(typeOf(current));
}

function outputOf(input: Value, request: Request): Value {
  const { moment, prior } = request;
  if (moment === 'state' || (moment === 'create' && input.kind === 'null')) return copyOf(input);
  const pending = request.computed(typeOf(input), 'output');
  const verdict = prior ? compare(memberOf(prior.config, 'input') ?? NULL, input) : 'different';
  if (prior && isRetyped(prior.config, request.config, 'input')) return pending;
  if (verdict === 'same') return copyOf(input);
  return verdict === 'different' ? pending : maybeOf(typeOf(input), causesIn(pending));
}

/** Terraform's copy is not sensitive any more, so it would be shown. Ours is opaque where the input is sensitive. */
function copyOf(input: Value): Value {
  const bare = withoutMarksDeep(input);
  if (!(deepMarks(input) & SENSITIVE) || input.kind === 'null' || input.kind === 'unknown') return bare;
  if (!(input.marks & SENSITIVE) && input.kind !== 'opaque') return withoutMarksDeep(mapMembers(input, copyOf));
  if (containsMaybe(bare) || containsUnknown(bare)) return maybeOf(typeOf(bare), causesIn(bare));
  return opaqueOf(typeOf(bare), 'copy', [bare], { refinements: isWhollyKnown(bare) ? NOT_NULL : undefined });
}
