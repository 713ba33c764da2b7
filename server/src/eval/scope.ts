import type { Call, Expression, ReferenceExpression } from '../syntax/tree';
import type { Type } from '../values/type';
import type { Value } from '../values/value';
import type { Problem } from './problem';

/** What the names in an expression stand for. */
export interface Scope {
  readonly host: Host;
  /**
   * For a name that no `for` binds: the value of the root and its first `consumed` steps. The evaluator applies the
   * rest. Undefined means that the name is reported elsewhere, which `try` and `can` do not catch.
   */
  resolve(reference: ReferenceExpression): { value: Value; consumed: number } | undefined;
  /** Called with the value of every sub-expression, once per round inside a `for`. */
  readonly observe?: (expression: Expression, value: Value) => void;
  /** Called with a wrong attribute that fails the plan only for some outcomes of an opaque value. */
  readonly suspect?: (problem: Problem) => void;
}

export type Dialect = 'terraform' | 'opentofu';

/** What functions need from outside the language. */
export interface Host {
  readonly dialect: Dialect;
  /** Absolute, with `/` separators. Relative paths start here. */
  readonly cwd: string;
  /** The result of `timestamp()`, `uuid()` or `bcrypt()`: unknown with a cause, or opaque. */
  volatile(call: Call, type: Type): Value;
  /** `path` is absolute and normalised. `hidden` is outside what may be read, or made during plan. */
  readFile(path: string, call: Call): Uint8Array | 'missing' | 'directory' | 'hidden';
  /** The files below a folder, relative to it, at most `depth` levels down. */
  listFiles(directory: string, depth: number): readonly string[] | 'hidden';
}

/** A scope in which some names, such as the iterator of a dynamic block, hide those of `scope`. */
export function withBindings(scope: Scope, bindings: ReadonlyMap<string, Value>): Scope {
  return {
    host: scope.host,
    observe: scope.observe,
    suspect: scope.suspect,
    resolve(reference) {
      const value = bindings.get(reference.root);
      return value ? { value, consumed: 0 } : scope.resolve(reference);
    },
  };
}
