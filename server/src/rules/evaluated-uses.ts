import { evidentMembers } from '../config/evident-members';
import type { Module } from '../config/declarations';
import type { Use } from '../config/sections';
import type { Severity } from './rule';

/** Names in other places are never looked up, or are wrong whatever they name. */
export const isEvaluated = ({ place }: Use): boolean => place !== 'idle' && place !== 'constant';

/** The severity of a mistake that Terraform finds before it evaluates the expression, so that `try` does not hide it. */
export function staticSeverity(module: Module, { repeatedBy }: Use): Severity {
  const isReached = repeatedBy.every((forEach) => evidentMembers(module, forEach, 'without-defaults').length > 0);
  return isReached ? 'error' : 'warning';
}

/** The severity of a mistake that Terraform finds only by evaluating it. */
export function evaluatedSeverity(module: Module, use: Use): Severity {
  if (use.guard === 'none') return staticSeverity(module, use);
  return use.guard === 'branch' ? 'warning' : 'information';
}
