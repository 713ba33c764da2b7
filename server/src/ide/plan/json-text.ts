/** Text that is JSON already, such as a number with more digits than a float holds. */
export class RawJson {
  constructor(readonly text: string) {}
}

/** Users' keys go in a `Map`. A member that is undefined is left out. */
export type Json =
  | null
  | boolean
  | number
  | string
  | RawJson
  | readonly Json[]
  | ReadonlyMap<string, Json | undefined>
  | { readonly [key: string]: Json | undefined };

export function jsonText(json: Json): string {
  if (json === null || typeof json !== 'object') return JSON.stringify(json);
  if (json instanceof RawJson) return json.text;
  if (Array.isArray(json)) return `[${json.map(jsonText).join(',')}]`;
  const members: string[] = [];
  const entries: Iterable<[string, Json | undefined]> = json instanceof Map ? json : Object.entries(json);
  for (const [key, member] of entries) {
    if (member !== undefined) members.push(`${JSON.stringify(key)}:${jsonText(member)}`);
  }
  return `{${members.join(',')}}`;
}
