/** A pattern of `fileset`, split into the folder that it spells out and what must match below that. */
export interface Glob {
  readonly directory: string;
  /** How many levels below the folder a match can be. */
  readonly depth: number;
  /** A regular expression for paths relative to the folder. */
  readonly source: string;
  /**
   * The pattern has a fault. Terraform reports that only when a name matches up to it, which is what `source` then
   * tells; otherwise nothing is found.
   */
  readonly malformed: boolean;
}

const SPECIAL = /[*?[{\\]/;
/** Braces in braces match in Terraform by accidents that we do not imitate. */
const ERRATIC = /\{[^}]*\{/;
const NOTHING = '[^\\x00-\\x{10ffff}]';

const literal = (character: string): string => `\\x{${(character.codePointAt(0) ?? 0).toString(16)}}`;

/** The inside of `[ ]`. Only `^` negates, and a range that runs backwards is empty. */
function classSource(inside: string): string | undefined {
  const range = /(\\.|[^\\-])(?:-(\\.|[^\\-]))?/suy;
  const negated = inside.startsWith('^');
  let ranges = '';
  if (inside === '') return undefined;
  for (range.lastIndex = negated ? 1 : 0; range.lastIndex < inside.length;) {
    const [, from, to = from] = range.exec(inside) ?? [];
    if (from === undefined || to === undefined) return undefined;
    const [low = '', high = ''] = [from, to].map((end) => end.replace(/^\\/, ''));
    if ((low.codePointAt(0) ?? 0) <= (high.codePointAt(0) ?? 0)) ranges += `${literal(low)}-${literal(high)}`;
  }
  if (negated) return `[^/${ranges}]`;
  return ranges ? `[${ranges}]` : NOTHING;
}

const TOKEN = /\\.|\[(?:\\.|[^\\\]])*\]|\{(?:\\.|[^\\}])*\}|./gsu;

function tokenSource(token: string): string | undefined {
  if (token === '*') return '[^/]*';
  if (token === '?') return '[^/]';
  if (token === '\\' || token === '[' || token === '{') return undefined;
  if (token.startsWith('[')) return classSource(token.slice(1, -1));
  if (!token.startsWith('{')) return literal(token.replace(/^\\/, ''));
  const options = token
    .slice(1, -1)
    .split(/(?<!\\),/)
    .map(nameSource);
  return options.some((option) => option.malformed)
    ? undefined
    : `(?:${options.map(({ source }) => source).join('|')})`;
}

function nameSource(name: string): { source: string; malformed: boolean } {
  let source = '';
  let afterStar = false;
  for (const [token] of name.matchAll(TOKEN)) {
    const next = tokenSource(token);
    // A fault after a star is never reported.
    if (next === undefined) return afterStar ? { source: NOTHING, malformed: false } : { source, malformed: true };
    source += next;
    afterStar ||= token === '*';
  }
  return { source, malformed: false };
}

/**
 * Terraform's globbing is narrower than that of libraries: no `!`, no ranges in braces, no extended patterns, and
 * nothing special about names that start with a dot. `pattern` is a clean path. Gives undefined where we cannot
 * tell what it matches.
 */
export function parseGlob(pattern: string): Glob | undefined {
  if (ERRATIC.test(pattern)) return undefined;
  const names = pattern.split('/');
  const firstSpecial = names.findIndex((name) => SPECIAL.test(name));
  const below = names.splice(firstSpecial < 0 ? -1 : firstSpecial);
  const directory = names.join('/') || (pattern.startsWith('/') ? '/' : '.');
  const depth = below.includes('**') ? Infinity : below.length;
  let source = '(?s)^';
  let descends = false;
  for (const [i, name] of below.entries()) {
    const last = i === below.length - 1;
    // The name after a `**` is matched against one level, so there a second `**` is a plain `*`.
    descends = name === '**' && !descends;
    if (descends) {
      source += last ? '.+' : '(?:[^/]+/)*';
      continue;
    }
    const part = nameSource(name);
    if (part.malformed) return { directory, depth: Infinity, source: `${source}${part.source}[^/]`, malformed: true };
    source += part.source + (last ? '$' : '/');
  }
  return { directory, depth, source, malformed: false };
}
