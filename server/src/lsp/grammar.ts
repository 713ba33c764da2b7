import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Document, type Grammar, loadGrammar } from '../syntax/document';
import { installation } from '../workspace/installation';
import type { Workspace } from '../workspace/workspace';
import type { Log } from './log';

/** Loading blocks the server for a moment, so it waits for a real pause in the typing. */
const IDLE_MS = 5000;

/** The runtime can be set up only once in a process. */
let loading: Promise<Grammar> | undefined;

async function load(): Promise<Grammar> {
  const read = (name: string): Promise<Buffer> => readFile(join(installation.grammars, name));
  return loadGrammar(await read('tree-sitter-terraform.wasm'), await read('web-tree-sitter.wasm'));
}

/** Gives tree-sitter's grammar to the documents that are edited, when nobody is waiting. All works without it. */
export class GrammarLoader {
  private readonly served = new WeakSet<Document>();
  private readonly edited = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly log: Log,
  ) {}

  noteEdit(path: string): void {
    clearTimeout(this.timer);
    if (this.waiting(path)) this.edited.add(path);
  }

  noteIdle(): void {
    clearTimeout(this.timer);
    if (this.edited.size === 0) return;
    this.timer = setTimeout(() => {
      for (const path of this.edited) void this.serve(path);
      this.edited.clear();
    }, IDLE_MS).unref();
  }

  async serve(path: string): Promise<void> {
    if (!this.waiting(path)) return;
    try {
      const grammar = await (loading ??= load());
      const document = this.waiting(path);
      if (document) this.served.add(document);
      document?.useGrammar(grammar);
    } catch (error) {
      this.log.bug(error, 'loading the grammar');
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private waiting(path: string): Document | undefined {
    const document = this.workspace.files.document(path);
    return document && !this.served.has(document) ? document : undefined;
  }
}
