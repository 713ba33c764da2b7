import type { Guard } from '../config/names';
import type { Place } from '../config/sections';
import type { Severity } from './rule';

/** Names in other places are never looked up, or are wrong whatever they name. */
export const isEvaluated = ({ place }: { readonly place: Place }): boolean => place !== 'idle' && place !== 'constant';

/** The severity of a mistake that Terraform finds only by evaluating it. */
export const severityUnder = (guard: Guard): Severity =>
  guard === 'none' ? 'error' : guard === 'branch' ? 'warning' : 'information';
