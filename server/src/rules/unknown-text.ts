import type { ModuleNode } from '../plan/node';
import type { Link } from '../plan/trace';
import { addressFrom, referenceText, waitedFor } from '../plan/wording';

/** When the first cause of a chain holds: "whenever aws_vpc.main has changes". */
export function whenItHappens(place: ModuleNode, links: readonly Link[]): string {
  const last = links.at(-1);
  if (last?.kind === 'volatile') return 'on every plan';
  if (last?.kind === 'wait') return `whenever ${waitedFor(place, last)} has changes`;
  if (last?.kind !== 'change' || last.change.action === 'read') return 'whenever what it depends on is being created';
  return `whenever ${addressFrom(place, last.site.node)} is ${last.change.action === 'update' ? 'updated' : 'created or replaced'}`;
}

/** The value that a chain first finds unknown at its source: "aws_vpc.main.id", "timestamp()". */
export function sourceOf(place: ModuleNode, links: readonly Link[]): string {
  const end = links.findIndex(({ kind }) => kind === 'change' || kind === 'volatile');
  const [before, link] = [links[end - 1], links[end]];
  if (link?.kind === 'volatile') return `${link.call.name.text}()`;
  if (!link || before?.kind !== 'reference') return 'a value';
  const { node } = link.site;
  return addressFrom(place, node).slice(0, -node.name.length) + referenceText(before.reference.expression);
}
