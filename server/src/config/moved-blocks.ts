import { fileOf, type TextEdit } from '../syntax/span';
import type { Block } from '../syntax/tree';
import type { Module } from './declarations';
import { addBlockAfter, appendBlock } from './edits';

const MOVED_FILE = 'moved.tf';

/** Writes `moved` blocks below a block; or in a file of their own if that block is JSON, or unfinished. */
export function addMovedBlocks(
  module: Module,
  block: Block,
  moves: readonly { readonly from: string; readonly to: string }[],
): TextEdit[] {
  if (moves.length === 0) return [];
  const text = moves.map(({ from, to }) => `moved {\n  from = ${from}\n  to   = ${to}\n}\n`).join('\n');
  const file = module.files.find(({ path }) => path === fileOf(block));
  const below = file ? addBlockAfter(file, block, text) : [];
  if (below.length > 0) return below;
  // OpenTofu does not read a .tf file that has a .tofu twin.
  const path = `${module.directory}/${MOVED_FILE}`;
  const existing = module.files.find((it) => it.path === path || it.path === path.replace(/tf$/, 'tofu'));
  return existing ? appendBlock(existing, text) : [{ file: path, start: 0, end: 0, text }];
}
