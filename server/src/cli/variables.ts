import { posix, resolve } from 'node:path';
import type { Module, Variable } from '../config/declarations';
import { nearestName } from '../config/nearest-name';
import { readTypeConstraint } from '../eval/type-constraint';
import { parseExpression, parseFile } from '../syntax/parse';
import { quote } from '../syntax/text';
import type { SourceFile } from '../syntax/tree';
import { isPrimitiveType } from '../values/type';
import { fromNativePath, toNativePath } from '../workspace/disk';
import type { Workspace } from '../workspace/workspace';
import { UsageError } from './outcome';

export interface VariableFlag {
  readonly flag: 'var' | 'var-file';
  readonly text: string;
}

export function giveVariables(workspace: Workspace, directory: string, flags: readonly VariableFlag[]): void {
  const module = workspace.sources.module(directory);
  const files = flags.map(({ flag, text }) =>
    flag === 'var' ? assignmentFile(module, text) : variableFile(workspace, directory, text),
  );
  // Two flags for one variable have one path, and only the last counts.
  const pathOf = (file: string | SourceFile): string => (typeof file === 'string' ? file : file.path);
  const isLast = (file: string | SourceFile, i: number): boolean => files.map(pathOf).lastIndexOf(pathOf(file)) === i;
  workspace.giveVariables(directory, files.filter(isLast));
}

/** A relative path starts in the root module, as with `terraform -chdir`, or else where the command runs. */
function variableFile(workspace: Workspace, directory: string, name: string): string {
  const paths = [resolve(toNativePath(directory), name), name].map((path) => workspace.canonical(fromNativePath(path)));
  const found = paths.find((path) => workspace.files.get(path));
  if (found === undefined) throw new UsageError(`There is no variable file "${name}".`);
  return found;
}

/** No message quotes the value, which may be a secret. */
function assignmentFile(module: Module, assignment: string): SourceFile {
  const equals = assignment.indexOf('=');
  if (equals <= 0) throw new UsageError('--var takes NAME=VALUE, such as --var region=eu-west-1.');
  const [name, value] = [assignment.slice(0, equals), assignment.slice(equals + 1)];
  const variable = module.variables.get(name);
  if (!variable) {
    const nearest = nearestName(name, [...module.variables.keys()]);
    const advice = nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
    throw new UsageError(`--var sets "${name}", but the root module declares no such variable.${advice}`);
  }
  const path = posix.join(module.directory, `<value for var.${name}>`);
  if (takesLiteral(variable)) return parseFile(path, `${name} = ${quote(value)}\n`);
  const [error] = parseExpression(path, value).errors;
  if (error) throw new UsageError(`The value of --var ${name} is not a valid expression: ${error.summary}.`);
  return parseFile(path, `${name} = (${value}\n)\n`);
}

const takesLiteral = ({ type }: Variable): boolean => !type || isPrimitiveType(readTypeConstraint(type).type);
