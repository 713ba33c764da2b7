export interface Version {
  /** As many as were written. */
  readonly segments: readonly number[];
  readonly prerelease: string;
}

export interface VersionConstraint {
  readonly operator: string;
  readonly version: Version;
}

const VERSION = /^v?(\d+(?:\.\d+)*)(?:-?([A-Za-z~][\w~.-]*)|-([\w~.-]+))?(?:\+[\w~.-]+)?$/;
const OPERATOR = /^(~>|>=|<=|!=|=|>|<)?\s*/;

export function parseVersion(text: string): Version | undefined {
  const [, numbers, word, other] = VERSION.exec(text) ?? [];
  return numbers === undefined
    ? undefined
    : { segments: numbers.split('.').map(Number), prerelease: word ?? other ?? '' };
}

/** Reads a list such as `>= 1.2, < 2.0`. Undefined if it is malformed. */
export function parseConstraints(text: string): readonly VersionConstraint[] | undefined {
  const constraints: VersionConstraint[] = [];
  for (const part of text.split(',').map((each) => each.trim())) {
    const [prefix = '', operator = '='] = OPERATOR.exec(part) ?? [];
    const version = parseVersion(part.slice(prefix.length));
    if (!version) return undefined;
    constraints.push({ operator, version });
  }
  return constraints;
}

function compareSegments(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.segments.length, b.segments.length); index++) {
    const difference = (a.segments[index] ?? 0) - (b.segments[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

export function compareVersions(a: Version, b: Version): number {
  const order = compareSegments(a, b);
  if (order !== 0 || a.prerelease === b.prerelease) return order;
  if (!a.prerelease || !b.prerelease) return a.prerelease ? -1 : 1;
  return a.prerelease.localeCompare(b.prerelease, 'en', { numeric: true });
}

function meets(candidate: Version, { operator, version }: VersionConstraint): boolean {
  const order = compareVersions(candidate, version);
  if (operator === '=') return order === 0;
  if (operator === '!=') return order !== 0;
  // A prerelease is in a range only if the range names a prerelease of the same version.
  if (candidate.prerelease && (!version.prerelease || compareSegments(candidate, version) !== 0)) return false;
  if (operator === '~>') {
    // Only the last number written may grow. For providers, `~> 1` means `~> 1.0`.
    const fixed = version.segments.slice(0, Math.max(1, version.segments.length - 1));
    return order >= 0 && fixed.every((segment, index) => segment === (candidate.segments[index] ?? 0));
  }
  return (operator.endsWith('=') && order === 0) || (operator.startsWith('>') ? order > 0 : order < 0);
}

/** False also if either text is malformed. */
export function admits(constraints: string, version: string): boolean {
  const candidate = parseVersion(version);
  return candidate !== undefined && (parseConstraints(constraints)?.every((each) => meets(candidate, each)) ?? false);
}
