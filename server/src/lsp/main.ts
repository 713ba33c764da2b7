import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

// The library reads the transport from the arguments, and has no default.
const hasTransport = process.argv.includes('--node-ipc') || process.argv.includes('--stdio');
if (!hasTransport) process.argv.push('--stdio');

serve(createConnection());
