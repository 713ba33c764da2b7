import type { Edit, Node, Parser, Point, Tree } from 'web-tree-sitter';
import type { OffsetRange } from './span';

/** tree-sitter with its Terraform grammar. One serves every document. */
export interface Grammar {
  readonly parser: Parser;
  readonly Edit: typeof Edit;
}

/** Without `runtimeWasm`, web-tree-sitter looks for its own wasm file beside its code. */
export async function loadGrammar(wasm: Uint8Array, runtimeWasm?: Uint8Array): Promise<Grammar> {
  const { Edit, Language, Parser } = require('web-tree-sitter') as typeof import('web-tree-sitter');
  await Parser.init(runtimeWasm && { wasmBinary: runtimeWasm });
  const language = await Language.load(wasm);
  return { parser: new Parser().setLanguage(language), Edit };
}

function pointAt(text: string, offset: number): Point {
  let row = 0;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', lineStart)) {
    row++;
    lineStart = at + 1;
  }
  return { row, column: offset - lineStart };
}

/**
 * tree-sitter's tree of a buffer. Its error recovery takes a hundred times as long as a clean parse, so it is told of
 * every edit but given only valid text to parse. In between it has no answers.
 */
export class ConcreteTree {
  private tree: Tree | undefined;
  private current = false;

  constructor(private readonly grammar: Grammar) {}

  noteEdit(before: string, after: string, { start, end }: OffsetRange): void {
    const newEnd = end + after.length - before.length;
    this.current = false;
    this.tree?.edit(
      new this.grammar.Edit({
        startIndex: start,
        oldEndIndex: end,
        newEndIndex: newEnd,
        startPosition: pointAt(before, start),
        oldEndPosition: pointAt(before, end),
        newEndPosition: pointAt(after, newEnd),
      }),
    );
  }

  /** Catches up with a text that is valid HCL. False if the grammar rejects it all the same, as it does `1e3`. */
  parse(text: string): boolean {
    const { parser } = this.grammar;
    const previous = this.tree;
    this.tree = parser.parse(text, previous, { progressCallback: (state) => state.hasError }) ?? undefined;
    previous?.delete();
    // A cancelled parse would otherwise be resumed by the next one.
    if (!this.tree) parser.reset();
    this.current = this.tree?.rootNode.hasError === false;
    return this.current;
  }

  /** The top-level item that holds a range, from its first token to its last. */
  itemAround(range: OffsetRange): OffsetRange | undefined {
    const item = this.nodesAround(range).findLast(({ type }) => type === 'block' || type === 'attribute');
    return item && { start: item.startIndex, end: item.endIndex };
  }

  /** The extents of the nodes at an offset, from the innermost out. */
  rangesAt(offset: number): OffsetRange[] {
    return this.nodesAround({ start: offset, end: offset }).map((it) => ({ start: it.startIndex, end: it.endIndex }));
  }

  dispose(): void {
    this.tree?.delete();
    this.tree = undefined;
    this.current = false;
  }

  private nodesAround({ start, end }: OffsetRange): Node[] {
    const root = this.current ? this.tree?.rootNode : undefined;
    const innermost = root?.descendantForIndex(start, end);
    if (!root || !innermost) return [];
    // Going down is linear, whereas tree-sitter finds each parent by a search from the root.
    const nodes: Node[] = [];
    for (
      let node: Node | null = root;
      node;
      node = node.equals(innermost) ? null : node.childWithDescendant(innermost)
    ) {
      nodes.push(node);
    }
    return nodes.reverse();
  }
}
