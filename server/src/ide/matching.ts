function holdsInOrder(name: string, query: string): boolean {
  let at = 0;
  for (const character of query) {
    at = name.indexOf(character, at) + 1;
    if (at === 0) return false;
  }
  return true;
}

/**
 * Those whose name has the letters of the query in order, whatever their case. Names that start with it come first, then
 * those that hold it in one piece; otherwise the order is kept.
 */
export function bestMatches<T>(candidates: readonly T[], nameOf: (candidate: T) => string, query: string): T[] {
  const lowerQuery = query.toLowerCase();
  const starting: T[] = [];
  const holding: T[] = [];
  const scattered: T[] = [];
  for (const candidate of candidates) {
    const name = nameOf(candidate).toLowerCase();
    const at = name.indexOf(lowerQuery);
    if (at >= 0) (at === 0 ? starting : holding).push(candidate);
    else if (holdsInOrder(name, lowerQuery)) scattered.push(candidate);
  }
  return starting.concat(holding, scattered);
}
