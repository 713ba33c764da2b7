import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const SETTINGS = {
  // Lets a test switch between the light and the dark theme by the browser's colour scheme.
  'window.autoDetectColorScheme': true,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.acceptSuggestionOnEnter': 'off',
};

const FLAGS = ['telemetry', 'update-check', 'workspace-trust', 'getting-started-override', 'proxy'].map(
  (feature) => `--disable-${feature}`,
);

export interface CodeServer {
  readonly url: string;
  /** Everything that it has printed. */
  output(): string;
  stop(): Promise<void>;
}

/** The folder that CODE_SERVER names, else one in the user's cache, which is filled on first use. */
function installation(): string {
  if (process.env.CODE_SERVER) return process.env.CODE_SERVER;
  const folder = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'plansight', 'code-server');
  execFileSync(path.resolve(__dirname, '../../../scripts/install-code-server.sh'), [folder], { stdio: 'inherit' });
  return folder;
}

/** Starts a VS Code with only `vsix` installed, which keeps all of its state under `home`. */
export async function startCodeServer(vsix: string, home: string): Promise<CodeServer> {
  const user = path.join(home, 'user');
  const config = path.join(home, 'config.yaml');
  fs.mkdirSync(path.join(user, 'User'), { recursive: true });
  fs.writeFileSync(path.join(user, 'User', 'settings.json'), JSON.stringify(SETTINGS));
  fs.writeFileSync(config, 'auth: none\nbind-addr: 127.0.0.1:0\n');

  const entry = path.join(installation(), 'node_modules/code-server/out/node/entry.js');
  const args = [entry, '--config', config, '--user-data-dir', user, '--extensions-dir', path.join(home, 'extensions')];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  execFileSync(process.execPath, [...args, '--install-extension', vsix], { env });

  // In a process group of its own, so that its extension hosts and our server end with it.
  const child = spawn(process.execPath, [...args, ...FLAGS], { env, detached: true });
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve()));
  const kill = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
  };
  process.once('exit', kill);

  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += String(chunk);
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output)?.[1];
        if (address) resolve(address);
      });
    }
    void exited.then(() => reject(new Error(`code-server stopped:\n${output}`)));
  });
  return {
    url,
    output: () => output,
    stop() {
      kill();
      return exited;
    },
  };
}
