export type Row = Record<string, string | number | undefined>;

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(samples: readonly number[]): number {
  const middle = samples.toSorted((a, b) => a - b)[samples.length >> 1] ?? NaN;
  return Number(middle.toFixed(middle < 20 ? 1 : 0));
}

export function printTable(title: string, rows: readonly Row[]): void {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells: readonly unknown[]): string => `| ${cells.join(' | ')} |`;
  const body = rows.map((row) => line(columns.map((column) => row[column] ?? 'none')));
  console.log([`\n## ${title}\n`, line(columns), line(columns.map(() => '---')), ...body].join('\n'));
}
