import * as vscode from 'vscode';
import type { Graph } from '../../../server/src/lsp/protocol';
import type { CurrentFile } from '../current-file';
import { reveal } from '../documents';
import { Refresher } from '../refresher';
import type { Server } from '../server';
import type { FromWebview, ToWebview } from './messages';
import { graphPage } from './page';

/** The editor's side of the graph view: it keeps the webview in step with the cursor and with edits. */
export class GraphPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private graph: Graph | null = null;
  private moved = true;
  private readonly refresher = new Refresher(() => this.refresh());
  private readonly resources: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentFile,
    private readonly extension: vscode.Uri,
  ) {
    this.resources = vscode.Disposable.from(
      server.onDidChangePredictions(() => this.refresher.request()),
      current.onDidMove(() => {
        this.moved = true;
        this.refresher.request();
      }),
      this.refresher,
    );
  }

  show(): void {
    if (this.panel) return this.panel.reveal();
    const script = vscode.Uri.joinPath(this.extension, 'dist');
    const media = vscode.Uri.joinPath(this.extension, 'client', 'media');
    const panel = vscode.window.createWebviewPanel('plansight.graph', 'Graph', vscode.ViewColumn.Beside, {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: [script, media],
    });
    const { webview } = panel;
    panel.iconPath = vscode.Uri.joinPath(media, 'icon.png');
    panel.onDidDispose(() => (this.panel = undefined));
    panel.onDidChangeViewState(() => this.refresher.request());
    webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    webview.html = graphPage({
      script: webview.asWebviewUri(vscode.Uri.joinPath(script, 'graph.js')).toString(),
      style: webview.asWebviewUri(vscode.Uri.joinPath(media, 'graph.css')).toString(),
      source: webview.cspSource,
    });
    this.panel = panel;
  }

  dispose(): void {
    this.resources.dispose();
    this.panel?.dispose();
  }

  private async receive(message: FromWebview): Promise<void> {
    if (message.type === 'ready') {
      this.moved = true;
      return this.refresher.now();
    }
    const node = this.graph?.nodes.find(({ id }) => id === message.node);
    if (!this.graph || !node) return;
    switch (message.type) {
      case 'select': {
        const radius = await this.server.request('plansight/blastRadius', { uri: this.graph.root.uri, node: node.id });
        return this.post({ type: 'blastRadius', node: node.id, radius });
      }
      case 'reveal':
        return reveal(node.location, {
          viewColumn: this.current.columnBeside(this.panel?.viewColumn),
          preserveFocus: true,
        });
    }
  }

  private async refresh(): Promise<void> {
    const { cursor } = this.current;
    if (!this.panel?.visible || !cursor) return;
    const { moved } = this;
    this.moved = false;
    this.graph = await this.server.request('plansight/graph', { uri: cursor.uri, position: cursor.position });
    if (this.panel) this.panel.title = this.graph ? `Graph: ${this.graph.root.label}` : 'Graph';
    this.post({ type: 'graph', graph: this.graph, moved });
  }

  private post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }
}
