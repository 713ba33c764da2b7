import { subjectLength } from '../config/references';
import type { Reference } from '../config/declarations';
import type { Graph } from '../plan/graph';
import { targetsOf } from '../plan/links';
import type { ModuleNode, Node } from '../plan/node';
import { referenceText } from '../plan/wording';

/** What a block at `place` can put in its `depends_on` to wait for a resource. `references` are those that it has anyway. */
export function entryFor(
  graph: Graph,
  place: ModuleNode,
  references: readonly Reference[],
  resource: Node,
): string | undefined {
  if (resource.parent === place) return resource.name;
  const carrier = references.find(
    (reference) => reference.kind !== 'resource' && graph.upstreamOf(targetsOf(place, reference)).has(resource),
  );
  if (!carrier) return callBelow(place, resource.parent)?.name;
  return referenceText({ ...carrier.expression, steps: carrier.expression.steps.slice(0, subjectLength(carrier)) });
}

/** The call in one module that leads to another below it. */
export function callBelow(outer: ModuleNode, inner: ModuleNode): Node | undefined {
  return inner.caller && (inner.caller === outer ? inner.call : callBelow(outer, inner.caller));
}
