import { createRequire } from 'node:module';
import { installation } from '../workspace/installation';

/** The server is a bundle of its own, and reads its transport from the command line. */
export function startServer(): void {
  if (!process.argv.includes('--stdio')) process.argv.push('--stdio');
  createRequire(__filename)(installation.server);
}
