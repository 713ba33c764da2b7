import type { Declaration, ModuleCall, Reference } from '../config/declarations';
import { freeReferences } from '../config/references';
import { CLOSE, type ModuleNode, type Node, OUTPUTS } from './node';
import { providerNode } from './provider-node';

/** The edges out of one node, as in Terraform's plan graph. */
export interface Links {
  /** Nodes whose values it uses. */
  readonly inputs: Set<Node>;
  /** Nodes that it only waits for. */
  readonly order: Set<Node>;
}

/** The nodes that a reference waits for. A whole module is its expansion and everything in it. */
export function targetsOf(place: ModuleNode, reference: Reference): Node[] {
  switch (reference.kind) {
    case 'variable':
    case 'local':
    case 'resource':
    case 'action':
      return [place.node(reference.address)];
    case 'call': {
      const child = childOf(place, reference);
      if (child && reference.output !== undefined) return [child.node(`output.${reference.output}`)];
      return child ? [place.node(reference.address), child.node(CLOSE)] : [place.node(reference.address)];
    }
    default:
      return [];
  }
}

function childOf(place: ModuleNode, reference: Reference): ModuleNode | undefined {
  const declaration = place.module.declarations.get(reference.address);
  return declaration?.kind === 'call' ? place.child(declaration) : undefined;
}

export function linksOf(node: Node): Links {
  const links: Links = { inputs: new Set(), order: new Set() };
  const { parent: place, declaration } = node;
  if (place.call) links.inputs.add(place.call);
  if (node.name === CLOSE) linkClose(place, links);
  else if (node.name === OUTPUTS)
    for (const { address } of place.module.outputs.values()) links.inputs.add(place.node(address));
  else if (declaration) linkDeclaration(node, declaration, links);
  links.inputs.delete(node);
  links.order.delete(node);
  return links;
}

function linkClose(place: ModuleNode, links: Links): void {
  for (const address of place.module.declarations.keys()) links.order.add(place.node(address));
  for (const call of place.module.calls.values()) {
    const child = place.child(call);
    if (child) links.order.add(child.node(CLOSE));
  }
}

function linkDeclaration(node: Node, declaration: Declaration, links: Links): void {
  const place = node.parent;
  const waited = new Set('dependsOn' in declaration ? declaration.dependsOn.map((e) => e.reference.expression) : []);
  for (const reference of ownReferences(place, declaration)) {
    if (waited.has(reference.expression)) for (const target of targetsOf(place, reference)) links.order.add(target);
    else linkValue(place, reference, links);
  }
  if (declaration.kind === 'variable' && place.call?.declaration?.kind === 'call') {
    const call = place.call.declaration;
    const input = call.inputs.get(declaration.name.text);
    for (const reference of input ? freeReferences(input.value) : []) linkValue(place.call.parent, reference, links);
  }
  if (declaration.kind === 'resource' || declaration.kind === 'action') {
    const provider = providerNode(place, declaration.provider);
    if (provider) links.inputs.add(provider);
  }
  if (declaration.kind === 'resource') for (const block of importsInto(node)) links.inputs.add(block);
}

/** The arguments of a call belong to the variables that take them, if we can see those. */
function ownReferences(place: ModuleNode, declaration: Declaration): readonly Reference[] {
  if (declaration.kind !== 'call' || !place.child(declaration)) return declaration.references;
  return expansionReferences(declaration);
}

function expansionReferences(call: ModuleCall): Reference[] {
  const waited = call.dependsOn.map((entry) => entry.reference);
  return call.repetition ? [...waited, ...freeReferences(call.repetition.attribute.value)] : waited;
}

function linkValue(place: ModuleNode, reference: Reference, links: Links): void {
  const isCall = reference.kind === 'call';
  const child = isCall ? childOf(place, reference) : undefined;
  if (isCall && !child) {
    // Of a module that we cannot see, one output need not wait for every input: no edge is safer than a false cycle.
    const call = place.node(reference.address);
    if (!call.declaration) links.inputs.add(call);
    return;
  }
  const isWhole = child !== undefined && reference.output === undefined;
  if (isWhole) links.inputs.add(child.node(OUTPUTS));
  for (const target of targetsOf(place, reference)) (isWhole ? links.order : links.inputs).add(target);
}

/** The `import` blocks whose target is this resource. */
export function importsInto(node: Node): Node[] {
  const { root } = node.parent;
  if (root.module.imports.length === 0) return [];
  const { address } = node;
  return root.module.imports.filter((block) => block.target === address).map((block) => root.node(block.address));
}
