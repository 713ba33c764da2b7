import { parseGlob } from '../eval/functions/scalars/files/glob';
import { compilePattern } from '../eval/functions/scalars/text/pattern';
import { foldersAbove, isBelow } from './file-system';

export const MAX_PATTERN_LENGTH = 1000;

/**
 * A test of relative paths, in linear time: the pattern may be a stranger's. It covers a folder with all that is in it,
 * and one without a slash holds at any depth. Undefined if it is malformed.
 */
export function ignorePattern(written: string): ((path: string) => boolean) | undefined {
  if (written.length > MAX_PATTERN_LENGTH) return undefined;
  const trimmed = written.replaceAll('\\', '/').replace(/\/+$/, '');
  if (trimmed === '') return () => false;
  const glob = parseGlob(trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`);
  const pattern = glob && !glob.malformed ? compilePattern(glob.source) : undefined;
  if (!glob || pattern?.kind !== 'pattern') return undefined;
  const prefix = glob.directory === '.' ? '' : `${glob.directory}/`;
  const matches = (path: string): boolean =>
    path !== '.' && (prefix === '' || isBelow(path, prefix)) && pattern.test(path.slice(prefix.length));
  return (path) => foldersAbove(path).some(matches);
}
