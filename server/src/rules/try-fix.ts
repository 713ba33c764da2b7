import { freeReferences } from '../config/references';
import type { Node } from '../plan/node';
import { probe } from '../plan/probe';
import type { Failure } from '../plan/walk';
import { endOf, replaceSpan, startOf } from '../syntax/span';
import { quote, textOf } from '../syntax/text';
import type { Call, Expression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { containsUnknown, type Value } from '../values/value';
import { editFile } from './fixes';
import type { Fix, RootContext } from './rule';

/** The callers and loop rounds over which a fix is checked. */
const MAX_ROUNDS = 64;

interface Guard {
  readonly node: Node;
  readonly call: Call;
}

/** The calls of `try` and `can` in an expression, and in the locals that it uses. */
function guardsIn(node: Node, expression: Expression): Guard[] {
  const guards: Guard[] = [];
  const visit = (at: Node, part: Expression): void => {
    if (part.kind === 'call' && /^(core::)?(try|can)$/.test(part.name.text)) guards.push({ node: at, call: part });
    else for (const child of childrenOf(part)) visit(at, child);
  };
  const texts = new Map([[node, expression]]);
  for (const [at, text] of texts) {
    visit(at, text);
    for (const { address } of freeReferences(text)) {
      const local = node.parent.module.declarations.get(address);
      if (local?.kind === 'local') texts.set(node.parent.node(address), local.attribute.value);
    }
  }
  return guards;
}

const isCollection = ({ kind }: Value): boolean => ['object', 'map', 'tuple', 'list'].includes(kind);

/** `try` and `can` give an unknown if any value in their argument is one, although its keys and length are known. */
export function dropTry(context: RootContext, { node, expression }: Failure): Fix[] {
  return (expression ? guardsIn(node, expression) : []).flatMap((guard) => {
    const { call } = guard;
    const [first] = call.args;
    const values = first ? valuesOf(context, guard, first) : [];
    const isTry = call.name.text.endsWith('try');
    if (!first || !values.some((value) => containsUnknown(value) && (!isTry || isCollection(value)))) return [];
    const title = 'Drop try(), which hides the known keys (its fallback goes too)';
    const drop = editFile(context.sources, call, title, (file) => {
      const text = textOf(file, first);
      return [replaceSpan(call, first.kind === 'conditional' && call !== expression ? `(${text})` : text)];
    });
    return [...(isTry && values.every(isCollection) ? drop : []), ...testTheKey(context, guard, first, isTry)];
  });
}

const valuesOf = ({ root }: RootContext, { node }: Guard, part: Expression): Value[] =>
  probe(root.first, node, part, MAX_ROUNDS).map(({ value }) => value);

/** Where the guard is only for a last attribute that may be missing, `lookup` and `keys` do the same and hide nothing. */
function testTheKey(context: RootContext, guard: Guard, first: Expression, isTry: boolean): Fix[] {
  const { call } = guard;
  const [, fallback, ...others] = call.args;
  const last = first.kind === 'reference' ? first.steps.at(-1) : undefined;
  if (first.kind !== 'reference' || last?.kind !== 'attribute' || others.length > 0 || isTry !== !!fallback) return [];
  const owners = valuesOf(context, guard, { ...first, steps: first.steps.slice(0, -1) });
  if (!owners.every(({ kind }) => kind === 'object' || kind === 'map')) return [];
  const title = `Use ${isTry ? 'lookup()' : 'contains(keys())'}, which hides nothing that is known`;
  return editFile(context.sources, call, title, ({ text, format }) => {
    const [owner, key] = [text.slice(startOf(first), startOf(last)), quote(last.name)];
    const rest = text.slice(endOf(first), endOf(call));
    const changed = isTry ? `lookup(${owner}, ${key}${rest}` : `contains(keys(${owner}), ${key})`;
    return format === 'json' ? [] : [replaceSpan(call, changed)];
  });
}
