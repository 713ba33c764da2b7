import type { BlastRadius, Graph } from '../../../server/src/lsp/protocol';

export type ToWebview =
  | {
      readonly type: 'graph';
      readonly graph: Graph | null;
      /** Whether the cursor has moved since the last graph. If not, the view keeps what the user has selected. */
      readonly moved: boolean;
    }
  | { readonly type: 'blastRadius'; readonly node: string; readonly radius: BlastRadius | null };

/** The webview names only nodes, so it can have nothing opened but their sources. */
export type FromWebview = { readonly type: 'ready' } | { readonly type: 'select' | 'reveal'; readonly node: string };
