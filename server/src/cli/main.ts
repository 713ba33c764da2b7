import { startServer } from './server';

const args = process.argv.slice(2);

// An editor is waiting, so the server starts before anything else is loaded.
if (args[0] === 'lsp' && args.includes('--stdio')) startServer();
else void import('./program').then(({ run }) => run(args));
