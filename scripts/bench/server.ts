import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver/node';

export const uriOf = (path: string): string => pathToFileURL(path).href;

/** Any language server, over standard input and output. Its CPU time and memory are read from Linux's /proc. */
export class Server {
  readonly connection: MessageConnection;
  private readonly child: ChildProcess;
  private readonly listeners = new Set<(method: string, params: unknown) => void>();
  private version = 1;

  private constructor([program = '', ...args]: readonly string[], root: string) {
    const child = spawn(program, args, { cwd: root, stdio: ['pipe', 'pipe', 'ignore'] });
    this.child = child;
    this.connection = createMessageConnection(child.stdout, child.stdin);
    this.connection.onNotification((method, params) => this.listeners.forEach((listener) => listener(method, params)));
    this.connection.onRequest((method, params) =>
      method === 'workspace/configuration' ? (params as { items: unknown[] }).items.map(() => null) : null,
    );
    this.connection.listen();
  }

  static async start(command: readonly string[], root: string): Promise<Server> {
    const server = new Server(command, root);
    await server.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: uriOf(root),
      workspaceFolders: [{ uri: uriOf(root), name: 'root' }],
      capabilities: {
        textDocument: { publishDiagnostics: { relatedInformation: true }, hover: { contentFormat: ['markdown'] } },
      },
    });
    await server.connection.sendNotification('initialized', {});
    return server;
  }

  open(path: string, text: string): void {
    const textDocument = { uri: uriOf(path), languageId: 'terraform', version: this.version, text };
    void this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  edit(path: string, range: Range, text: string): void {
    const textDocument = { uri: uriOf(path), version: ++this.version };
    void this.connection.sendNotification('textDocument/didChange', {
      textDocument,
      contentChanges: [{ range, text }],
    });
  }

  ask(method: string, path: string, line: number, character: number): Promise<unknown> {
    return this.connection.sendRequest(method, { textDocument: { uri: uriOf(path) }, position: { line, character } });
  }

  /** False if no such notification comes in time. */
  next(method: string, test: (params: unknown) => boolean = () => true, limit = 30_000): Promise<boolean> {
    return new Promise((resolve) => {
      const end = (came: boolean): void => {
        clearTimeout(timer);
        this.listeners.delete(listener);
        resolve(came);
      };
      const listener = (name: string, params: unknown) => name === method && test(params) && end(true);
      const timer = setTimeout(end, limit, false);
      this.listeners.add(listener);
    });
  }

  diagnosed(path: string, line: number, message: RegExp, limit?: number): Promise<boolean> {
    const test = (params: unknown): boolean => {
      const { uri, diagnostics } = params as PublishDiagnosticsParams;
      return (
        uri === uriOf(path) && diagnostics.some((d) => d.range.start.line === line && message.test(String(d.message)))
      );
    };
    return this.next('textDocument/publishDiagnostics', test, limit);
  }

  cpuSeconds(): number {
    const fields = readFileSync(`/proc/${this.child.pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? [];
    return (Number(fields[11]) + Number(fields[12])) / 100;
  }

  /** `VmHWM` is the peak of `VmRSS`. */
  megabytes(field: 'VmHWM' | 'VmRSS'): number {
    const status = readFileSync(`/proc/${this.child.pid}/status`, 'utf8');
    return Math.round(Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)?.[1]) / 1024);
  }

  async untilIdle(step: number, limit: number): Promise<void> {
    for (let before = -1, waited = 0; this.cpuSeconds() - before > 0.015 && waited < limit; waited += step) {
      before = this.cpuSeconds();
      await sleep(step);
    }
  }

  stop(): void {
    this.connection.dispose();
    this.child.kill('SIGKILL');
  }
}
