import type { Module, Resource } from '../config/declarations';
import { freeReferences } from '../config/references';
import type { CallUse } from '../config/sections';
import type { Expression } from '../syntax/tree';
import type { Evaluation } from './evaluation';

const READS_A_FILE = /^(file|templatefile|filebase64|filemd5|file(base64)?sha\d+)$/;

/** Whether validation, which has no variables, resources or instances yet, can work an expression out. */
export function isKnownEarly(module: Module, expression: Expression): boolean {
  const references = new Set(freeReferences(expression));
  for (const { kind, address } of references) {
    const local = module.declarations.get(address);
    if (local?.kind === 'local') for (const reference of local.references) references.add(reference);
    else if (kind !== 'path' && kind !== 'terraform') return false;
  }
  return true;
}

const callsByModule = new WeakMap<Module, ReadonlyMap<string, readonly CallUse[]>>();

/** By declaration: the calls of file functions that are always reached, and that depend on no variable or instance. */
function staticCalls(module: Module): ReadonlyMap<string, readonly CallUse[]> {
  const isStatic = ({ call, guard, repeatedBy, place }: CallUse): boolean =>
    READS_A_FILE.test(call.name.text) &&
    guard === 'none' &&
    repeatedBy.length === 0 &&
    ['argument', 'provisioner', 'destroy-provisioner'].includes(place) &&
    isKnownEarly(module, call);
  let calls = callsByModule.get(module);
  if (!calls) {
    const readers = module.sections.filter((section) => section.calls.some(isStatic));
    calls = new Map(readers.map((it) => [it.declaration?.address ?? '', it.calls.filter(isStatic)]));
    callsByModule.set(module, calls);
  }
  return calls;
}

/** Terraform validates what a plan would not evaluate, provisioners and blocks with no instances, and reads files for that. */
export function readStaticFiles(evaluation: Evaluation, resource: Resource, hasInstances: boolean): void {
  if (evaluation.validating || (hasInstances && resource.provisioners.length === 0)) return;
  for (const { call, place } of staticCalls(evaluation.node.parent.module).get(resource.address) ?? []) {
    if (!hasInstances || place !== 'argument') evaluation.evaluate(call, evaluation.scope());
  }
}
