import type { Connection } from 'vscode-languageserver';
import { describeBug } from '../workspace/bugs';

/** The log that the client shows. It holds nothing of the user's text, which may be a secret. */
export class Log {
  private readonly reported = new Set<string>();

  constructor(private readonly connection: Connection) {}

  /** A bug that strikes on every keystroke is logged once. */
  readonly bug = (error: unknown, context: string): void => {
    const entry = `Internal error in ${context}: ${describeBug(error)}`;
    if (this.reported.has(entry)) return;
    this.reported.add(entry);
    this.send(() => this.connection.sendNotification('window/logMessage', { type: 1, message: entry }));
  };

  /** Runs something whose failure must not end the server. */
  guard(context: string, run: () => void): void {
    try {
      run();
    } catch (error) {
      this.bug(error, context);
    }
  }

  /** Sends a message whose answer we do not need. A client that has gone, or declines, is no fault of ours. */
  send(message: () => unknown): void {
    new Promise((resolve) => resolve(message())).catch(() => undefined);
  }
}
