import { type Connection, WorkDoneProgress, WorkDoneProgressCreateRequest } from 'vscode-languageserver';
import type { Log } from './log';

/** An analysis that ends sooner shows no progress. */
export const LONG_ANALYSIS_MS = 700;

/** Tells the user of an analysis that takes long. */
export class Progress {
  private timer: NodeJS.Timeout | undefined;
  /** The token, once the client has agreed to it and been told of the beginning. */
  private begun: Promise<string> | undefined;
  private count = 0;

  constructor(
    private readonly connection: Connection,
    private readonly log: Log,
  ) {}

  /** An analysis starts, or starts again: steady typing is not one long analysis. */
  start(): void {
    clearTimeout(this.timer);
    if (!this.begun) this.timer = setTimeout(() => this.log.send(() => (this.begun = this.begin())), LONG_ANALYSIS_MS);
  }

  end(): void {
    const { begun, connection } = this;
    clearTimeout(this.timer);
    this.begun = undefined;
    if (begun) this.log.send(async () => connection.sendProgress(WorkDoneProgress.type, await begun, { kind: 'end' }));
  }

  private async begin(): Promise<string> {
    const token = `plansight-analysis-${++this.count}`;
    await this.connection.sendRequest(WorkDoneProgressCreateRequest.type, { token });
    const value = { kind: 'begin', title: 'Plansight', message: 'Predicting plans' } as const;
    await this.connection.sendProgress(WorkDoneProgress.type, token, value);
    return token;
  }
}
