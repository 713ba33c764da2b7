import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const EXAMPLE = 'examples/module-depends-on';
/** Only what has run is cached, and these have every kind of syntax. */
const SYNTAX = ['test/grammars/blocks.tf', 'test/grammars/strings.tf'];
const PATIENCE_MS = 10_000;

/** Runs the command line and the server once each, so that even their first real start finds its bytecode cached. */
export async function warmCaches(root, out) {
  const [bin, cache, example] = [path.join(out, 'plansight.js'), path.join(out, 'cache'), path.join(root, EXAMPLE)];
  fs.rmSync(cache, { recursive: true, force: true });
  if (!fs.existsSync(example)) return;
  spawnSync(process.execPath, [bin, 'check', path.dirname(example)], { stdio: 'ignore' });

  const server = spawn(process.execPath, [bin, 'lsp', '--stdio'], { stdio: ['pipe', 'ignore', 'ignore'] });
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const file = path.join(example, 'main.tf');
  const textDocument = {
    uri: pathToFileURL(file).href,
    languageId: 'terraform',
    version: 1,
    text: [file, ...SYNTAX.map((name) => path.join(root, name))]
      .map((each) => fs.readFileSync(each, 'utf8'))
      .join('\n'),
  };
  send({
    id: 1,
    method: 'initialize',
    params: {
      processId: null,
      rootUri: pathToFileURL(example).href,
      capabilities: {},
      initializationOptions: { trusted: false },
    },
  });
  send({ method: 'initialized', params: {} });
  send({ method: 'textDocument/didOpen', params: { textDocument } });
  const isWarm = () => fs.existsSync(cache) && fs.readdirSync(cache).some((name) => /^server-.*[a-z]\d*$/.test(name));
  for (let waited = 0; waited < PATIENCE_MS && server.exitCode === null && !isWarm(); waited += 50) await sleep(50);
  server.kill();
}
