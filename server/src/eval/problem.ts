import type { Span } from '../syntax/span';
import type { Expression } from '../syntax/tree';
import type { Type } from '../values/type';

/** A reason why an expression has no value. */
export interface Problem {
  readonly kind: 'invalid-value' | 'unknown-function' | 'legacy-function' | 'missing-file' | 'limit';
  /** Where Terraform puts it. */
  readonly span: Span;
  /** Terraform's heading, such as "Unsupported attribute". */
  readonly summary: string;
  readonly detail: string;
  /** The expression that failed, for fixes. */
  readonly expression?: Expression;
  /** A wrong attribute, key or function name. */
  readonly missingName?: {
    readonly name: string;
    readonly span: Span;
    readonly candidates: readonly string[];
    /** The type of the value that lacks it. */
    readonly owner?: Type;
  };
  /** `[0]` into an empty collection. */
  readonly emptyIndex?: boolean;
  /** The absolute path of a missing file. */
  readonly path?: string;
}
