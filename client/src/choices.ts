import * as vscode from 'vscode';
import type { Choice, ChooseParams } from '../../server/src/lsp/protocol';
import type { Server } from './server';
import { literal } from './wording';

const STORAGE_KEY = 'choices';

/** The pickers for the root module and the variable file. A choice is kept with the workspace. */
export class Choices implements vscode.Disposable {
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly storage: vscode.Memento,
  ) {
    this.subscription = server.onDidStart(async () => {
      for (const choice of this.stored()) await server.request('plansight/choose', choice);
    });
  }

  async pickRoot(uri: string): Promise<void> {
    const choices = await this.server.choicesFor(uri);
    if (!choices) return;
    const picked = await pick(choices.roots, 'The root module through which to predict this module');
    if (picked) await this.choose({ uri, root: picked.uri });
  }

  async pickVariableFile(uri: string): Promise<void> {
    const choices = await this.server.choicesFor(uri);
    const root = choices?.roots.find(({ chosen }) => chosen);
    if (!choices || !root) return;
    const none = {
      uri: null,
      label: 'None',
      detail: 'Only defaults and the variable files that load without being chosen',
      chosen: !choices.variableFiles.some(({ chosen }) => chosen),
    };
    const picked = await pick([...choices.variableFiles, none], `The variable file for predictions of ${root.label}`);
    if (picked) await this.choose({ uri: root.uri, variableFile: picked.uri });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private stored(): readonly ChooseParams[] {
    return this.storage.get<readonly ChooseParams[]>(STORAGE_KEY, []);
  }

  private async choose(choice: ChooseParams): Promise<void> {
    await this.storage.update(STORAGE_KEY, [...this.stored().filter(({ uri }) => uri !== choice.uri), choice]);
    await this.server.request('plansight/choose', choice);
  }
}

async function pick<Option extends Omit<Choice, 'uri'> & { readonly detail?: string }>(
  options: readonly Option[],
  placeHolder: string,
): Promise<Option | undefined> {
  const items = options.map((option) => ({
    label: `$(${option.chosen ? 'check' : 'blank'}) ${literal(option.label)}`,
    description: option.detail,
    option,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.option;
}
