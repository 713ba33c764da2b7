import { posix } from 'node:path';
import type { Module } from '../config/declarations';
import { fixedSpan, type Span } from '../syntax/span';
import type { Call, Expression } from '../syntax/tree';
import type { Project } from './project';

/** The functions whose first argument is the path of a file. */
export const readsFile = ({ name }: Call): boolean =>
  /^(core::)?(templatefile|file(exists|base64|md5|sha1|(base64)?sha(256|512))?)$/.test(name.text);

const PATH_NAMES = new Set(['module', 'root', 'cwd']);

/** The text of a path that needs no evaluation. A module is taken for its own root. */
function writtenPath(module: Module, expression: Expression): string | undefined {
  switch (expression.kind) {
    case 'string':
      return expression.value;
    case 'wrapped':
      return writtenPath(module, expression.inner);
    case 'template': {
      const parts = expression.parts.map((part) => writtenPath(module, part));
      return parts.includes(undefined) ? undefined : parts.join('');
    }
    case 'reference': {
      const [step] = expression.steps;
      const isPath = expression.root === 'path' && step?.kind === 'attribute' && PATH_NAMES.has(step.name);
      return isPath ? module.directory : undefined;
    }
    default:
      return undefined;
  }
}

/** The absolute path of the file that an expression names, if it is there and may be read. */
export function fileNamedBy(project: Project, module: Module, expression: Expression): string | undefined {
  const written = writtenPath(module, expression);
  return written === undefined ? undefined : existingFile(project, module.directory, written);
}

export function existingFile(project: Project, directory: string, written: string): string | undefined {
  const slashed = written.replaceAll('\\', '/');
  const path = posix.normalize(/^([a-z]:)?\//i.test(slashed) ? slashed : `${directory}/${slashed}`);
  return typeof project.sources.readFile(path) === 'string' ? undefined : path;
}

/** The file to open for a module. */
export const entryFileOf = ({ files }: Module): string | undefined =>
  (files.find(({ path }) => /\/main\.(tf|tofu)(\.json)?$/.test(path)) ?? files[0])?.path;

export const startOfFile = (path: string): Span => fixedSpan(path, 0, 0);
