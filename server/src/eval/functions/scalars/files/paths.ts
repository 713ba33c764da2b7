import { posix } from 'node:path';
import { fail, type Failure } from '../../../../values/failure';
import { STRING } from '../../../../values/type';
import { stringOf, type Value } from '../../../../values/value';
import type { FunctionDefinition } from '../../definition';
import { opaqueText } from '../absent';
import { stringFunction, stringParameter, textAt } from '../arguments';

/** The shortest path to the same place, with no slash at its end. */
export const cleanPath = (path: string): string => posix.normalize(path).replace(/(?<=.)\/$/, '');

const DRIVE = /^[A-Za-z]:\//;

/** A working directory with a drive letter tells us that a backslash separates, too. */
export function absolutePath(cwd: string, path: string): string {
  if (!DRIVE.test(cwd)) return cleanPath(path.startsWith('/') ? path : `${cwd}/${path}`);
  const slashed = path.replaceAll('\\', '/');
  const full = DRIVE.test(slashed)
    ? slashed
    : slashed.startsWith('/')
      ? cwd.slice(0, 2) + slashed
      : `${cwd}/${slashed}`;
  return full.slice(0, 2) + cleanPath(full.slice(2));
}

export const otherUsersHome = (path: string): Failure | undefined =>
  /^~[^/\\]/.test(path) ? fail("~ can stand only for the current user's home folder") : undefined;

/** We cannot know the home folder of whoever runs Terraform. */
const expandHome = (path: string): string | Value | Failure =>
  otherUsersHome(path) ?? (path.startsWith('~') ? opaqueText('pathexpand', path) : path);

export const pathFunctions: readonly FunctionDefinition[] = [
  stringFunction(
    'basename',
    ['path'],
    'Gives the last part of a path.',
    (path) => posix.basename(path) || (path ? '/' : '.'),
  ),
  stringFunction('dirname', ['path'], 'Gives a path without its last part.', (path) =>
    cleanPath(path.slice(0, path.lastIndexOf('/') + 1)),
  ),
  stringFunction('pathexpand', ['path'], 'Replaces a leading ~ with the home folder.', expandHome),
  {
    name: 'abspath',
    description: 'Makes a path absolute, starting from the working directory.',
    parameters: [stringParameter('path')],
    returns: STRING,
    notNull: true,
    call: (args, { host }) => stringOf(absolutePath(host.cwd, textAt(args, 0))),
  },
];
