import { attributeNamed } from '../../config/body';
import { addAttribute } from '../../config/edits';
import { encloses, replaceSpan, type Span, type TextEdit } from '../../syntax/span';
import type { SourceFile } from '../../syntax/tree';
import { type Binding, namesIn } from '../symbols/names';
import { type BoundSymbol, spansOfBinding } from '../symbols/resolve';
import { placeText, type Refusal, refuse } from './refusal';

const KEYWORDS = new Set(['true', 'false', 'null', 'for', 'in', 'if']);

/** A name in the block that would come to mean something else. */
function capturedName({ binding, block }: BoundSymbol, name: string): Span | undefined {
  const { bindings, references } = namesIn(block);
  const isInside = (other: Binding | undefined) => !!other && encloses(binding.scope, other.span);
  const namesakes = bindings.filter((other) => other.name === name);
  const sibling = namesakes.find(({ owner }) => owner === binding.owner);
  const hiding = namesakes.find((other) => isInside(other) && binding.uses.some((use) => encloses(other.scope, use)));
  const hidden = [...references].find(
    ([reference, binder]) => reference.root === name && encloses(binding.scope, reference) && !isInside(binder),
  );
  return sibling?.span ?? hiding?.span ?? hidden?.[0];
}

/** Renames a `for` variable, or the iterator of a `dynamic` block. */
export function renameBound(file: SourceFile, symbol: BoundSymbol, name: string): TextEdit[] | Refusal {
  if (KEYWORDS.has(name)) return refuse(`"${name}" is a keyword.`);
  const captured = capturedName(symbol, name);
  if (captured) return refuse(`"${name}" already means something else at ${placeText(file, captured)}.`);

  const { owner } = symbol.binding;
  const edits = spansOfBinding(symbol.binding).map((span) => replaceSpan(span, name));
  if ('kind' in owner || attributeNamed(owner.body, 'iterator')) return edits;
  // The label names the blocks that are made, so it stays.
  const added = addAttribute(file, owner, 'iterator', name);
  return added.length > 0 ? [...added, ...edits.slice(1)] : refuse('Give this dynamic block an "iterator" first.');
}
