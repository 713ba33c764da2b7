import { posix } from 'node:path';
import type { Graph } from '../../plan/graph';
import { linesOf } from '../../syntax/lines';
import { fileOf, type Span, startOf } from '../../syntax/span';

/** Where a span starts, as the reader knows it. Lines start at 1. */
export type Locate = (span: Span) => { readonly file: string; readonly line: number };

/** Names files from the root module's folder. */
export const locateFromRoot =
  ({ sources, root }: Graph): Locate =>
  (span) => {
    const file = sources.file(fileOf(span));
    return {
      file: posix.relative(root.module.directory, fileOf(span)),
      line: (file ? linesOf(file).positionAt(startOf(span)).line : 0) + 1,
    };
  };
