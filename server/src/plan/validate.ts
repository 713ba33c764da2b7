import type { Repetition, Variable } from '../config/declarations';
import { readTypeConstraint } from '../eval/type-constraint';
import { objectTypeOf } from '../providers/planning/object-types';
import { DYNAMIC, listOf, mapOf, objectOf, type Type, withoutOptional } from '../values/type';
import { EPHEMERAL, SENSITIVE, unknownOf, type Value, withMarks } from '../values/value';
import type { Evaluation } from './evaluation';
import type { Graph } from './graph';
import { isResource, type Node, type ResourceNode } from './node';
import { factsOf } from './resource-facts';

export const typeOfVariable = (variable: Variable): Type =>
  variable.type ? withoutOptional(readTypeConstraint(variable.type).type) : DYNAMIC;

export const marksOf = (declaration: { readonly sensitive: boolean; readonly ephemeral: boolean }): number =>
  (declaration.sensitive ? SENSITIVE : 0) | (declaration.ephemeral ? EPHEMERAL : 0);

/** What `terraform validate` gives for a variable or a resource: its type, and nothing more. */
export function validatedValue({ plan }: Evaluation, node: Node): Value {
  const { declaration } = node;
  if (declaration?.kind === 'variable')
    return withMarks(unknownOf(typeOfVariable(declaration), []), marksOf(declaration));
  return isResource(node) && !node.declaration.repetition ? validatedObject(plan.graph, node) : unknownOf(DYNAMIC, []);
}

/** One instance of a resource. */
export function validatedObject(graph: Graph, node: ResourceNode): Value {
  const { schema, source } = factsOf(graph, node);
  return unknownOf(schema ? objectTypeOf(schema.block, source) : DYNAMIC, []);
}

export function validatedCall(outputs: readonly string[], repetition: Repetition | undefined): Value {
  const object = objectOf(new Map(outputs.map((name) => [name, DYNAMIC])));
  const kind = repetition?.kind;
  return unknownOf(kind === 'count' ? listOf(object) : kind === 'for_each' ? mapOf(object) : object, []);
}
