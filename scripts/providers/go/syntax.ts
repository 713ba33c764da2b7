/** Go text to a plain tree. Crossing into wasm is slow, so each declaration is converted once, when first needed. */
import { Language, Parser, type TreeCursor } from 'web-tree-sitter';

export interface Node {
  /** The name of a node in tree-sitter's Go grammar. */
  readonly type: string;
  readonly field: string | undefined;
  /** Only of leaves and literals. */
  readonly text: string;
  readonly operator: string | undefined;
  readonly children: readonly Node[];
}

export type ParseGo = (text: string) => Node;

/** Nodes that only group others. Their children take their place. */
const WRAPPERS = new Set([
  'statement_list',
  'var_spec_list',
  'literal_element',
  'type_elem',
  'parenthesized_expression',
  'parenthesized_type',
  'expression_list',
]);
const LITERALS = new Set(['interpreted_string_literal', 'raw_string_literal']);

export async function loadGoParser(): Promise<ParseGo> {
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(require.resolve('tree-sitter-wasm/go/tree-sitter-go.wasm')));
  return (text) => {
    const tree = parser.parse(text);
    if (tree === null) throw new Error('The Go parser gave no tree.');
    const cursor = tree.walk();
    const root = convert(cursor, cursor.nodeType, text);
    cursor.delete();
    tree.delete();
    return root;
  };
}

function convert(cursor: TreeCursor, type: string, source: string): Node {
  const field = cursor.currentFieldName ?? undefined;
  if (LITERALS.has(type) || !cursor.gotoFirstChild()) {
    return { type, field, text: source.slice(cursor.startIndex, cursor.endIndex), operator: undefined, children: [] };
  }
  const children: Node[] = [];
  let operator: string | undefined;
  do {
    const childType = cursor.nodeType;
    if (!/^[a-zA-Z]/.test(childType)) {
      if (!/^[,;(){}[\].:\n]$/.test(childType)) operator ??= childType;
    } else if (childType !== 'comment' && cursor.nodeIsNamed) {
      const converted = convert(cursor, childType, source);
      if (!WRAPPERS.has(childType)) children.push(converted);
      else for (const inner of converted.children) children.push({ ...inner, field: converted.field });
    }
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return { type, field, text: '', operator, children };
}

export function child(node: Node | undefined, field: string): Node | undefined {
  return node?.children.find((candidate) => candidate.field === field);
}

export function childrenAt(node: Node | undefined, field: string | undefined): Node[] {
  return node?.children.filter((candidate) => candidate.field === field) ?? [];
}
