import type { Declaration } from '../config/declarations';
import { marksOf } from '../plan/validate';
import type { BlockSchema } from '../providers/schema';
import { encloses } from '../syntax/span';
import type { Attribute, Expression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { SENSITIVE } from '../values/value';
import { inputsModule, type Place } from './place';

/** A `connection` block has no schema that marks them. */
const CREDENTIALS = /password|private_key/;

/** The marks that the value of an expression is about to get, from the argument or the call that takes it. */
export function marksAhead(
  place: Place,
  declaration: Declaration,
  attribute: Attribute,
  expression: Expression,
): number {
  const name = attribute.name.text;
  const input = inputsModule(place)?.variables.get(name);
  if (input && marksOf(input)) return marksOf(input);
  const isOwnValue = (declaration.kind === 'output' || declaration.kind === 'variable') && place.frames.length === 1;
  if (isOwnValue && marksOf(declaration)) return marksOf(declaration);
  const frame = place.frames.at(-1);
  const isCredential = frame?.block.type.text === 'connection' && CREDENTIALS.test(name);
  const isSecret = isCredential || (frame?.schema && holdsSecret(frame.schema, name));
  return isSecret || isInsideSensitiveCall(attribute.value, expression) ? SENSITIVE : 0;
}

const secretive = new WeakMap<BlockSchema, boolean>();

/** JSON writes a nested block as an argument, so a name may be either. */
function holdsSecret(schema: BlockSchema, name: string): boolean {
  const attribute = schema.attributes.get(name);
  if (attribute?.sensitive || attribute?.writeOnly) return true;
  const inner = attribute?.members ?? schema.blocks.get(name)?.block;
  if (!inner) return false;
  let found = secretive.get(inner);
  found ??= [...inner.attributes.keys(), ...inner.blocks.keys()].some((member) => holdsSecret(inner, member));
  secretive.set(inner, found);
  return found;
}

function isInsideSensitiveCall(whole: Expression, part: Expression): boolean {
  for (
    let at: Expression | undefined = whole;
    at && at !== part;
    at = childrenOf(at).find((it) => encloses(it, part))
  ) {
    if (at.kind === 'call' && /^(core::)?sensitive$/.test(at.name.text)) return true;
  }
  return false;
}
