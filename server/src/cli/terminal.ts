import { printable } from '../ide/plan/printable';
import { describeBug } from '../workspace/bugs';
import { COULD_NOT_RUN } from './outcome';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 } as const;

export type Style = keyof typeof STYLES;

/** Gives a text a style, if the output takes colour. */
export type Paint = (style: Style, text: string) => string;

/** NO_COLOR and FORCE_COLOR win over whether the stream is a terminal. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isColoured = FORCE_COLOR ? FORCE_COLOR !== '0' : !NO_COLOR && stream.isTTY && TERM !== 'dumb';
  return isColoured ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_, text) => text;
}

export const print = (text: string): void => void process.stdout.write(text);

/** One line on the standard error. */
export const tell = (line: string): void => void process.stderr.write(`${printable(line)}\n`);

const toldBugs = new Set<string>();

/** A bug of ours, once however often it strikes. `lost` is what it cost, if the command goes on. */
export function tellBug(error: unknown, lost?: string): void {
  const report = `Plansight has a bug${lost ? `, and leaves out ${printable(lost)}` : ''}: ${describeBug(error)}\n`;
  if (!toldBugs.has(report)) process.stderr.write(report);
  toldBugs.add(report);
}

/** A reader that has gone, such as `head`, is no failure. A full disk is. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE') return;
    tell(`error: The output could not be written: ${code}.`);
    process.once('exit', () => (process.exitCode = COULD_NOT_RUN));
  });
}
