import { formOf } from '../config/structure';
import type { Expression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import type { Frame } from './place';

/** Its text is its value, so there is nothing to tell about it. */
export function isPlainLiteral(expression: Expression): boolean {
  switch (expression.kind) {
    case 'string':
    case 'number':
    case 'keyword':
      return true;
    case 'unary':
      return expression.operand.kind === 'number';
    case 'tuple':
    case 'object':
    case 'template':
    case 'wrapped':
      return childrenOf(expression).every(isPlainLiteral);
    default:
      return false;
  }
}

/** False for what is read as written: a type, an address, a keyword. */
export const isEvaluated = (frame: Frame | undefined, name: string): boolean =>
  frame !== undefined && (!frame.kind || ['expression', 'early'].includes(formOf(frame.kind, name) ?? ''));
