import { pendingOn } from './causes';
import { sameIdentity } from './identity';
import { refine, safePrefix } from './refinements';
import { STRING } from './type';
import type { Refinements, Value } from './value';
import { NOT_NULL, isPending, opaqueOf, stringOf, withMarks, withoutMarks } from './value';

/** Terraform keeps at most this many bytes of an unknown string's prefix. */
const MAX_PREFIX_BYTES = 128;

/** A longer concatenation stays one piece, so that doubling a string does not double its description. */
const MAX_PIECES = 64;

const piecesOf = (value: Value): readonly Value[] =>
  value.kind === 'opaque' && value.term.operation === 'concatenation' && value.term.inputs.length <= MAX_PIECES
    ? value.term.inputs
    : [value];

/** Joins strings in any state, none of them null, as a template does. */
export function concatenate(parts: readonly Value[]): Value {
  let marks = 0;
  let text = '';
  const pieces: Value[] = [];
  for (const part of parts) {
    marks |= part.marks;
    if (part.kind === 'string') {
      text += part.value;
      continue;
    }
    for (const piece of piecesOf(part)) {
      if (piece.kind === 'string') {
        text += piece.value;
        continue;
      }
      if (text !== '') pieces.push(stringOf(text));
      pieces.push(piece);
      text = '';
    }
  }
  if (pieces.length === 0) return withMarks(stringOf(text), marks);
  if (text !== '') pieces.push(stringOf(text));
  return withMarks(joinPieces(pieces), marks);
}

function joinPieces(pieces: readonly Value[]): Value {
  const [first] = pieces;
  const prefixed = first?.kind === 'string' ? { notNull: true, prefix: knownPrefix(first.value) } : NOT_NULL;
  const pending = pieces.filter(isPending);
  if (pending.length > 0) {
    const next = pieces[first?.kind === 'string' ? 1 : 0];
    const incomplete = next?.kind === 'opaque' || (next?.kind === 'maybe' && pending.length > 1);
    const refinements: Refinements = incomplete ? { ...prefixed, incomplete } : prefixed;
    return refine(pendingOn(STRING, pending), refinements);
  }
  if (first && pieces.length === 1) return refine(withoutMarks(first), NOT_NULL);
  return opaqueOf(STRING, 'concatenation', pieces, { refinements: prefixed });
}

function knownPrefix(text: string): string {
  if (text.length * 3 <= MAX_PREFIX_BYTES) return safePrefix(text);
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MAX_PREFIX_BYTES));
  return safePrefix(text.slice(0, read));
}

type Piece = string | Value;

/** Whether two known or opaque strings differ whatever their opaque pieces are. */
export function provablyDifferent(a: Value, b: Value): boolean {
  const spell = (value: Value): Piece[] => piecesOf(value).map((p) => (p.kind === 'string' ? p.value : p));
  const [x, y] = [spell(a), spell(b)];
  // Normalisation may merge other characters with their opaque neighbours.
  if ([...x, ...y].some((piece) => typeof piece === 'string' && /[\u0080-\uffff]/.test(piece))) return false;
  if (cancel(x, y, 'start') || cancel(x, y, 'end')) return true;
  return cannotSpell(x, y) || cannotSpell(y, x);
}

/** Takes what is equal off one end of both lists. True if that uncovers two different characters. */
function cancel(x: Piece[], y: Piece[], end: 'start' | 'end'): boolean {
  const at = end === 'start' ? 0 : -1;
  for (;;) {
    const [p, q] = [x.at(at), y.at(at)];
    if (typeof p === 'string' && typeof q === 'string') {
      const length = Math.min(p.length, q.length);
      const split = (text: string): [string, string] =>
        at === 0
          ? [text.slice(0, length), text.slice(length)]
          : [text.slice(text.length - length), text.slice(0, text.length - length)];
      const [[pShared, pRest], [qShared, qRest]] = [split(p), split(q)];
      if (pShared !== qShared) return true;
      x.splice(at, 1, ...(pRest ? [pRest] : []));
      y.splice(at, 1, ...(qRest ? [qRest] : []));
    } else if (typeof p === 'object' && typeof q === 'object' && sameIdentity(p, q)) {
      x.splice(at, 1);
      y.splice(at, 1);
    } else return false;
  }
}

/** Whether `literal` is wholly known, and lacks a text that `pattern` has. */
function cannotSpell(literal: readonly Piece[], pattern: readonly Piece[]): boolean {
  if (!literal.every((piece) => typeof piece === 'string')) return false;
  const text = literal.join('');
  return pattern.some((piece) => typeof piece === 'string' && !text.includes(piece));
}
