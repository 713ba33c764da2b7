import type { Call, Expression, ReferenceExpression, Step } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';

/**
 * What becomes of an error of evaluation at some point of an expression: it always counts, it counts only if a branch
 * is taken, it is swallowed (by `try`, `can` or a branch that is never taken), or a syntax error came first.
 */
export type Guard = 'none' | 'branch' | 'swallowed' | 'broken';

const STRENGTH: readonly Guard[] = ['none', 'branch', 'swallowed', 'broken'];
const stronger = (a: Guard, b: Guard): Guard => (STRENGTH.indexOf(a) < STRENGTH.indexOf(b) ? b : a);

/** The `out` of `name[key].out` or `name[*].out`, where the reference itself ends at `name`. */
export interface PickedAttribute {
  readonly after: 'index' | 'splat';
  readonly step: Step;
}

export type NameVisitor = (node: ReferenceExpression | Call, guard: Guard, picked?: PickedAttribute) => void;

/** Calls `visit` with each function call, and each name that neither `bound` nor a `for` binds. */
export function visitNames(
  root: Expression,
  bound: readonly string[],
  visit: NameVisitor,
  guard: Guard = 'none',
): void {
  const descend = (child: Expression, more: Guard = 'none') => visitNames(child, bound, visit, stronger(guard, more));
  const pick = (source: Expression, after: PickedAttribute['after'], step: Step | undefined) => {
    if (source.kind === 'reference' && step && !bound.includes(source.root)) visit(source, guard, { after, step });
    else descend(source);
  };
  switch (root.kind) {
    case 'reference':
      if (!bound.includes(root.root)) visit(root, guard);
      return;
    case 'for': {
      const { collection, keyName, valueName, key, value, condition } = root;
      const inner = [...bound, valueName.text, ...(keyName ? [keyName.text] : [])];
      descend(collection);
      for (const part of [key, value, condition]) if (part) visitNames(part, inner, visit, guard);
      return;
    }
    case 'call': {
      visit(root, guard);
      const name = root.name.text.replace(/^core::/, '');
      // The second argument of `convert` is a type.
      const values = name === 'convert' ? root.args.slice(0, 1) : root.args;
      for (const value of values) descend(value, name === 'try' || name === 'can' ? 'swallowed' : 'none');
      return;
    }
    case 'conditional': {
      const fixed = root.condition.kind === 'keyword' ? root.condition.value : null;
      descend(root.condition);
      descend(root.whenTrue, fixed === null ? 'branch' : fixed ? 'none' : 'swallowed');
      descend(root.whenFalse, fixed === null ? 'branch' : fixed ? 'swallowed' : 'none');
      return;
    }
    case 'binary':
      descend(root.left);
      descend(root.right, root.operator === '&&' || root.operator === '||' ? 'branch' : 'none');
      return;
    case 'traversal':
      if (root.source.kind !== 'index') return descend(root.source);
      pick(root.source.source, 'index', root.steps[0]);
      return descend(root.source.key);
    case 'splat':
      pick(
        root.source,
        'splat',
        root.each.kind === 'traversal' && root.each.source.kind === 'splat-item' ? root.each.steps[0] : undefined,
      );
      return descend(root.each);
    default:
      for (const child of childrenOf(root)) descend(child, root.kind === 'invalid' ? 'broken' : 'none');
  }
}
