import { createConnection } from 'vscode-languageserver/node';
import { disk } from '../workspace/disk';
import { restrainHeap } from './heap';
import { serve } from './server';

/** `onStarted` is called once the first diagnostics are out, while V8's flags are still those that it began with. */
export function start(onStarted: () => void): void {
  // The library reads the transport from the arguments, and has no default.
  const hasTransport = process.argv.includes('--node-ipc') || process.argv.includes('--stdio');
  if (!hasTransport) process.argv.push('--stdio');
  let isStarted = false;
  serve(createConnection(), disk, (hasPublished) => {
    if (!hasPublished) return;
    if (!isStarted) onStarted();
    isStarted = true;
    restrainHeap();
  });
}
