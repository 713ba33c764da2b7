import { valueSpan, writtenAt } from '../../plan/arguments';
import { type Effect, forcing } from '../../plan/effects';
import { isResource, type ModuleNode, type Node } from '../../plan/node';
import type { Change } from '../../plan/results';
import { addressFrom, counted, describeLink } from '../../plan/wording';
import type { Span } from '../../syntax/span';
import { type Line, line } from './rows';

/** The argument that makes a resource change, or else its header. */
function spanOfChange(change: Change): Span | undefined {
  const { node } = change.site;
  const difference = forcing(change)[0] ?? change.differences[0];
  const written = difference && isResource(node) ? writtenAt(node.declaration, difference.path) : undefined;
  return written ? valueSpan(written) : node.declaration?.header;
}

/** The worst that happens, by an example, which is `near` if that is among them. The rest is counted. */
export function consequenceLines(place: ModuleNode, { replaced, updated }: Effect, near?: Node): Line[] {
  const worst = replaced.length > 0 ? replaced : updated;
  const change = worst.find(({ site }) => site.node === near) ?? worst[0];
  if (!change) return [];
  const example =
    worst === replaced
      ? describeLink(place, { kind: 'change', site: change.site, change })
      : `${addressFrom(place, change.site.node)} is updated`;
  const more = (count: number, noun: string, verb: string): string[] =>
    count > 0 ? [`${counted(count, noun)} ${count === 1 ? 'is' : 'are'} ${verb}`] : [];
  const rest =
    worst === replaced
      ? [...more(replaced.length - 1, 'more resource', 'replaced'), ...more(updated.length, 'resource', 'updated')]
      : more(updated.length - 1, 'more resource', 'updated');
  return [line([example, ...rest].join('; '), spanOfChange(change))];
}
