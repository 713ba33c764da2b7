/** Finds a package's top-level declarations by name, without parsing any that nobody asks for. */
import { childrenAt, type Node, type ParseGo } from './syntax';

/** A checkout. Paths are relative to it, with `/`. */
export interface SourceTree {
  /** The names in a folder; none if there is no such folder. */
  list(directory: string): readonly string[];
  read(path: string): string;
}

export interface GoFile {
  readonly package: GoPackage;
  /** Import paths, by the name that the file uses for each. */
  readonly imports: ReadonlyMap<string, string>;
}

export interface Declaration {
  readonly kind: 'func' | 'var' | 'const' | 'type';
  /** With its package: `example.com/x.Name`, or `example.com/x.Type.Method`. */
  readonly name: string;
  readonly file: GoFile;
  /** The whole declaration, which may be a group. */
  syntax(): Node;
}

export interface GoPackage {
  readonly path: string;
  /** The name in its package clause. */
  readonly name: string;
  /** A method's name is `Type.Method`. */
  find(name: string): Declaration | undefined;
  names(): readonly string[];
  readonly initializers: readonly Declaration[];
}

/** Gives undefined for a package whose source we do not read. */
export type PackageLoader = (path: string) => GoPackage | undefined;

/** Strings and comments are matched only to skip them. Formatted Go starts declarations, and only those, in column 1. */
const DECLARATION_START =
  /`[^`]*`|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\/|^(func|var|const|type)\b/gm;

/** A package in the usual layout: a folder of `.go` files. */
export function readPackage(tree: SourceTree, directory: string, path: string, parse: ParseGo): GoPackage | undefined {
  const texts = tree
    .list(directory)
    .filter((file) => file.endsWith('.go') && !file.endsWith('_test.go'))
    .map((file) => tree.read(`${directory}/${file}`))
    .filter((text) => !/^\/\/go:build [^!]/m.test(text.slice(0, 1000)));
  if (texts[0] === undefined) return undefined;

  const declarations = new Map<string, Declaration[]>();
  const initializers: Declaration[] = [];
  const goPackage: GoPackage = {
    path,
    name: /^package (\w+)/m.exec(texts[0])?.[1] ?? '',
    find: (name) => declarations.get(name)?.find((found) => found.kind === 'func' || specOf(found) !== undefined),
    names: () => [...declarations.keys()],
    initializers,
  };
  for (const text of texts) {
    const starts = [...text.matchAll(DECLARATION_START)].filter((match) => match[1] !== undefined);
    const file = { package: goPackage, imports: readImports(text.slice(0, starts[0]?.index)) };
    for (const [position, start] of starts.entries()) {
      const source = text.slice(start.index, starts[position + 1]?.index);
      const syntax = lazySyntax(source, parse);
      for (const name of declaredNames(source)) {
        const declaration = { kind: start[0] as Declaration['kind'], name: `${path}.${name}`, file, syntax };
        if (name === 'init') initializers.push(declaration);
        else declarations.set(name, [...(declarations.get(name) ?? []), declaration]);
      }
    }
  }
  return goPackage;
}

/** A package stored one symbol to a file, as `func.NAME.goindex` or `method.TYPE.NAME.goindex`. */
export function readIndexedPackage(
  tree: SourceTree,
  directory: string,
  path: string,
  parse: ParseGo,
): GoPackage | undefined {
  const files = new Map<string, string>();
  for (const file of tree.list(directory)) {
    const name = /^(?:func|var|type|method)\.(.+)\.goindex$/.exec(file)?.[1];
    if (name !== undefined) files.set(name, file);
  }
  if (files.size === 0) return undefined;

  const declarations = new Map<string, Declaration>();
  function load(name: string, fileName: string): Declaration {
    const text = tree.read(`${directory}/${fileName}`);
    const header = /^package .*\n(?:import \([^]*?\n\)\n|import .*\n)*/.exec(text)?.[0] ?? '';
    const kind = fileName.startsWith('var.') ? 'var' : fileName.startsWith('type.') ? 'type' : 'func';
    const body = text.slice(header.length).trim();
    // A member of a group is stored without the group's keyword.
    const source = /^(func|var|const|type)\b/.test(body) ? body : `${kind} ${body}`;
    const file = { package: goPackage, imports: readImports(header) };
    return { kind, name: `${path}.${name}`, file, syntax: lazySyntax(source, parse) };
  }
  const goPackage: GoPackage = {
    path,
    name: defaultName(path),
    find(name) {
      const fileName = files.get(name);
      if (fileName !== undefined && !declarations.has(name)) declarations.set(name, load(name, fileName));
      return declarations.get(name);
    },
    names: () => [...files.keys()],
    initializers: [],
  };
  return goPackage;
}

export function shortName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf('.') + 1);
}

/** The line of a `var`, `const` or `type` declaration that declares this name. */
export function specOf(declaration: Declaration): Node | undefined {
  const name = shortName(declaration.name);
  return declaration.syntax().children.find((spec) => childrenAt(spec, 'name').some(({ text }) => text === name));
}

function lazySyntax(source: string, parse: ParseGo): () => Node {
  let node: Node | undefined;
  return () => {
    if (node !== undefined) return node;
    const root = parse(`${source}\n`);
    return (node = root.children[0] ?? root);
  };
}

/** For a group this may name too much; `find` checks against the syntax. */
function declaredNames(source: string): string[] {
  const method = /^func \((?:\w+ )?\*?(\w+)(?:\[[^\]]*\])?\) (\w+)/.exec(source);
  if (method) return [`${method[1]}.${method[2]}`];
  const lists = /^\w+ \(/.test(source)
    ? source.matchAll(/^\t(\w+(?:, \w+)*)/gm)
    : source.matchAll(/^\w+ (\w+(?:, \w+)*)/g);
  return [...lists].flatMap((match) => match[1]?.split(', ') ?? []).filter((name) => name !== '_');
}

function readImports(header: string): ReadonlyMap<string, string> {
  const imports = new Map<string, string>();
  for (const [, alias, path = ''] of header.matchAll(/^(?:import |\t)(?:(\w+) )?"([^"]+)"/gm)) {
    imports.set(alias ?? defaultName(path), path);
  }
  return imports;
}

function defaultName(path: string): string {
  return path.replace(/\/v\d+$/, '').replace(/^.*\/(go-)?/, '');
}
