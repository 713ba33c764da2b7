import { fail, failAtLimit, type Failure } from '../../../../values/failure';
import { cacheByText } from '../text-cache';

/** The start and end of a match, and then of each group; -1 for a group that took no part. */
export type Match = readonly number[];

/** A regular expression in Go's syntax, which runs in time linear in the text. */
export interface Pattern {
  readonly kind: 'pattern';
  /** One for each group, and empty where it has no name. */
  readonly groupNames: readonly string[];
  test(text: string): boolean;
  /** The first `count` matches that do not overlap. */
  find(text: string, count: number): readonly Match[];
}

/** In characters of source: some hundreds of patterns. */
const CACHE_CAPACITY = 30_000;

/** What can hide a parenthesis (quoted text, an escape, a class), or else the start of a named group. */
const GROUP_START = /\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]?|\(\?P?<(\w+)>/gs;

/** Go lets groups share a name and the library does not, so each name gets its offset in front. */
const withDistinctNames = (source: string): string =>
  source.replace(GROUP_START, (text, name: string | undefined, offset: number) =>
    name === undefined ? text : `(?P<${offset}_${name}>`,
  );

export const compilePattern = cacheByText(CACHE_CAPACITY, (source): Pattern | Failure => {
  const { RE2JS, RE2JSSyntaxException } = require('re2js') as typeof import('re2js');
  try {
    const compiled = RE2JS.compile(withDistinctNames(source));
    const groupNames = Array<string>(compiled.groupCount()).fill('');
    for (const [name, group] of Object.entries(compiled.namedGroups()))
      groupNames[group - 1] = name.replace(/^\d+_/, '');
    return {
      kind: 'pattern',
      groupNames,
      test: (text) => compiled.test(text),
      find: (text, count) => (compiled.re2().findAllSubmatchIndex(text, count) as Match[] | null) ?? [],
    };
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    // Go also takes long names and any letter case, as in \p{Letter} and \p{greek}.
    if (/^\\p\{.+\}$/i.test(error.getPattern() ?? '')) return failAtLimit('a Unicode class is not known by this name');
    return fail(`the regular expression is not valid: ${error.getDescription()}`);
  }
});

export function groupText(text: string, match: Match, group: number): string | undefined {
  const start = match[2 * group] ?? -1;
  return start < 0 ? undefined : text.slice(start, match[2 * group + 1]);
}
