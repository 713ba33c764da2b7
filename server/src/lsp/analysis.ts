import { CancellationTokenSource, CodeLensRefreshRequest, InlayHintRefreshRequest } from 'vscode-languageserver';
import type { Work } from '../plan/graph';
import type { Finding } from '../rules/rule';
import { LiveDiagnostics } from '../workspace/live-diagnostics';
import { isReportedElsewhere, Publisher } from './diagnostics';
import { Progress } from './progress';
import { PREDICTIONS_CHANGED } from './protocol';
import type { Session } from './session';

/** Brings the diagnostics up to date after every change, and tells the client's views when that is done. */
export class Analysis {
  readonly live: LiveDiagnostics;
  hasPublished = false;
  private readonly publisher: Publisher;
  private readonly progress: Progress | undefined;
  private pass: CancellationTokenSource | undefined;
  private hasUnused = false;

  constructor(private readonly session: Session) {
    const { connection, workspace, documents, locations, client, scheduler, log } = session;
    this.live = new LiveDiagnostics(workspace, {
      baselineOf: (directory) => session.baselines.of(directory),
      publish: (findings) => this.publish(findings),
    });
    this.publisher = new Publisher(documents, locations, client, (params) => {
      log.send(() => connection.sendDiagnostics(params));
      scheduler.giveWay();
      this.hasPublished = true;
    });
    this.progress = client.progress ? new Progress(connection, log) : undefined;
  }

  get isRunning(): boolean {
    return this.pass !== undefined;
  }

  /** Gives up the pass that is under way, and starts another. */
  restart(): void {
    const { scheduler } = this.session;
    this.pass?.cancel();
    const { token } = (this.pass = new CancellationTokenSource());
    this.progress?.start();
    // It fails only by being cancelled.
    scheduler.run(() => this.run(), { token }).catch(() => undefined);
  }

  /** After the next pass, lets go of the files that only a closed document or a search needed. */
  releaseUnused(): void {
    this.hasUnused = true;
  }

  dispose(): void {
    this.pass?.cancel();
    this.progress?.end();
  }

  private *run(): Work {
    const { connection, workspace, documents, client, grammar, log } = this.session;
    try {
      yield* this.live.refresh(documents.all().at(-1)?.path);
      if (this.hasUnused) workspace.dropUnusedFiles();
    } catch (error) {
      log.bug(error, 'the analysis');
    }
    this.pass = undefined;
    this.hasUnused = false;
    this.progress?.end();
    grammar.noteIdle();
    log.send(() => connection.sendNotification(PREDICTIONS_CHANGED));
    if (client.refreshesLenses) log.send(() => connection.sendRequest(CodeLensRefreshRequest.type));
    if (client.refreshesHints) log.send(() => connection.sendRequest(InlayHintRefreshRequest.type));
  }

  private publish(findings: ReadonlyMap<string, readonly Finding[]>): void {
    const isOurs = (finding: Finding): boolean => !isReportedElsewhere(finding, this.session.locations);
    const shown = this.session.preferences.predictionsOnly
      ? new Map([...findings].map(([path, found]) => [path, found.filter(isOurs)]))
      : findings;
    this.publisher.publish(shown, (path) => this.live.hasRead(path));
  }
}
