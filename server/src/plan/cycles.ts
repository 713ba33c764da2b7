import type { Node } from './node';

interface Visit {
  readonly node: Node;
  readonly index: number;
  low: number;
  next: number;
  open: boolean;
}

/** The cycles that can be reached from some nodes: Tarjan's strongly connected components, without recursion. */
export function findCycles(starts: Iterable<Node>, dependenciesOf: (node: Node) => readonly Node[]): Set<Node>[] {
  const visits = new Map<Node, Visit>();
  const component: Visit[] = [];
  const path: Visit[] = [];
  const cycles: Set<Node>[] = [];
  const enter = (node: Node): void => {
    const visit = { node, index: visits.size, low: visits.size, next: 0, open: true };
    visits.set(node, visit);
    component.push(visit);
    path.push(visit);
  };
  for (const start of starts) {
    if (!visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const dependency = dependenciesOf(visit.node)[visit.next++];
      if (dependency) {
        const seen = visits.get(dependency);
        if (!seen) enter(dependency);
        else if (seen.open) visit.low = Math.min(visit.low, seen.index);
        continue;
      }
      path.pop();
      const above = path.at(-1);
      if (above) above.low = Math.min(above.low, visit.low);
      if (visit.low !== visit.index) continue;
      const members = component.splice(component.lastIndexOf(visit));
      for (const member of members) member.open = false;
      if (members.length > 1) cycles.push(new Set(members.map(({ node }) => node)));
    }
  }
  return cycles;
}
