import type { Reference } from '../config/declarations';
import { evaluate } from '../eval/evaluate';
import { encloses, type Span } from '../syntax/span';
import type { Attribute, Call } from '../syntax/tree';
import type { Value } from '../values/value';
import { valueSpan, writtenAt } from './arguments';
import { causesOf, type PlanCause } from './cause';
import { Evaluation } from './evaluation';
import type { Node } from './node';
import type { Plan } from './plan';
import { type Change, type PendingWait, SINGLE, type Site } from './results';
import { argumentFor } from './variable';

/** One step on the way from an unknown value back to its cause. */
export type Link = { readonly site: Site } & (
  | { readonly kind: 'reference'; readonly reference: Reference }
  /** The value comes in through this argument of the call at `site`. */
  | { readonly kind: 'argument'; readonly input: Attribute }
  | { readonly kind: 'volatile'; readonly call: Call }
  /** The resource or data source at `site` is created, changed, or read during apply. */
  | { readonly kind: 'change'; readonly change: Change }
  | ({ readonly kind: 'wait' } & PendingWait)
);

/** A longer chain is cut off. */
const MAX_LINKS = 400;

/**
 * The path by which a cause reaches some text, from that text back to the first cause. Values carry only their causes,
 * so the path is found again here, by following whichever reference has the cause in its value.
 */
export function traceCause(plan: Plan, site: Site, span: Span, cause: PlanCause): Link[] {
  const links: Link[] = [];
  const seen = new Set<Node>();
  let at: Position | undefined = { site, span, cause };
  while (at && links.length < MAX_LINKS) at = step(plan, at, links, seen);
  return links;
}

/** Why a resource changes, or a read is deferred. */
export function traceChange(plan: Plan, change: Change): Link[] {
  const links: Link[] = [];
  const at = behind(change, links, new Set());
  return at ? [...links, ...traceCause(plan, at.site, at.span, at.cause)] : links;
}

interface Position {
  readonly site: Site;
  readonly span: Span;
  readonly cause: PlanCause;
}

function step(plan: Plan, { site, span, cause }: Position, links: Link[], seen: Set<Node>): Position | undefined {
  if (cause.kind === 'volatile' && encloses(span, cause.call)) {
    links.push({ kind: 'volatile', site, call: cause.call });
    return undefined;
  }
  const carries = (value: Value): boolean => causesOf(value).some((other) => isSameCause(other, cause));
  const scope = new Evaluation(plan, site.node, site.instance).scope(site);
  const all = site.node.declaration?.references ?? [];
  const isCarrier = ({ expression }: Reference): boolean => carries(evaluate(expression, scope, []));
  // The iterator of a dynamic block takes its value from outside the span.
  const reference = all.find((r) => encloses(span, r.expression) && isCarrier(r)) ?? all.find(isCarrier);
  if (!reference) return undefined;
  links.push({ kind: 'reference', site, reference });
  const { instance } = site;
  const node =
    reference.kind === 'each' || reference.kind === 'count' ? site.node : instance.place.node(reference.address);
  const { declaration } = node;
  const here = { node, instance, member: SINGLE };
  if (node === site.node) {
    const repetition = declaration && 'repetition' in declaration ? declaration.repetition : undefined;
    return repetition && { site: here, span: repetition.attribute.value, cause };
  }
  switch (declaration?.kind) {
    case 'local':
      return { site: here, span: declaration.attribute.value, cause };
    case 'variable': {
      const argument = argumentFor(declaration, instance);
      if (argument) links.push({ kind: 'argument', ...argument });
      return argument && { site: argument.site, span: argument.input.value, cause };
    }
    case 'call':
      for (const child of plan.result(node, instance).children ?? []) {
        if (reference.key !== undefined && child.member.key !== reference.key && child.existence === 'certain')
          continue;
        for (const output of child.place.module.outputs.values()) {
          if (!output.value || (reference.output ?? output.name.text) !== output.name.text) continue;
          const inner = { node: child.place.node(output.address), instance: child, member: SINGLE };
          if (carries(plan.result(inner.node, child).value)) return { site: inner, span: output.value, cause };
        }
      }
      return undefined;
    case 'resource': {
      const changes = (plan.result(node, instance).changes ?? []).filter((change) => carries(change.after));
      const change = changes.find((candidate) => candidate.site.member.key === reference.key) ?? changes[0];
      if (!change) return undefined;
      if (cause.node === node && cause.kind !== 'volatile') return behind(change, links, seen);
      const written = change.config.kind === 'object' ? [...change.config.entries].filter(([, v]) => carries(v)) : [];
      const named = reference.expression.steps.flatMap((s) => (s.kind === 'attribute' ? [s.name] : []));
      const [name] = written.find(([key]) => named.includes(key)) ?? written[0] ?? [];
      const place = name === undefined ? undefined : writtenAt(declaration, [name]);
      return place && { site: change.site, span: valueSpan(place), cause };
    }
    default:
      return undefined;
  }
}

/** A volatile call makes a new cause each time that it is evaluated. */
export const isSameCause = (a: PlanCause, b: PlanCause): boolean =>
  a === b || (a.kind === 'volatile' && b.kind === 'volatile' && a.call === b.call);

/** Notes a change, and gives the unknown argument that it comes from, if there is one. */
function behind(change: Change, links: Link[], seen: Set<Node>): Position | undefined {
  const { site } = change;
  const { declaration } = site.node;
  if (seen.has(site.node) || declaration?.kind !== 'resource') return undefined;
  seen.add(site.node);
  links.push({ kind: 'change', site, change });
  const sources =
    change.action === 'read' && change.config.kind === 'object'
      ? [...change.config.entries].map(([name, value]) => ({ path: [name], causes: causesOf(value) }))
      : change.differences.filter(({ replacement }) => change.action !== 'replace' || replacement !== 'no');
  const source = sources.find(({ causes }) => causes.length > 0);
  const place = source && writtenAt(declaration, source.path);
  const cause = source?.causes[0] as PlanCause | undefined;
  if (place && cause && change.reason !== 'read_because_dependency_pending')
    return { site, span: valueSpan(place), cause };
  const wait = change.waits?.find(({ certain }) => certain) ?? change.waits?.[0];
  if (wait) links.push({ kind: 'wait', site, ...wait });
  return undefined;
}
