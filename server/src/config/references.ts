import type { Expression, ReferenceExpression, Step } from '../syntax/tree';
import type { InstanceKey, Reference } from './declarations';
import { visitNames } from './names';

/** A name that cannot be a reference, whatever is declared. */
export interface ReferenceProblem {
  readonly kind: 'problem';
  readonly expression: ReferenceExpression;
  readonly message: string;
}

type Kind = Reference['kind'];

/** The roots that take one name after them. `tofu` is OpenTofu's other name for `terraform`. */
const NAMED = new Map<string, Kind>([
  ['var', 'variable'],
  ['local', 'local'],
  ['module', 'call'],
  ['count', 'count'],
  ['each', 'each'],
  ['path', 'path'],
  ['terraform', 'terraform'],
  ['tofu', 'terraform'],
]);
/** The roots that take a type and a name, with how their addresses start. */
const TYPED = new Map([
  ['data', 'data.'],
  ['ephemeral', 'ephemeral.'],
  ['action', 'action.'],
  ['resource', ''],
]);
const RESERVED = new Set(['template', 'lazy', 'arg']);

export const REFERENCE_ROOTS: readonly string[] = [...NAMED.keys(), ...TYPED.keys(), 'self'];

const cache = new WeakMap<ReferenceExpression, Reference | ReferenceProblem>();

/** What a name refers to, given that no `for` or `dynamic` binds it. */
export function readReference(expression: ReferenceExpression): Reference | ReferenceProblem {
  let result = cache.get(expression);
  if (!result) cache.set(expression, (result = read(expression)));
  return result;
}

export const nameOfStep = (step: Step | undefined): string | undefined =>
  step?.kind === 'attribute' ? step.name : undefined;

/** Undefined unless the step is a string or a whole number in brackets. */
export function keyOfStep(step: Step | undefined): InstanceKey | undefined {
  if (step?.kind !== 'key' || step.key.kind === 'keyword') return undefined;
  if (step.key.kind === 'string') return step.key.value;
  const number = Number(step.key.text);
  return Number.isInteger(number) ? number : undefined;
}

function read(expression: ReferenceExpression): Reference | ReferenceProblem {
  const { root, steps } = expression;
  const first = nameOfStep(steps[0]);
  if (root === 'self') return resolved(expression, 'self', 'self', 0);
  if (RESERVED.has(root)) return problem(expression, `Reserved symbol name: "${root}" is kept for future use.`);

  const kind = NAMED.get(root);
  if (kind) {
    if (first === undefined) {
      return problem(expression, `Invalid reference: "${root}" must be followed by a dot and a name.`);
    }
    return resolved(expression, kind, `${kind === 'terraform' ? kind : root}.${first}`, 1);
  }

  const prefix = TYPED.get(root);
  if (prefix !== undefined) {
    const name = nameOfStep(steps[1]);
    if (first === undefined || name === undefined) {
      return problem(expression, `Invalid reference: "${root}" must be followed by a type and a name.`);
    }
    return resolved(expression, root === 'action' ? 'action' : 'resource', `${prefix}${first}.${name}`, 2);
  }

  if (first !== undefined) return resolved(expression, 'resource', `${root}.${first}`, 1);
  return problem(
    expression,
    `Invalid reference: "${root}" is not defined here, and a resource type needs a name after it.`,
  );
}

function resolved(
  expression: ReferenceExpression,
  kind: Kind,
  address: string,
  consumed: number,
): Reference | ReferenceProblem {
  const { steps } = expression;
  const keyed = (kind === 'resource' || kind === 'call' || kind === 'action') && steps[consumed]?.kind === 'key';
  const key = keyed ? keyOfStep(steps[consumed]) : undefined;
  if (keyed && key === undefined) {
    return problem(expression, 'Invalid index key: an instance key is a string or a whole number.');
  }
  const next = kind === 'call' ? steps[consumed + (keyed ? 1 : 0)] : undefined;
  if (next?.kind === 'key') {
    return problem(expression, 'Invalid reference: the output of a module instance is named after a dot.');
  }
  return { expression, kind, address, consumed, key, output: next?.name };
}

const problem = (expression: ReferenceExpression, message: string): ReferenceProblem => ({
  kind: 'problem',
  expression,
  message,
});

/** How many steps name the object, its instance and a module's output. The rest look inside its value. */
export const subjectLength = (reference: Reference): number =>
  reference.consumed + (reference.key === undefined ? 0 : 1) + (reference.output === undefined ? 0 : 1);

export const isManagedResource = ({ kind, address }: Reference): boolean =>
  kind === 'resource' && !address.startsWith('data.') && !address.startsWith('ephemeral.');

/** The well-formed references in an expression, other than to its own `for` variables and to `bound`. */
export function freeReferences(expression: Expression, bound: readonly string[] = []): Reference[] {
  const found: Reference[] = [];
  visitNames(expression, bound, (node, guard) => {
    const reference = node.kind === 'reference' && guard !== 'broken' ? readReference(node) : undefined;
    if (reference && reference.kind !== 'problem') found.push(reference);
  });
  return found;
}
