import type { Module, ModuleCall } from '../config/declarations';
import { readReference } from '../config/references';
import { evaluateConstant } from '../eval/constant';
import { evaluate } from '../eval/evaluate';
import type { Host, Scope } from '../eval/scope';
import type { SourceFile } from '../syntax/tree';
import { maybeOf, stringOf, UNDECIDED, type Value } from '../values/value';
import { settingFor } from './variable';

/** Locals that one source may go through. */
const MAX_LOCALS = 64;

/**
 * The source of a call, which may be computed from locals and variables before anything is planned. Only a root has
 * `variableFiles`; the variables of a called module depend on its caller, so a source that takes one is not followed.
 */
export function sourceOf(
  module: Module,
  call: ModuleCall,
  variableFiles: readonly SourceFile[] | undefined,
): string | undefined {
  if (call.sourceText !== undefined || !call.source) return call.sourceText;
  const host: Host = {
    dialect: module.dialect,
    cwd: module.directory,
    volatile: (_, type) => maybeOf(type),
    readFile: () => 'hidden',
    listFiles: () => 'hidden',
  };
  let budget = MAX_LOCALS;
  const valueOf = (address: string): Value => {
    const declaration = module.declarations.get(address);
    if (address === 'path.module') return stringOf('.');
    if (declaration?.kind === 'local')
      return budget-- > 0 ? evaluate(declaration.attribute.value, scope, []) : UNDECIDED;
    if (declaration?.kind !== 'variable' || !variableFiles) return UNDECIDED;
    const given = settingFor(declaration, variableFiles)?.value ?? declaration.default;
    return given ? evaluateConstant(given) : UNDECIDED;
  };
  const scope: Scope = {
    host,
    resolve(expression) {
      const reference = readReference(expression);
      return reference.kind === 'problem'
        ? undefined
        : { value: valueOf(reference.address), consumed: reference.consumed };
    },
  };
  const source = evaluate(call.source, scope, []);
  return source.kind === 'string' ? source.value : undefined;
}
