import { createRequire } from 'node:module';
import { installation } from '../workspace/installation';
import { startServer } from './server';

const args = process.argv.slice(2);

// An editor is waiting, so the server starts before the commands are even parsed.
if (args[0] === 'lsp' && args.includes('--stdio')) startServer();
else void (createRequire(__filename)(installation.commands) as typeof import('./program')).run(args);
