import { causesIn } from '../../values/causes';
import { compare } from '../../values/compare';
import { maybeOf, NOT_NULL, NULL, typeOf, unknownOf, type Value, withoutMarksDeep } from '../../values/value';
import { type Draft, memberOf, type Request } from './draft';

/** `terraform_data.output` is a copy of `input` that is made during apply. */
export function amendBuiltIn(draft: Draft, request: Request): void {
  if (request.type !== 'terraform_data') return;
  draft.set('output', outputOf(draft.get('input') ?? NULL, request));
  const id = draft.get('id');
  if (id?.kind === 'unknown') draft.set('id', unknownOf(id.type, id.causes, NOT_NULL));
}

function outputOf(input: Value, request: Request): Value {
  const { moment, prior } = request;
  if (moment === 'state' || (moment === 'create' && input.kind === 'null')) return withoutMarksDeep(input);
  const pending = request.computed(typeOf(input), 'output');
  const verdict = prior ? compare(memberOf(prior.config, 'input') ?? NULL, input) : 'different';
  if (verdict === 'same') return withoutMarksDeep(input);
  return verdict === 'different' ? pending : maybeOf(typeOf(input), causesIn(pending));
}
