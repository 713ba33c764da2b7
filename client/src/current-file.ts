import * as vscode from 'vscode';
import type { Position } from 'vscode-languageclient';
import { isConfiguration } from './documents';

export interface Cursor {
  readonly uri: string;
  readonly position: Position;
}

/** Where the user last worked in a configuration. It stays put while the plan, the graph or another file has the focus. */
export class CurrentFile implements vscode.Disposable {
  private readonly moved = new vscode.EventEmitter<void>();
  /** Fires when the cursor reaches another line or file. */
  readonly onDidMove = this.moved.event;
  private last: Cursor | undefined;
  private column: vscode.ViewColumn | undefined;
  private readonly resources = vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(() => this.update()),
    vscode.window.onDidChangeTextEditorSelection(() => this.update()),
    // A change of language reopens the document.
    vscode.workspace.onDidOpenTextDocument(() => this.update()),
    this.moved,
  );

  constructor() {
    this.update();
  }

  get cursor(): Cursor | undefined {
    return this.last;
  }

  /** Where a view in column `view` should open a source: where the user was editing, unless that would cover the view. */
  columnBeside(view: vscode.ViewColumn | undefined): vscode.ViewColumn {
    const { column } = this;
    return column === undefined || column === view ? vscode.ViewColumn.Beside : column;
  }

  dispose(): void {
    this.resources.dispose();
  }

  private update(): void {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isConfiguration(editor.document)) return;
    const previous = this.last;
    const uri = editor.document.uri.toString();
    const { line, character } = editor.selection.active;
    this.last = { uri, position: { line, character } };
    this.column = editor.viewColumn;
    if (uri !== previous?.uri || line !== previous.position.line) this.moved.fire();
  }
}
