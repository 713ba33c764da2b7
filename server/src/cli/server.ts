import { loadBundle } from '../workspace/code-cache';
import { installation } from '../workspace/installation';

/** The server is a bundle of its own, and reads its transport from the command line. */
export function startServer(): void {
  const bundle = loadBundle(installation.server);
  (bundle.exports as { start(onStarted: () => void): void }).start(bundle.keepCompiled);
}
