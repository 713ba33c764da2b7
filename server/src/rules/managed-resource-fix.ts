import { removeBlock } from '../config/edits';
import { spanOfSteps } from '../config/addresses';
import { keyText } from '../plan/address';
import type { Node } from '../plan/node';
import type { Change } from '../plan/results';
import type { Sources } from '../plan/sources';
import { memberOf } from '../providers/planning/draft';
import { fileOf, replaceSpan } from '../syntax/span';
import type { Fix } from './rule';

/** Removes a data source, and points its users at the resource that it looks up. That must have every attribute that they use. */
export function useManagedResource(sources: Sources, read: Node, maker: Change): Fix[] {
  const { declaration: data, parent: place } = read;
  const { node, member } = maker.site;
  if (data?.kind !== 'resource' || data.repetition || node.parent !== place || member.existence !== 'certain')
    return [];
  const address = node.name + keyText(member.key);
  const users = [...place.module.declarations.values()].filter((declaration) => declaration !== data);
  const uses = users.flatMap(({ references }) => references).filter((reference) => reference.address === data.address);
  const isServed = uses.every(({ expression, consumed }) => {
    const step = expression.steps[consumed];
    return step?.kind === 'attribute' && memberOf(maker.after, step.name) !== undefined;
  });
  const file = sources.file(fileOf(data.block));
  const removal = file && isServed ? removeBlock(file, data.block) : [];
  if (removal.length === 0) return [];
  const edits = uses.map(({ expression, consumed }) => replaceSpan(spanOfSteps(expression, consumed), address));
  return [{ title: `Use ${address} instead, and remove the data source`, safe: false, edits: [...removal, ...edits] }];
}
