import { loadBundle } from '../workspace/code-cache';
import { installation } from '../workspace/installation';
import { startServer } from './server';

const args = process.argv.slice(2);

async function runCommand(): Promise<void> {
  const bundle = loadBundle(installation.commands);
  await (bundle.exports as typeof import('./program')).run(args);
  if (args[0] === 'check' && process.exitCode !== 2) bundle.keepCompiled();
}

// An editor is waiting, so the server starts before the commands are even parsed.
if (args[0] === 'lsp' && (args.includes('--stdio') || args.includes('--node-ipc'))) startServer();
else void runCommand();
