import type { Problem } from '../eval/problem';
import { evaluate } from '../eval/evaluate';
import { Evaluation } from '../plan/evaluation';
import type { Failure } from '../plan/walk';
import { replaceSpan } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Call, Expression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { containsUnknown, type Value } from '../values/value';
import { editFile } from './fixes';
import type { Fix, RootContext } from './rule';

/** The value of a part of the expression that failed, or undefined if that part fails too. */
export function valueOfPart({ root }: RootContext, { site }: Failure, part: Expression): Value | undefined {
  const problems: Problem[] = [];
  const value = evaluate(part, new Evaluation(root.first, site.node, site.instance).scope(site), problems);
  return problems.length === 0 ? value : undefined;
}

function tryCallsIn(expression: Expression): Call[] {
  const isTry = expression.kind === 'call' && /^(core::)?try$/.test(expression.name.text);
  return isTry ? [expression] : childrenOf(expression).flatMap(tryCallsIn);
}

/** `try` makes a collection unknown as a whole if any value in it is, although its keys and length are known. */
export function dropTry(context: RootContext, failure: Failure): Fix[] {
  return (failure.expression ? tryCallsIn(failure.expression) : []).flatMap((call) => {
    const [first] = call.args;
    const value = first && valueOfPart(context, failure, first);
    const isHidden = value && containsUnknown(value) && ['object', 'map', 'tuple', 'list'].includes(value.kind);
    if (!first || !isHidden) return [];
    return editFile(context.sources, call, 'Drop try(), which hides the known keys (its fallback goes too)', (file) => {
      const text = textOf(file, first);
      return [replaceSpan(call, first.kind === 'conditional' && call !== failure.expression ? `(${text})` : text)];
    });
  });
}
