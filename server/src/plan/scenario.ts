import type { Node } from './node';
import type { State } from './state';

/** Which resources have changes pending. The evaluator is the same for all. */
export type Scenario =
  /** What `terraform validate` sees: every variable, instance key, resource and module output is unknown. */
  | { readonly kind: 'validate' }
  /** Everything is created. */
  | { readonly kind: 'first' }
  /** What the state holds after an apply. Nothing is unknown. */
  | { readonly kind: 'state' }
  /** Applied, and every resource has an update in place that changes no value. */
  | { readonly kind: 'touched' }
  /** A plan against the state of a baseline, or else of this very text. */
  | {
      readonly kind: 'applied';
      readonly baseline?: State;
      /** Addresses of resources, instances or modules that are taken to have an update pending. */
      readonly change?: readonly string[];
      /** As `-replace`. */
      readonly replace?: readonly string[];
    };

export const VALIDATE: Scenario = { kind: 'validate' };
export const FIRST: Scenario = { kind: 'first' };
export const STATE: Scenario = { kind: 'state' };
export const TOUCHED: Scenario = { kind: 'touched' };
export const APPLIED: Scenario = { kind: 'applied' };

/** Whether a declaration has the very text and inputs that were applied, so that what we cannot decide in it is no change. */
export const isAsApplied = (scenario: Scenario, node: Node): boolean =>
  scenario.kind === 'state' || (scenario.kind === 'applied' && (scenario.baseline?.unedited.has(node) ?? true));
