import type { Declaration, Reference } from '../config/declarations';
import { freeReferences } from '../config/references';
import type { Graph } from '../plan/graph';
import { targetsOf } from '../plan/links';
import { inOrder, type ModuleNode, type Node } from '../plan/node';
import { addressFrom } from '../plan/wording';
import { encloses } from '../syntax/span';
import { standing } from './placement';
import type { Rule } from './rule';

/** A message names no more of a cycle's members, and no more of its edges are reported. */
const MAX_NAMED = 8;
const MAX_EDGES = 100;

const example = (first: string, rule: string) => ({
  'main.tf': `resource "terraform_data" "web" {${first}}\n\nresource "terraform_data" "db" {\n  input = terraform_data.web.id\n}\n${rule}`,
});

export const dependencyCycle: Rule = {
  code: 'dependency-cycle',
  severity: 'error',
  manual: {
    summary: 'Some blocks depend on each other, or one on itself.',
    trap: 'Terraform cannot put them in order. Each edge of the cycle is marked. Two modules may feed each other as long as no single input and output form a loop, but `depends_on` on a call makes everything inside it wait, which often closes one.',
    failing: example('\n  input = terraform_data.db.id\n', ''),
    cure: 'Move one of the references into a third resource that depends on both, or remove the `depends_on`.',
    cured: example(
      '',
      '\nresource "terraform_data" "rule" {\n  input = [terraform_data.web.id, terraform_data.db.id]\n}\n',
    ),
  },
  checkModule({ module }, report) {
    for (const declaration of [...module.locals.values(), ...module.resources.values()]) {
      for (const reference of declaration.references) {
        if (reference.address !== declaration.address || !isEvaluatedInPlan(declaration, reference)) continue;
        const summary = declaration.kind === 'local' ? 'Self-referencing local value' : 'Self-referential block';
        report(reference.expression, `${summary}: ${declaration.address} may not refer to itself.`);
      }
    }
  },
  checkGraph(graph, context, report) {
    for (const cycle of graph.cycles) {
      for (const { place, from, to, reference } of inOrder(cycle)
        .flatMap((node) => edgesIn(cycle, node))
        .slice(0, MAX_EDGES)) {
        const at = standing(context, place, reference.expression);
        const loop = [from, ...pathBetween(graph, cycle, to, from)].filter((node) => node.declaration);
        const origin = loop.every((node) => node.parent.isInside(at.place)) ? at.place : at.place.root;
        const names = loop.map((node) => addressFrom(origin, node));
        const shown = names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED - 1), '…', ...names.slice(-1)] : names;
        const related = loop
          .slice(1, MAX_NAMED)
          .flatMap(({ declaration }, i) =>
            declaration ? [{ span: declaration.header, message: `${names[i]} waits for ${names[i + 1]}.` }] : [],
          );
        report(at.span, `Cycle: ${shown.join(' → ')}.`, { related });
      }
    }
    for (const place of graph.modules()) {
      for (const call of place.module.calls.values()) {
        if (place.children.get(call.address) !== 'recursive') continue;
        const at = standing(context, place, call.source ?? call.header);
        report(at.span, `Cycle: ${call.address} leads back to a module that calls it, so the calls never end.`);
      }
    }
  },
};

/** A provisioner may name its own resource, and a `depends_on` entry that does is dropped. */
function isEvaluatedInPlan(declaration: Declaration, { expression }: Reference): boolean {
  if (declaration.kind !== 'resource') return true;
  const { config, repetition, lifecycle } = declaration;
  const conditions = [...lifecycle.preconditions, ...lifecycle.postconditions].map(({ block }) => block);
  const parts = [...config.attributes, ...config.blocks, ...conditions, ...(repetition ? [repetition.attribute] : [])];
  return parts.some((part) => encloses(part, expression));
}

interface Edge {
  readonly place: ModuleNode;
  readonly reference: Reference;
  readonly from: Node;
  readonly to: Node;
}

/** The references that make a node's edges within a cycle. A variable's are in the argument of its call. */
function edgesIn(cycle: ReadonlySet<Node>, from: Node): Edge[] {
  const { declaration, parent } = from;
  const call = declaration?.kind === 'variable' ? parent.call?.declaration : undefined;
  const input = call?.kind === 'call' && declaration ? call.inputs.get(declaration.name.text) : undefined;
  const passed =
    input && parent.caller
      ? freeReferences(input.value).map((reference) => ({ place: parent.caller ?? parent, reference }))
      : [];
  return [...(declaration?.references ?? []).map((reference) => ({ place: parent, reference })), ...passed].flatMap(
    (edge) => {
      const to = targetsOf(edge.place, edge.reference).findLast(
        (node) => cycle.has(node) && from.dependencies?.includes(node),
      );
      return to ? [{ ...edge, from, to }] : [];
    },
  );
}

/** The shortest way from one member of a cycle to another, both included. */
function pathBetween(graph: Graph, cycle: ReadonlySet<Node>, start: Node, end: Node): Node[] {
  const cameFrom = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    if (node === end) break;
    for (const next of graph.dependenciesOf(node)) if (cycle.has(next) && !cameFrom.has(next)) cameFrom.set(next, node);
  }
  const path: Node[] = [];
  for (let node: Node | undefined = end; node; node = cameFrom.get(node)) path.push(node);
  return path.reverse();
}
