import type { Block, Expression } from '../syntax/tree';
import { asTraversal } from './addresses';
import { blockOfType, valueNamed } from './body';

export interface DynamicBlock {
  /** The type of the blocks that it makes. */
  readonly name: string;
  readonly iterator: string;
  readonly forEach: Expression;
  readonly content: Block;
}

/** Undefined for any other block, and for a `dynamic` block that lacks one of its parts. */
export function readDynamicBlock(block: Block): DynamicBlock | undefined {
  if (block.type.text !== 'dynamic') return undefined;
  const name = block.labels[0]?.text;
  const iterator = iteratorOf(block);
  const forEach = valueNamed(block.body, 'for_each');
  const content = blockOfType(block.body, 'content');
  if (name === undefined || iterator === undefined || !forEach || !content) return undefined;
  return { name, iterator, forEach, content };
}

/** The name that a `dynamic` block binds inside its `content`. */
export function iteratorOf(block: Block): string | undefined {
  const written = valueNamed(block.body, 'iterator');
  return written ? asTraversal(written)?.root : block.labels[0]?.text;
}

/** The type of a nested block, or of the blocks that it makes. */
export const madeType = (block: Block): string =>
  block.type.text === 'dynamic' ? (block.labels[0]?.text ?? '') : block.type.text;
