/**
 * The text of a provider's table. An entry is a heading and one indented line for each member:
 *
 *     managed local_file framework updatable
 *      file_permission string optional computed replace ="0777"
 *      rule list(block) optional max:1 @3f2a9c1e
 *
 * A body that occurs more than once is an entry of its own, `shared 3f2a9c1e`. The line `...` stands for members that
 * the extractor could not read. The table's index has a line for each entry: its key, and its length in bytes.
 */

export const CATALOG_FILE = 'catalog.json';
export const PARTIAL_LINE = '...';
export const CONFIGURATION_KEY = 'provider configuration';

/** One element of the array in `CATALOG_FILE`. */
export interface TableListing {
  readonly source: string;
  readonly version: string;
  /** Its files are `NAME.table` and `NAME.index`. */
  readonly name: string;
}

export const MEMBER_FLAGS = [
  'required',
  'optional',
  'computed',
  'sensitive',
  'write-only',
  'as-attribute',
  'replace',
  'may-replace',
  'replace-not-known',
  'kept',
  'recomputed',
  'hides-change',
  'rewritten',
  'respells',
  'default-unseen',
  'default-blank',
] as const;
export type MemberFlag = (typeof MEMBER_FLAGS)[number];

const COLLECTIONS = ['list', 'set', 'map'] as const;
export type Collection = (typeof COLLECTIONS)[number];

/** The members of an `object` have only types; those of a `nested` attribute and of a `block` have flags too. */
const ELEMENTS = ['string', 'number', 'bool', 'dynamic', 'object', 'nested', 'block'] as const;
export type Element = (typeof ELEMENTS)[number];

export type Constant = string | number | boolean | null | readonly Constant[] | { readonly [key: string]: Constant };

export interface Member {
  readonly name: string;
  /** Outermost first: `list(map(string))` has list, then map. */
  readonly collections: readonly Collection[];
  readonly element: Element;
  readonly flags: ReadonlySet<MemberFlag>;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly default?: Constant;
  readonly body?: Body;
}

export interface Body {
  readonly members: readonly Member[];
  readonly partial: boolean;
}

export interface Entry {
  /** The first two words of the heading, such as `managed aws_vpc`. */
  readonly key: string;
  /** The rest of the heading: the SDK, `updatable` or `no-update`, and the hooks. */
  readonly traits: readonly string[];
  readonly body: Body;
}

export const EMPTY_BODY: Body = { members: [], partial: false };

export function parseEntry(text: string, sharedBody: (id: string) => Body): Entry {
  const [heading = '', ...lines] = text.trimEnd().split('\n');
  let next = 0;

  function parseBody(depth: number): Body {
    const members: Member[] = [];
    let partial = false;
    for (let line = lines[next]; line !== undefined && line.search(/\S/) === depth; line = lines[next]) {
      next++;
      const content = line.slice(depth);
      if (content === PARTIAL_LINE) partial = true;
      else members.push(parseMember(content, (id) => (id === undefined ? parseBody(depth + 1) : sharedBody(id))));
    }
    return { members, partial };
  }

  const words = heading.split(' ');
  return { key: words.slice(0, 2).join(' '), traits: words.slice(2), body: parseBody(1) };
}

function parseMember(line: string, readBody: (sharedId: string | undefined) => Body): Member {
  const defaultAt = line.indexOf(' =');
  const [name = '', shape = '', ...words] = (defaultAt < 0 ? line : line.slice(0, defaultAt)).split(' ');
  const after = (prefix: string) => words.find((word) => word.startsWith(prefix))?.slice(prefix.length);
  const layers = shape.replaceAll(')', '').split('(');
  const element = oneOf(ELEMENTS, layers.pop(), line);
  return {
    name,
    collections: layers.map((layer) => oneOf(COLLECTIONS, layer, line)),
    element,
    flags: new Set(words.filter((word) => /^[a-z-]+$/.test(word)).map((word) => oneOf(MEMBER_FLAGS, word, line))),
    minItems: Number(after('min:') ?? 0),
    maxItems: Number(after('max:') ?? 0),
    default: defaultAt < 0 ? undefined : (JSON.parse(line.slice(defaultAt + 2)) as Constant),
    body: element === 'object' || element === 'nested' || element === 'block' ? readBody(after('@')) : undefined,
  };
}

function oneOf<Word extends string>(allowed: readonly Word[], word: string | undefined, line: string): Word {
  const found = allowed.find((candidate) => candidate === word);
  if (found === undefined) throw new Error(`A provider table is damaged at the line "${line}".`);
  return found;
}
