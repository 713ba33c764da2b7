import { causesOf } from '../plan/cause';
import type { ModuleNode } from '../plan/node';
import type { Sources } from '../plan/sources';
import type { Link } from '../plan/trace';
import { addressFrom, referenceText, waitedFor } from '../plan/wording';
import { memberOf } from '../providers/planning/draft';
import { fileOf, startOf } from '../syntax/span';
import type { ReferenceExpression } from '../syntax/tree';
import { childrenOf, pathAt } from '../syntax/walk';
import { UNDECIDED } from '../values/value';

/** When the first cause of a chain holds: "whenever aws_vpc.main has changes". */
export function whenItHappens(place: ModuleNode, links: readonly Link[]): string {
  const last = links.at(-1);
  if (last?.kind === 'volatile') return 'on every plan';
  if (last?.kind === 'wait') return `whenever ${waitedFor(place, last)} has changes`;
  if (last?.kind !== 'change' || last.change.action === 'read') return 'whenever what it depends on is being created';
  return `whenever ${addressFrom(place, last.site.node)} is ${last.change.action === 'update' ? 'updated' : 'created or replaced'}`;
}

/** The value that a chain first finds unknown at its source: "aws_vpc.main.id", "timestamp()". */
export function sourceOf(sources: Sources, place: ModuleNode, links: readonly Link[]): string {
  const end = links.findIndex(({ kind }) => kind === 'change' || kind === 'volatile');
  const [before, link] = [links[end - 1], links[end]];
  if (link?.kind === 'volatile') return `${link.call.name.text}()`;
  if (link?.kind !== 'change' || before?.kind !== 'reference') return 'a value';
  const { node, member } = link.site;
  const { expression, consumed, key } = before.reference;
  const written = addressFrom(place, node).slice(0, -node.name.length) + referenceText(expression);
  if (expression.steps.length > consumed + (key === undefined ? 0 : 1)) return written;
  // The attribute is picked further on: after a splat or a computed key, in a loop, or where the whole object is used.
  const picked = links
    .slice(0, end)
    .toReversed()
    .flatMap((each) => (each.kind === 'reference' ? namesAfter(sources, each.reference.expression) : []))
    .find((name) => causesOf(memberOf(link.change.after, name) ?? UNDECIDED).length > 0);
  if (picked === undefined) return written;
  return `${written}${member.key === undefined || key !== undefined ? '' : '[*]'}.${picked}`;
}

/** The attributes that are picked in an argument, from one of its references on. */
function namesAfter(sources: Sources, reference: ReferenceExpression): string[] {
  const file = sources.file(fileOf(reference));
  const whole = (file && pathAt(file, startOf(reference)).attribute?.value) ?? reference;
  const parts = [whole];
  for (const part of parts) parts.push(...childrenOf(part));
  return parts
    .flatMap((part) => ('steps' in part ? part.steps : []))
    .filter((step) => startOf(step) > startOf(reference))
    .sort((a, b) => startOf(a) - startOf(b))
    .flatMap((step) => (step.kind === 'attribute' ? [step.name] : []));
}
