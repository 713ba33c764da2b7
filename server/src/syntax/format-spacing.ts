import type { FormatKind, FormatToken } from './format-tokens';

const kinds = (...members: FormatKind[]): ReadonlySet<FormatKind> => new Set(members);

const OPENERS = kinds('{', '[', '(', '${');
const CLOSERS = kinds('}', ']', ')', '$}');
const NO_SPACE_BEFORE = kinds('newline', '.', ',', '...', 'literal', 'close');
const NO_SPACE_AFTER = kinds('.', 'literal', '"', 'heredoc', '!');
/** After one of these, a minus is a sign. */
// prettier-ignore
const BEFORE_OPERAND = kinds(
  '(', '{', '[', '=', ':', ',', '?', '+', '-', '*', '/', '%', '==', '!=', '<', '<=', '>', '>=', '&&', '||', '!',
);

export const bracketChange = ({ kind }: FormatToken): number => (OPENERS.has(kind) ? 1 : CLOSERS.has(kind) ? -1 : 0);

/** Whether `terraform fmt` puts a space between two tokens of a line. It goes by tokens alone, quirks included. */
export function isSpaced(previous: FormatToken | undefined, left: FormatToken, { kind: right }: FormatToken): boolean {
  const { kind } = left;
  if (NO_SPACE_BEFORE.has(right) || NO_SPACE_AFTER.has(kind)) return false;
  if (kind === 'name' && (right === '(' || right === '::')) return false;
  if (kind === '::' && right === 'name') return false;
  if (kind === ',') return true;
  if (kind === 'name' && left.text === 'in' && previous?.kind === 'name') return true;
  if (right === '[' && (kind === 'name' || kind === 'number' || CLOSERS.has(kind))) return false;
  if (kind === '-') return previous !== undefined && !BEFORE_OPERAND.has(previous.kind);
  if (kind === '{' || right === '}') return kind !== '{' || right !== '}';
  if ((kind === '${' && right === '{') || (kind === '}' && right === '$}')) return true;
  if (kind === '$}' && right === '${') return false;
  return !OPENERS.has(kind) && !CLOSERS.has(right);
}
