import type { Expression, ReferenceExpression } from '../../../syntax/tree';
import { childrenOf } from '../../../syntax/walk';

/** The first use of each name that no `for` around it binds, also in branches that may never be taken. */
export function freeNames(root: Expression): ReadonlyMap<string, ReferenceExpression> {
  const found = new Map<string, ReferenceExpression>();
  const visit = (expression: Expression, bound: readonly (string | undefined)[]): void => {
    if (expression.kind === 'reference' && !bound.includes(expression.root) && !found.has(expression.root)) {
      found.set(expression.root, expression);
    }
    for (const child of childrenOf(expression)) {
      const binds = expression.kind === 'for' && child !== expression.collection;
      visit(child, binds ? [...bound, expression.keyName?.text, expression.valueName.text] : bound);
    }
  };
  visit(root, []);
  return found;
}
