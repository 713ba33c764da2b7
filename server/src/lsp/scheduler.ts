import { type CancellationToken, type Disposable, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Work } from '../plan/graph';

/** How long work runs before messages are served again. */
const SLICE_MS = 6;
/** The library takes a message in, handles it and sends the answer on separate turns of the event loop. */
const TURNS_BETWEEN_SLICES = 4;

export interface JobOptions {
  readonly token?: CancellationToken;
  /** Someone is waiting with the pointer on it: it runs before all that is not. */
  readonly urgent?: boolean;
  /** It does not run until this holds, which only other work or a restart may bring about. */
  readonly ready?: () => boolean;
}

interface Job extends JobOptions {
  /** Takes one step, and is true after the last. */
  step(): boolean;
  restart(): void;
  fail(error: unknown): void;
  cancellation?: Disposable;
}

const cancelled = (): Error => new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');

/** Runs long work in short slices, in turns. With nothing to run it holds no timer. */
export class Scheduler {
  beforeSlice: (() => void) | undefined;
  private jobs: Job[] = [];
  private turn: NodeJS.Immediate | undefined;
  private turnsToWait = 0;

  /** `start` is called when its turn comes, and again after each `restart`. */
  run<Result>(start: () => Work<Result>, options: JobOptions = {}): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (options.token?.isCancellationRequested) return reject(cancelled());
      let work: Work<Result> | undefined;
      const job: Job = {
        ...options,
        step() {
          const next = (work ??= start()).next();
          if (next.done) resolve(next.value);
          return next.done === true;
        },
        restart: () => (work = undefined),
        fail: reject,
      };
      job.cancellation = options.token?.onCancellationRequested(() => this.fail(job, cancelled()));
      this.jobs.unshift(job);
      this.wake();
    });
  }

  /** What the work reads has changed: all of it is given up, and starts again. */
  restart(): void {
    for (const job of this.jobs) job.restart();
    this.wake();
  }

  /** A message has come or is going out: the slice ends, and the next one waits until it is through. */
  giveWay(): void {
    this.turnsToWait = TURNS_BETWEEN_SLICES;
  }

  dispose(): void {
    for (const job of this.jobs) this.fail(job, cancelled());
    clearImmediate(this.turn);
  }

  private wake(): void {
    if (this.jobs.length > 0) this.turn ??= setImmediate(() => this.takeTurn());
  }

  private takeTurn(): void {
    this.turn = undefined;
    if (this.turnsToWait > 0) this.turnsToWait--;
    else {
      const ready = this.jobs.filter((job) => job.ready?.() ?? true);
      const job = ready.find(({ urgent }) => urgent) ?? ready[0];
      if (!job) return;
      this.jobs = [...this.jobs.filter((other) => other !== job), job];
      this.beforeSlice?.();
      this.runSlice(job);
      this.giveWay();
    }
    this.wake();
  }

  private runSlice(job: Job): void {
    const end = performance.now() + SLICE_MS;
    try {
      do {
        if (job.step()) return this.remove(job);
      } while (this.turnsToWait === 0 && performance.now() < end);
    } catch (error) {
      this.fail(job, error);
    }
  }

  private fail(job: Job, error: unknown): void {
    this.remove(job);
    job.fail(error);
  }

  private remove(job: Job): void {
    job.cancellation?.dispose();
    this.jobs = this.jobs.filter((other) => other !== job);
  }
}
