import { isResource, type ModuleNode } from '../../plan/node';
import type { Plan } from '../../plan/plan';
import { factsOf } from '../../plan/resource-facts';
import type { Link } from '../../plan/trace';
import { addressFrom, describeLink, listed, referenceText, spanOfLink, waitedFor } from '../../plan/wording';
import { encloses, type Span } from '../../syntax/span';
import { distinctLines, firstWords, type Line, line } from './rows';

/** A longer chain is shown by its two ends. */
const MAX_CHAIN_LINES = 5;

/** The events of a trace, after one line for the way that the value takes. References in `asked` go without saying. */
export function chainLines(place: ModuleNode, links: readonly Link[], asked?: Span): Line[] {
  const events = distinctLines(
    links.flatMap((link) => (isOnTheWay(link) ? [] : [line(describeEvent(place, link), spanOfLink(link))])),
  );
  const lines = [...wayLine(place, links, asked), ...events];
  if (lines.length <= MAX_CHAIN_LINES) return lines;
  const [head, tail] = [lines.slice(0, 2), lines.slice(3 - MAX_CHAIN_LINES)];
  return [...head, line(`… ${lines.length - head.length - tail.length} more steps`), ...tail];
}

const isOnTheWay = ({ kind }: Link): boolean => kind === 'reference' || kind === 'argument';

function wayLine(place: ModuleNode, links: readonly Link[], asked: Span | undefined): Line[] {
  const end = links.findIndex((link) => !isOnTheWay(link));
  const way = links.slice(0, end < 0 ? links.length : end);
  const source = way.findLast((link) => link.kind === 'reference');
  if (!source || (asked && encloses(asked, source.reference.expression))) return [];
  const calls = way.flatMap((link) => (link.kind === 'argument' ? [addressFrom(place, link.site.node)] : []));
  const passed = calls.length > 0 ? `, passed to ${listed(firstWords(calls.toReversed(), 2))}` : '';
  const { parent } = source.site.node;
  const inside =
    parent !== place && parent.isInside(place) && parent.call ? ` in ${addressFrom(place, parent.call)}` : '';
  return [line(`it comes from ${referenceText(source.reference.expression)}${inside}${passed}`, spanOfLink(source))];
}

function describeEvent(place: ModuleNode, link: Link): string {
  if (link.kind === 'change' && link.change.action === 'create') {
    return `${addressFrom(place, link.site.node)} is yet to be created`;
  }
  if (link.kind !== 'wait') return describeLink(place, link);
  const waited = waitedFor(place, link);
  switch (link.wait.kind) {
    case 'depends_on':
      return `because of its depends_on on ${waited}`;
    case 'module':
      return `because ${addressFrom(place, link.wait.owner)} has a depends_on on ${waited}`;
    case 'reference':
      return `because it names ${waited} directly`;
    case 'condition':
      return `because its condition makes it wait for ${waited}`;
  }
}

/** What must happen for these chains to hold again after the first apply: "aws_vpc.main has changes". */
export function recurrence(plan: Plan, place: ModuleNode, chains: readonly (readonly Link[])[]): string {
  const [changed, replaced] = [new Set<string>(), new Set<string>()];
  for (const links of chains) {
    const last = links.at(-1);
    if (last?.kind === 'wait') changed.add(waitedFor(place, last));
    else if (last?.kind === 'change' && last.change.action !== 'read') {
      (survivesUpdate(plan, last, links.at(-2)) ? replaced : changed).add(addressFrom(place, last.site.node));
    } else changed.add('something upstream');
  }
  const clause = (names: readonly string[], verb: string): string[] =>
    names.length > 0 ? [`${names.join(' or ')} ${verb}`] : [];
  const onlyReplaced = [...replaced].filter((name) => !changed.has(name));
  return [...clause([...changed], 'has changes'), ...clause(onlyReplaced, 'is replaced')].join(', or ');
}

/** Whether the attribute that `reading` takes from a resource is sure to keep its value through an update in place. */
function survivesUpdate(plan: Plan, { site: { node } }: Link, reading: Link | undefined): boolean {
  const schema = isResource(node) ? factsOf(plan.graph, node).schema : undefined;
  if (!schema || schema.updatable === false) return schema !== undefined;
  const steps =
    reading?.kind === 'reference' ? reading.reference.expression.steps.slice(reading.reference.consumed) : [];
  const name = steps.find((step) => step.kind === 'attribute')?.name ?? '';
  if (schema.planHooks?.sets.has(name)) return false;
  return schema.block.attributes.get(name)?.survivesUpdate ?? schema.sdk === 'legacy';
}
