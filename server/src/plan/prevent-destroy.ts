import { valueNamed } from '../config/body';
import { evaluate } from '../eval/evaluate';
import { Evaluation } from './evaluation';
import type { ResourceNode } from './node';
import type { Plan } from './plan';
import type { ModuleInstance } from './results';

/** In OpenTofu `prevent_destroy` may be an expression, which is evaluated in an instance of the resource's module. */
export function preventsDestroy(plan: Plan, node: ResourceNode, instance: ModuleInstance): boolean {
  const { block, preventDestroy } = node.declaration.lifecycle;
  const expression = valueNamed(block?.body, 'prevent_destroy');
  if (!expression || preventDestroy || instance.place !== node.parent) return preventDestroy;
  const value = evaluate(expression, new Evaluation(plan, node, instance).scope(), []);
  return value.kind === 'bool' && value.value;
}
