import { compareStrings } from './ordering';
import type { Type } from './type';
import { BOOL, DYNAMIC, NUMBER, STRING, tupleOf } from './type';

/** Some providers' types run to millions of attributes when written out. */
const MAX_TYPE_TEXT = 4_000;

const IDENTIFIER = /^[\p{ID_Start}_][\p{ID_Continue}-]*$/u;

export const isIdentifier = (name: string): boolean => IDENTIFIER.test(name);

const sortedAttributes = (attributes: ReadonlyMap<string, Type>): [string, Type][] =>
  [...attributes].sort((a, b) => compareStrings(a[0], b[0]));

/** As a type constraint is written: `list(string)`. Past about `maxLength` characters, members become `…`. */
export function typeText(type: Type, maxLength = MAX_TYPE_TEXT): string {
  const list = <T>(members: readonly T[], write: (member: T, room: number) => string): string => {
    let text = '';
    for (const member of members) {
      if (text !== '') text += ', ';
      if (text.length >= maxLength) return `${text}…`;
      text += write(member, maxLength - text.length - 10);
    }
    return text;
  };
  switch (type.kind) {
    case 'dynamic':
      return 'any';
    case 'list':
    case 'set':
    case 'map':
      return `${type.kind}(${typeText(type.element, maxLength - 6)})`;
    case 'tuple':
      return `tuple([${list(type.elements, typeText)}])`;
    case 'object': {
      const attributes = list(sortedAttributes(type.attributes), ([name, attribute], room) => {
        const text = typeText(attribute, room);
        return `${isIdentifier(name) ? name : JSON.stringify(name)} = ${type.optional?.has(name) ? `optional(${text})` : text}`;
      });
      return attributes ? `object({ ${attributes} })` : 'object({})';
    }
    default:
      return type.kind;
  }
}

/** As a message names it: "list of string". */
export function typeName(type: Type): string {
  if (!('element' in type)) return type.kind === 'dynamic' ? 'any type' : type.kind;
  return `${type.kind} of ${type.element.kind === 'dynamic' ? 'any single type' : typeName(type.element)}`;
}

/** {@link typeName} with its article. */
export const aTypeName = (type: Type): string =>
  type.kind === 'dynamic' ? 'a value of any type' : `${type.kind === 'object' ? 'an' : 'a'} ${typeName(type)}`;

export type TypeJson = string | [string, TypeJson | TypeJson[] | { [name: string]: TypeJson }, string[]?];

/** As `terraform show -json` writes it. */
export function typeJson(type: Type): TypeJson {
  switch (type.kind) {
    case 'list':
    case 'set':
    case 'map':
      return [type.kind, typeJson(type.element)];
    case 'tuple':
      return ['tuple', type.elements.map(typeJson)];
    case 'object': {
      const attributes = Object.fromEntries(sortedAttributes(type.attributes).map(([n, t]) => [n, typeJson(t)]));
      return type.optional?.size ? ['object', attributes, [...type.optional].sort()] : ['object', attributes];
    }
    default:
      return type.kind;
  }
}

/** The inverse of {@link typeJson}. What is not a type counts as dynamic. */
export function typeFromJson(json: unknown): Type {
  if (!Array.isArray(json)) return [STRING, NUMBER, BOOL].find((type) => type.kind === json) ?? DYNAMIC;
  const [kind, inner, optional] = json as unknown[];
  if (kind === 'list' || kind === 'set' || kind === 'map') return { kind, element: typeFromJson(inner) };
  if (kind === 'tuple' && Array.isArray(inner)) return tupleOf(inner.map(typeFromJson));
  if (kind !== 'object' || typeof inner !== 'object' || inner === null) return DYNAMIC;
  const attributes = new Map(Object.entries(inner).map(([name, attribute]) => [name, typeFromJson(attribute)]));
  return Array.isArray(optional) ? { kind, attributes, optional: new Set(optional.map(String)) } : { kind, attributes };
}
