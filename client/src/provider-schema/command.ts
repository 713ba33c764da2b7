import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { SETTINGS_SECTION, type Settings } from '../../../server/src/lsp/protocol';
import { SETTINGS_FILE } from '../documents';
import type { Server } from '../server';
import { literal } from '../wording';
import { exportSchema, SCHEMA_ARGUMENTS } from './export-schema';
import { withProviderSchema } from './settings-edit';

const SCHEMA_FILE = '.plansight-providers.json';

/** Writes the provider schemas of a file's root to a file, and names that in the project's settings. */
export async function createProviderSchema(server: Server, uri: string): Promise<void> {
  if (!vscode.workspace.isTrusted) {
    void vscode.window.showErrorMessage('This runs the providers in the workspace, so it needs a trusted workspace.');
    return;
  }
  const root = await server.rootOf(uri);
  const program = root && (await pickProgram(root.label));
  if (!root || !program) return;

  const folder = vscode.Uri.parse(root.uri);
  const schemaFile = path.join(folder.fsPath, SCHEMA_FILE);
  const cancellation = new AbortController();
  const problem = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Reading provider schemas', cancellable: true },
    (_progress, token) => {
      token.onCancellationRequested(() => cancellation.abort());
      return exportSchema(program, folder.fsPath, schemaFile, cancellation.signal);
    },
  );
  if (cancellation.signal.aborted) return;
  if (problem === undefined) await nameInSettings(settingsFileFor(folder), schemaFile);
  else void vscode.window.showErrorMessage(literal(`Could not read the provider schemas. ${problem}`));
}

async function pickProgram(root: string): Promise<string | undefined> {
  const dialect = vscode.workspace.getConfiguration(SETTINGS_SECTION).get<Settings['dialect']>('dialect');
  const programs = dialect === 'opentofu' ? ['tofu', 'terraform'] : ['terraform', 'tofu'];
  const items = programs.map((program) => ({ label: [program, ...SCHEMA_ARGUMENTS].join(' '), program }));
  const placeHolder = `The command to run in ${root}, which must have been initialised`;
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.program;
}

/** The nearest settings file at or above a root, else a new one at the top of its workspace folder. */
function settingsFileFor(root: vscode.Uri): string {
  const top = vscode.workspace.getWorkspaceFolder(root)?.uri.fsPath ?? root.fsPath;
  for (let folder = root.fsPath; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, SETTINGS_FILE))) return path.join(folder, SETTINGS_FILE);
    if (path.relative(top, folder) === '') break;
  }
  return path.join(top, SETTINGS_FILE);
}

/** Goes through the editor, which keeps unsaved changes, the encoding and the undo history. */
async function nameInSettings(settingsFile: string, schemaFile: string): Promise<void> {
  if (!fs.existsSync(settingsFile)) fs.writeFileSync(settingsFile, '{}\n', { flag: 'wx' });
  const document = await vscode.workspace.openTextDocument(settingsFile);
  const schema = path.relative(path.dirname(settingsFile), schemaFile).split(path.sep).join('/');
  const result = withProviderSchema(document.getText(), schema);
  const problem = 'problem' in result ? result.problem : await save(document, result.text);
  if (problem === undefined) {
    void vscode.window.showInformationMessage(literal(`Wrote ${schema}, and named it in ${SETTINGS_FILE}.`));
  } else {
    void vscode.window.showErrorMessage(
      literal(`Wrote ${schema}, but cannot name it in ${SETTINGS_FILE}: ${problem}.`),
    );
  }
}

/** Gives the problem, if there is one. */
async function save(document: vscode.TextDocument, text: string): Promise<string | undefined> {
  if (text === document.getText()) return undefined;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  return (await vscode.workspace.applyEdit(edit)) && (await document.save()) ? undefined : 'it cannot be written';
}
