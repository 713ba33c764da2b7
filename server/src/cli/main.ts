import { createRequire } from 'node:module';
import { installation } from '../workspace/installation';

const args = process.argv.slice(2);

// An editor is waiting, so the server starts before anything else is loaded.
if (args[0] === 'lsp' && args.includes('--stdio')) createRequire(__filename)(installation.server);
else void import('./program').then(({ run }) => run(args));
