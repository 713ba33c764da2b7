import type { Call, Expression } from '../../syntax/tree';
import type { Failure } from '../../values/failure';
import type { Type } from '../../values/type';
import type { Value } from '../../values/value';
import type { Problem } from '../problem';
import type { Dialect, Host, Scope } from '../scope';

export interface Parameter {
  readonly name: string;
  /** The argument is converted to this type first. */
  readonly type: Type;
  readonly allowNull?: boolean;
  /** Otherwise an argument that is unknown, or maybe, at its top level makes the result so without a call. */
  readonly allowUnknown?: boolean;
  /** Otherwise a null or an unknown of no type gives an unknown of no type without a call. */
  readonly allowDynamic?: boolean;
  /** Otherwise the argument loses its marks at every level, and the result gains them. */
  readonly allowMarked?: boolean;
  /** Otherwise an argument with an opaque or a maybe anywhere inside makes the result so without a call. */
  readonly allowOpaque?: boolean;
  /** May be left out. Only the last parameters can be. */
  readonly optional?: boolean;
}

export interface CallContext {
  readonly host: Host;
  readonly call: Call;
  readonly returnType: Type;
  /** Evaluates a template within the caller's limits on work and nesting. */
  readonly evaluate: (expression: Expression, scope: Scope, problems: Problem[]) => Value;
}

export interface FunctionDefinition {
  readonly name: string;
  /** One sentence. */
  readonly description: string;
  readonly parameters: readonly Parameter[];
  readonly variadic?: Parameter;
  readonly only?: Dialect;
  /** A function here sees arguments in every state, before any of them cuts the call short. */
  readonly returns: Type | ((args: readonly Value[]) => Type | Failure);
  /** A result that is not known is at least not null. */
  readonly notNull?: boolean;
  /** The work does not grow with the size of the arguments. */
  readonly constantTime?: boolean;
  /** No value of the right type makes it fail, not even null. */
  readonly infallible?: boolean;
  /** It joins collections of this family, so `f(list...)` needs only the members of the list, not their number. */
  readonly joins?: 'sequence' | 'mapping';
  call(args: readonly Value[], context: CallContext): Value | Failure;
}
