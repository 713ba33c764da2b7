import type { Reference } from '../config/declarations';
import type { ModuleNode } from '../plan/node';
import { SINGLE, type Site } from '../plan/results';
import type { Link } from '../plan/trace';
import { argumentFor } from '../plan/variable';
import { encloses, type Span } from '../syntax/span';
import type { PlanContext } from './rule';

/** Where a finding stands: where the user can mend it. */
export interface Standing {
  readonly span: Span;
  /** The module whose text has the span. */
  readonly place: ModuleNode;
  /** It is not where the trouble shows. */
  readonly isMoved: boolean;
}

/** A module that is not the user's is never reported on: what would stand there stands on its call. */
export function standing(context: PlanContext, place: ModuleNode, span: Span, isMoved = false): Standing {
  const call = place.call?.declaration;
  return context.isOwn(place) || !place.caller || !call
    ? { span, place, isMoved }
    : standing(context, place.caller, call.header, true);
}

/** On the expression itself, unless its cause comes in through module calls: then on the outermost of them. */
export function standingOfChain(context: PlanContext, site: Site, span: Span, links: readonly Link[]): Standing {
  const { place } = site.instance;
  let outermost = { place, span };
  for (const link of links) {
    const call =
      link.kind === 'argument'
        ? link.site.node
        : link.kind === 'wait' && link.wait.kind === 'module'
          ? link.wait.owner
          : undefined;
    const callee = call?.parent.children.get(call.name);
    if (!call || typeof callee !== 'object' || !place.isInside(callee) || call.parent.depth >= outermost.place.depth)
      continue;
    outermost = {
      place: call.parent,
      span: link.kind === 'argument' ? link.input.value : link.kind === 'wait' ? link.wait.span : span,
    };
  }
  return standing(context, outermost.place, outermost.span, outermost.place !== place);
}

/** The same for a known value: it is followed back through locals and variables to the outermost argument that it rests on. */
export function standingOfInput(context: PlanContext, site: Site, span: Span, isMoved = false): Standing {
  const { instance } = site;
  const references = new Set<Reference>(site.node.declaration?.references.filter((r) => encloses(span, r.expression)));
  for (const { address } of references) {
    const declaration = instance.place.module.declarations.get(address);
    const argument = declaration?.kind === 'variable' ? argumentFor(declaration, instance) : undefined;
    if (argument) return standingOfInput(context, { ...argument.site, member: SINGLE }, argument.input.value, true);
    if (declaration?.kind === 'local') for (const reference of declaration.references) references.add(reference);
  }
  return standing(context, instance.place, span, isMoved);
}
