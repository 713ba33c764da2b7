import * as vscode from 'vscode';
import { SHOW_BLAST_RADIUS, type BlastRadiusParams } from '../../server/src/lsp/protocol';
import { showBlastRadius } from './blast-radius';
import { Choices } from './choices';
import { CurrentFile } from './current-file';
import { GraphPanel } from './graph/panel';
import { PlanDocuments } from './plan-documents';
import { createProviderSchema } from './provider-schema/command';
import { Server } from './server';
import { PlanStatus } from './status-bar';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context.asAbsolutePath('dist/plansight.js'));
  context.subscriptions.push(server, ...createFeatures(context, server));
  await server.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

function createFeatures(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  const current = new CurrentFile();
  const plans = new PlanDocuments(server, current);
  const graph = new GraphPanel(server, current, context.extensionUri);
  const choices = new Choices(server, context.workspaceState);

  const onCurrentFile = (command: string, run: (uri: string) => Promise<void> | void) =>
    vscode.commands.registerCommand(command, async () => {
      if (current.cursor) await run(current.cursor.uri);
      else void vscode.window.showInformationMessage('Open a Terraform or OpenTofu file first.');
    });

  return [
    current,
    plans,
    graph,
    choices,
    new PlanStatus(server, current),
    onCurrentFile('plansight.showPlan', (uri) => plans.show(uri)),
    onCurrentFile('plansight.showGraph', () => graph.show()),
    onCurrentFile('plansight.chooseVariableFile', (uri) => choices.pickVariableFile(uri)),
    onCurrentFile('plansight.chooseRoot', (uri) => choices.pickRoot(uri)),
    onCurrentFile('plansight.createProviderSchema', (uri) => createProviderSchema(server, uri)),
    vscode.commands.registerCommand(SHOW_BLAST_RADIUS, (params: BlastRadiusParams) => showBlastRadius(server, params)),
    vscode.commands.registerCommand('plansight.restartServer', () => server.restart()),
    vscode.commands.registerCommand('plansight.showLog', () => server.log.show(true)),
  ];
}
