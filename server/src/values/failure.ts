import type { Type } from './type';

/** Why an operation on values has no result. The message never quotes a sensitive value. */
export interface Failure {
  readonly kind: 'failure';
  readonly message: string;
  /** The position of the function argument that is at fault. */
  readonly argument?: number;
  /** Terraform's heading, where the operation has one of its own. */
  readonly summary?: string;
  /** An attribute or key that is not there, and those that are. */
  readonly missingName?: { readonly name: string; readonly candidates: readonly string[]; readonly owner?: Type };
  /** The first element of an empty collection was asked for. */
  readonly emptyIndex?: boolean;
  /** The absolute path of a file that is not there. */
  readonly missingFile?: string;
  /** Terraform may well have a result, but it is past one of our limits. `try` and `can` do not catch this. */
  readonly limit?: boolean;
}

export const fail = (message: string, argument?: number): Failure =>
  argument === undefined ? { kind: 'failure', message } : { kind: 'failure', message, argument };

export const failAtLimit = (message: string): Failure => ({ kind: 'failure', message, limit: true });
