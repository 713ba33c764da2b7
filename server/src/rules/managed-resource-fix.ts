import { spanOfSteps } from '../config/addresses';
import type { Reference } from '../config/declarations';
import { removeBlock } from '../config/edits';
import { keyText } from '../plan/address';
import type { Change } from '../plan/results';
import { memberOf } from '../providers/planning/draft';
import { fileOf, replaceSpan, startOf } from '../syntax/span';
import type { SourceFile } from '../syntax/tree';
import { pathAt } from '../syntax/walk';
import type { Fix, PlanContext } from './rule';

/**
 * Removes a data source, and points its users at the resource that it looks up. That must have every attribute that they
 * use. `reads` are the instances of the data source; if it repeats, the resource must have the same keys.
 */
export function useManagedResource(
  { sources, isOwn }: PlanContext,
  reads: readonly Change[],
  makerOf: (read: Change) => Change | undefined,
): Fix[] {
  const [read] = reads;
  const maker = read && makerOf(read);
  const data = read?.site.node.declaration;
  if (!maker || data?.kind !== 'resource') return [];
  const { node, member } = maker.site;
  const place = read.site.node.parent;
  const isTwin = (each: Change, { site } = makerOf(each) ?? each): boolean =>
    site.node === node && site.member.key === (data.repetition ? each.site.member.key : member.key);
  if (node.parent !== place || !isOwn(place) || !reads.every((each) => isTwin(each))) return [];
  if (!data.repetition && member.existence !== 'certain') return [];
  const address = node.name + (data.repetition ? '' : keyText(member.key));
  const users = [...place.module.declarations.values()].filter((declaration) => declaration !== data);
  const uses = users.flatMap(({ references }) => references).filter((reference) => reference.address === data.address);
  const isServed = uses.every((reference) => {
    const file = sources.file(fileOf(reference.expression));
    if (file && pathAt(file, startOf(reference.expression)).attribute?.name.text === 'depends_on') return true;
    const name = file && attributeTaken(file, reference);
    return name !== undefined && (memberOf(maker.after, name)?.kind ?? 'null') !== 'null';
  });
  const file = sources.file(fileOf(data.block));
  const removal = file && isServed ? removeBlock(file, data.block) : [];
  if (removal.length === 0) return [];
  const edits = uses.map(({ expression, consumed }) => replaceSpan(spanOfSteps(expression, consumed), address));
  return [{ title: `Use ${address} instead, and remove the data source`, safe: false, edits: [...removal, ...edits] }];
}

/** The `b` of `a.b`, `a[0].b` or `a[each.key].b`. */
function attributeTaken(file: SourceFile, { expression, consumed, key }: Reference): string | undefined {
  const [outer, index] = pathAt(file, startOf(expression)).expressions.slice(-3);
  const isIndexed = outer?.kind === 'traversal' && index?.kind === 'index' && index.source === expression;
  const step = expression.steps[consumed + (key === undefined ? 0 : 1)] ?? (isIndexed ? outer.steps[0] : undefined);
  return step?.kind === 'attribute' ? step.name : undefined;
}
