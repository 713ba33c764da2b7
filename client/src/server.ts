import * as vscode from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import {
  ENVIRONMENT_CHANGED,
  PREDICTIONS_CHANGED,
  SETTINGS_SECTION,
  type Choices,
  type Environment,
  type Requests,
  type Root,
} from '../../server/src/lsp/protocol';
import { CONFIGURATION_FILES, SETTINGS_FILE } from './documents';

const OTHER_EXTENSIONS = ['hashicorp.terraform', 'opentofu.vscode-opentofu'];

function environment(): Environment {
  return {
    trusted: vscode.workspace.isTrusted,
    otherExtension: OTHER_EXTENSIONS.some((id) => vscode.extensions.getExtension(id) !== undefined),
    clientCommands: true,
  };
}

/** The language server's process, and our own requests to it. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel('Plansight', { log: true });
  private readonly started = new vscode.EventEmitter<void>();
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires after the first start, a restart and a recovery from a crash. */
  readonly onDidStart = this.started.event;
  /** Fires when an answer to any request may have changed. */
  readonly onDidChangePredictions = this.changed.event;
  private readonly client: LanguageClient;
  private readonly resources: vscode.Disposable;

  constructor(module: string) {
    this.client = new LanguageClient(
      SETTINGS_SECTION,
      'Plansight',
      { module, args: ['lsp'], transport: TransportKind.ipc },
      {
        documentSelector: [...CONFIGURATION_FILES, { scheme: 'file', pattern: `**/${SETTINGS_FILE}` }],
        initializationOptions: environment,
        synchronize: { configurationSection: SETTINGS_SECTION },
        outputChannel: this.log,
      },
    );
    this.resources = vscode.Disposable.from(
      this.client.onNotification(PREDICTIONS_CHANGED, () => this.changed.fire()),
      this.client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.started.fire();
        this.changed.fire();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.sendEnvironment()),
      vscode.extensions.onDidChange(() => this.sendEnvironment()),
      this.started,
      this.changed,
      this.log,
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  async restart(): Promise<void> {
    // A server that hangs is the usual reason to restart. Stopping it times out, and the client then kills it.
    await this.stop().catch((error: unknown) => this.log.warn(String(error)));
    await this.start();
  }

  /** Gives null if the server is down or fails: a view then has nothing to show, and the log says why. */
  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result'] | null> {
    if (this.client.state === State.Stopped) return null;
    try {
      return await this.client.sendRequest<Requests[Method]['result']>(method, params);
    } catch (error) {
      this.log.error(`${method} failed: ${String(error)}`);
      return null;
    }
  }

  /** What the user can choose for a file. If it belongs to no module, this says so. */
  async choicesFor(uri: string): Promise<Choices | undefined> {
    const choices = await this.request('plansight/choices', { uri });
    if (!choices) void vscode.window.showInformationMessage('Plansight has found no module for this file.');
    return choices ?? undefined;
  }

  async rootOf(uri: string): Promise<Root | undefined> {
    return (await this.choicesFor(uri))?.roots.find(({ chosen }) => chosen);
  }

  dispose(): void {
    this.resources.dispose();
  }

  private async sendEnvironment(): Promise<void> {
    if (this.client.isRunning()) await this.client.sendNotification(ENVIRONMENT_CHANGED, environment());
  }
}
