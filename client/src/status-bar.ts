import * as vscode from 'vscode';
import type { PlanSummary } from '../../server/src/lsp/protocol';
import type { CurrentFile } from './current-file';
import { isConfiguration } from './documents';
import { PLAN_SCHEME } from './plan-documents';
import { Refresher } from './refresher';
import type { Server } from './server';
import { summaryDetails, summaryText } from './wording';

const TOOLTIP_LINKS = new Map([
  ['plansight.showPlan', 'Plan'],
  ['plansight.showGraph', 'Graph'],
  ['plansight.chooseVariableFile', 'Variable file'],
  ['plansight.chooseRoot', 'Root module'],
]);

/** The status bar item that sums up the predicted plan of the current file's root. */
export class PlanStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('plan', vscode.StatusBarAlignment.Left);
  private readonly refresher = new Refresher(() => this.refresh());
  private readonly resources: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentFile,
  ) {
    this.item.name = 'Predicted Plan';
    this.item.command = 'plansight.showPlan';
    this.resources = vscode.Disposable.from(
      server.onDidChangePredictions(() => this.refresher.request()),
      vscode.window.onDidChangeActiveTextEditor(() => this.refresher.request()),
      this.refresher,
      this.item,
    );
  }

  dispose(): void {
    this.resources.dispose();
  }

  private async refresh(): Promise<void> {
    const uri = this.current.cursor?.uri;
    const summary = uri && isRelevant() ? await this.server.request('plansight/planSummary', { uri }) : null;
    if (!summary) return this.item.hide();
    const details = summaryDetails(summary);
    this.item.text = `$(eye) ${summaryText(summary)}`;
    this.item.tooltip = tooltip(details);
    this.item.accessibilityInformation = { label: details.join(' '), role: 'button' };
    this.item.backgroundColor = background(summary);
    this.item.show();
  }
}

/** With no active editor the focus is in a view such as the graph, so what is visible decides. */
function isRelevant(): boolean {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return (activeTextEditor ? [activeTextEditor] : visibleTextEditors).some(
    ({ document }) => isConfiguration(document) || document.uri.scheme === PLAN_SCHEME,
  );
}

function background({ errored, destroy }: PlanSummary): vscode.ThemeColor | undefined {
  if (errored) return new vscode.ThemeColor('statusBarItem.errorBackground');
  return destroy > 0 ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
}

function tooltip(details: readonly string[]): vscode.MarkdownString {
  const markdown = new vscode.MarkdownString();
  markdown.isTrusted = { enabledCommands: [...TOOLTIP_LINKS.keys()] };
  for (const sentence of details) markdown.appendText(sentence).appendMarkdown('\n\n');
  return markdown.appendMarkdown([...TOOLTIP_LINKS].map(([id, title]) => `[${title}](command:${id})`).join(' · '));
}
