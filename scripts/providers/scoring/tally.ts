/** Counts of what was right, by measure, with a line for each thing that was not. */
export class Tally {
  readonly faults: string[] = [];
  private readonly counts = new Map<string, { right: number; total: number }>();

  count(measure: string, right: boolean, where: string): void {
    const counts = this.counts.get(measure) ?? { right: 0, total: 0 };
    this.counts.set(measure, { right: counts.right + Number(right), total: counts.total + 1 });
    if (!right) this.faults.push(`${measure}: ${where}`);
  }

  /** From 0 to 1. A measure that was never counted has 0. */
  share(measure: string): number {
    const counts = this.counts.get(measure);
    return counts ? counts.right / counts.total : 0;
  }

  summary(): string[] {
    return [...this.counts].map(
      ([measure, { right, total }]) =>
        `${measure}: ${right} of ${total} (${(Math.floor((right / total) * 1e4) / 100).toFixed(2)}%)`,
    );
  }
}
