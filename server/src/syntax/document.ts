import { ConcreteTree, type Grammar } from './concrete-tree';
import { indentationAt } from './recovery';
import { assembleFile, readSegments, type Segment } from './segments';
import type { OffsetRange } from './span';
import type { SourceFile } from './tree';

export { type Grammar, loadGrammar } from './concrete-tree';

/** A longer text gets no tree-sitter tree, because wasm memory is never given back. */
export const MAX_CONCRETE_TREE_LENGTH = 500_000;

/**
 * An open buffer in native syntax. After any edits `file` equals a fresh parse, but the top-level items that they left
 * alone are the same objects, with their anchors moved. Earlier values of `file` share those anchors, and go stale.
 */
export class Document {
  private segments: readonly Segment[];
  private current: SourceFile;
  private concrete: ConcreteTree | undefined;

  constructor(
    readonly path: string,
    text: string,
  ) {
    this.segments = readSegments(path, text);
    this.current = assembleFile(path, text, this.segments);
  }

  get file(): SourceFile {
    return this.current;
  }

  /** Replaces the text between two offsets. Offsets outside the text are taken to be at its ends. */
  edit(start: number, end: number, text: string): void {
    const before = this.current.text;
    const from = Math.max(0, Math.min(start, before.length));
    const range = { start: from, end: Math.max(from, Math.min(end, before.length)) };
    if (before.slice(range.start, range.end) === text) return;
    const after = before.slice(0, range.start) + text + before.slice(range.end);

    // What is typed in front of an item, such as a new line, need not change it.
    const item = this.concrete?.itemAround(range);
    const touched = item && item.start < range.end ? item : range;
    this.reread(after, touched, after.length - before.length);
    this.concrete?.noteEdit(before, after, range);
    this.updateConcreteTree();
  }

  /** Builds tree-sitter's tree, which takes far longer than an edit: call it when nobody is waiting. */
  useGrammar(grammar: Grammar): void {
    this.dispose();
    this.concrete = new ConcreteTree(grammar);
    this.updateConcreteTree();
  }

  /** The extents of tree-sitter's nodes at an offset, innermost first. None without a grammar, or after a mistake. */
  concreteRangesAt(offset: number): readonly OffsetRange[] {
    return this.concrete?.rangesAt(offset) ?? [];
  }

  /** Frees the wasm memory. The document still works, as it did before it had a grammar. */
  dispose(): void {
    this.concrete?.dispose();
    this.concrete = undefined;
  }

  /** Reads what was touched, and goes on until the strict reader arrives at the start of a segment that it knows. */
  private reread(text: string, touched: OffsetRange, shift: number): void {
    const intact: Segment[] = [];
    for (const segment of this.segments) {
      const { anchor } = segment;
      anchor.retired = true;
      if (anchor.offset >= touched.end) anchor.offset += shift;
      else if (anchor.offset + segment.reach > touched.start) continue;
      intact.push(segment);
    }
    let index = 0;
    this.segments = readSegments(this.path, text, (offset) => {
      while ((intact[index]?.anchor.offset ?? Infinity) < offset) index++;
      const segment = intact[index];
      if (segment?.anchor.offset !== offset) return undefined;
      if (segment.indentation !== undefined && segment.indentation !== indentationAt(text, offset)) return undefined;
      segment.anchor.retired = false;
      return segment;
    });
    this.current = assembleFile(this.path, text, this.segments);
  }

  /** Where tree-sitter disagrees with the strict reader, the document goes on without it. */
  private updateConcreteTree(): void {
    const { text, errors } = this.current;
    if (errors.length > 0) return;
    if (text.length > MAX_CONCRETE_TREE_LENGTH || this.concrete?.parse(text) === false) this.dispose();
  }
}
