import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { PlanDocument } from '../../server/src/lsp/protocol';
import type { CurrentFile } from './current-file';
import { reveal, toRange } from './documents';
import { Refresher } from './refresher';
import type { Server } from './server';

export const PLAN_SCHEME = 'plansight-plan';

/** A link to the file itself would open it on top of the plan. */
const FOLLOW_LINK = 'plansight.followPlanLink';

const UNAVAILABLE: PlanDocument = {
  text: 'There is no prediction: the folder holds no module, or the server is not running (see "Plansight: Show Log").\n',
  links: [],
};

/** The live, read-only documents that show predicted plans. The query of each one's URI is the URI of its root. */
export class PlanDocuments implements vscode.TextDocumentContentProvider, vscode.DocumentLinkProvider {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly plans = new Map<string, PlanDocument>();
  private readonly refresher = new Refresher(() => this.refreshVisible());
  private readonly resources: vscode.Disposable;

  constructor(
    private readonly server: Server,
    current: CurrentFile,
  ) {
    this.resources = vscode.Disposable.from(
      vscode.workspace.registerTextDocumentContentProvider(PLAN_SCHEME, this),
      vscode.languages.registerDocumentLinkProvider({ scheme: PLAN_SCHEME }, this),
      vscode.commands.registerCommand(FOLLOW_LINK, (target: Location) =>
        reveal(target, { viewColumn: current.columnBeside(vscode.window.activeTextEditor?.viewColumn) }),
      ),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.plans.delete(uri.toString())),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refresher.request()),
      server.onDidChangePredictions(() => this.refresher.request()),
      this.refresher,
      this.changed,
    );
  }

  /** Opens the plan of a file's root beside it. */
  async show(file: string): Promise<void> {
    const root = await this.server.rootOf(file);
    if (!root) return;
    const name = root.label.replace(/[\\/]/g, '\u2215');
    const uri = vscode.Uri.from({ scheme: PLAN_SCHEME, path: `/${name}.predicted-plan`, query: root.uri });
    const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
    const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: true, preview: false });
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    const plan = (await this.server.request('plansight/planDocument', { uri: uri.query })) ?? UNAVAILABLE;
    this.plans.set(uri.toString(), plan);
    return plan.text;
  }

  provideDocumentLinks(document: vscode.TextDocument): vscode.DocumentLink[] {
    return (this.plans.get(document.uri.toString())?.links ?? []).map(({ range, target }) => ({
      range: toRange(range),
      // The editor decodes a command's arguments once more after it has parsed the URI.
      target: vscode.Uri.from({
        scheme: 'command',
        path: FOLLOW_LINK,
        query: encodeURIComponent(JSON.stringify([target])),
      }),
      tooltip: `Go to ${vscode.workspace.asRelativePath(vscode.Uri.parse(target.uri))}:${target.range.start.line + 1}`,
    }));
  }

  dispose(): void {
    this.resources.dispose();
  }

  private refreshVisible(): void {
    for (const { document } of vscode.window.visibleTextEditors) {
      if (document.uri.scheme === PLAN_SCHEME) this.changed.fire(document.uri);
    }
  }
}
