import * as vscode from 'vscode';
import type { Location, Range } from 'vscode-languageclient';

/** The ids of the HashiCorp and OpenTofu extensions, which we also define ourselves. */
const LANGUAGES = [
  'terraform',
  'terraform-vars',
  'terraform-test',
  'terraform-mock',
  'opentofu',
  'opentofu-vars',
  'opentofu-test',
];

/** The files of a configuration. Those in JSON keep that language, so they go by name. */
export const CONFIGURATION_FILES = [
  ...LANGUAGES.map((language) => ({ scheme: 'file', language })),
  { scheme: 'file', pattern: '**/*.{tf,tofu,tfvars}.json' },
];

export const SETTINGS_FILE = '.plansight.json';

export function isConfiguration(document: vscode.TextDocument): boolean {
  return vscode.languages.match(CONFIGURATION_FILES, document) > 0;
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export async function reveal(location: Location, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  await vscode.window.showTextDocument(vscode.Uri.parse(location.uri), {
    selection: toRange(location.range),
    ...options,
  });
}
