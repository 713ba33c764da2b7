/** What an entry costs on top of its text, so that many short texts are bounded too. */
const ENTRY_WEIGHT = 64;

/**
 * Remembers what `compute` gave for the texts used last, up to `capacity` characters in all.
 * Every keystroke evaluates the same patterns, templates and documents again.
 */
export function cacheByText<T extends object>(capacity: number, compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  let weight = 0;
  return (text) => {
    let result = results.get(text);
    if (result) {
      results.delete(text);
    } else {
      result = compute(text);
      weight += text.length + ENTRY_WEIGHT;
      for (const oldest of results.keys()) {
        if (weight <= capacity) break;
        results.delete(oldest);
        weight -= oldest.length + ENTRY_WEIGHT;
      }
    }
    results.set(text, result);
    return result;
  };
}
