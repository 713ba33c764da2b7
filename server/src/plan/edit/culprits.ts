import type { Reference } from '../../config/declarations';
import { keyOfStep, nameOfStep, readReference } from '../../config/references';
import type { Path } from '../../providers/planning/difference';
import type { Step } from '../../syntax/tree';
import { UNDECIDED, type Value } from '../../values/value';
import type { SiteScope } from '../scope';
import { areAlike, differingMembers, partAt, withPart } from './parts';

/** Each trial evaluates the text once, so no more than this many references, or members of one value, are tried. */
const MAX_TRIALS = 24;

/** Something in today's text and its counterpart in the baseline. */
export interface Pair<T> {
  readonly now: T;
  readonly before: T;
}

/** A reference, and the path from what it names to the part whose change matters. */
export interface Culprit {
  readonly reference: Reference;
  readonly path: Path;
}

interface Suspect {
  readonly reference: Reference;
  /** The steps that the scope has taken itself, such as the key of a module instance. */
  readonly taken: Path;
  readonly values: Pair<Value>;
  readonly path: Path;
}

/**
 * The references through which the value of some text has changed. Each is tried by giving it back its old value, in
 * whole and then part by part, which needs no knowledge of what the text does with it.
 */
export function culpritsAmong(
  references: readonly Reference[],
  scopes: Pair<() => SiteScope>,
  valueIn: (scope: SiteScope) => Value | undefined,
): Culprit[] {
  const current = valueIn(scopes.now());
  const matters = (suspect: Suspect): boolean => !areAlike(current, valueIn(reverting(scopes.now(), suspect)));
  const narrowed = (suspect: Suspect): Suspect => {
    const { values, path } = suspect;
    const members = differingMembers(partAt(values.before, path), partAt(values.now, path)).slice(0, MAX_TRIALS);
    const inner = members.map((member) => ({ ...suspect, path: [...path, member] }));
    const found = inner.length === 1 ? inner[0] : inner.find(matters);
    return found ? narrowed(found) : suspect;
  };
  const suspects = suspectsAmong(references, { now: scopes.now(), before: scopes.before() });
  const guilty = suspects.length === 1 ? suspects : suspects.slice(0, MAX_TRIALS).filter(matters);
  // If each of several would do it alone, giving back any one of them changes nothing.
  return (guilty.length > 0 ? guilty : suspects.slice(0, 1))
    .map(narrowed)
    .map(({ reference, taken, path }) => ({ reference, path: [...taken, ...path] }));
}

const pathOf = (steps: readonly Step[]): Path =>
  steps.map((step) => (step.kind === 'key' ? keyOfStep(step) : nameOfStep(step)) ?? '');

function suspectsAmong(references: readonly Reference[], scopes: Pair<SiteScope>): Suspect[] {
  const suspects = new Map<string, Suspect>();
  for (const reference of references) {
    const { expression, address, consumed } = reference;
    const [now, before] = [scopes.now.resolve(expression), scopes.before.resolve(expression)];
    if (!now || now.consumed !== before?.consumed) continue;
    const steps = pathOf(expression.steps);
    const path = steps.slice(now.consumed);
    if (areAlike(partAt(before.value, path), partAt(now.value, path))) continue;
    const values = { now: now.value, before: before.value };
    suspects.set(JSON.stringify([address, steps]), {
      reference,
      taken: steps.slice(consumed, now.consumed),
      values,
      path,
    });
  }
  return [...suspects.values()];
}

function reverting(scope: SiteScope, { reference, values, path }: Suspect): SiteScope {
  const { resolve } = scope;
  const value = withPart(values.now, path, partAt(values.before, path)) ?? UNDECIDED;
  const revert: typeof resolve = (expression) => {
    const [other, resolved] = [readReference(expression), resolve(expression)];
    const isIt = other.kind !== 'problem' && other.address === reference.address;
    const isSamePart =
      isIt && (other.kind !== 'call' || (other.key === reference.key && other.output === reference.output));
    return resolved && isSamePart ? { ...resolved, value } : resolved;
  };
  return Object.assign(scope, { resolve: revert });
}
