/** Long enough to skip the keystrokes of a word, short enough to feel live. */
const PAUSE_MS = 200;

/**
 * Runs a task once requests for it pause, and never twice at once. So a view costs the server nothing while someone
 * types, and an old answer cannot overtake a new one.
 */
export class Refresher {
  private timer: NodeJS.Timeout | undefined;
  private running = false;
  private due = false;

  constructor(
    private readonly task: () => Promise<void> | void,
    private readonly pauseMs = PAUSE_MS,
  ) {}

  request(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.now(), this.pauseMs);
  }

  /** Skips the pause. If the task is running, it runs once more afterwards. */
  async now(): Promise<void> {
    clearTimeout(this.timer);
    this.due = true;
    if (this.running) return;
    this.running = true;
    try {
      while (this.due) {
        this.due = false;
        await this.task();
      }
    } finally {
      this.running = false;
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.due = false;
  }
}
