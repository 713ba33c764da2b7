import assert from 'node:assert/strict';
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  CancellationTokenSource,
  createMessageConnection,
  ErrorCodes,
  LSPErrorCodes,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { FEATURES } from '../../server/src/lsp/features/all';
import { LONG_ANALYSIS_MS } from '../../server/src/lsp/progress';
import { ENVIRONMENT_CHANGED, PREDICTIONS_CHANGED } from '../../server/src/lsp/protocol';
import { disk } from '../../server/src/workspace/disk';
import type { FileSystem } from '../../server/src/workspace/file-system';
import { connect, Editor, stopEditorsAfterEach } from './editor';
import { HAZARD, UNDECLARED } from './texts';

const BIN = require.resolve('../../server/src/cli/main.ts');

const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };

/** A workspace in which folders go on without end, and with them the analysis, until it is let finish. */
function endless(): { system: FileSystem; finish(): void } {
  let listed = 0;
  let isEndless = true;
  const folder = () => ({ name: `endless-${listed++}`, isDirectory: true, isLink: false });
  const list: FileSystem['list'] = (directory) => {
    const depth = directory.split('/endless-').length - 1;
    if (!isEndless || !directory.includes('/plansight-') || depth > 6) return disk.list(directory);
    return [...(disk.list(directory) ?? []), ...Array.from({ length: 20 }, folder)];
  };
  return { system: { ...disk, list }, finish: () => (isEndless = false) };
}

describe('a session', () => {
  stopEditorsAfterEach();

  it('answers only between initialize and shutdown', async () => {
    const connection = connect();
    connection.listen();
    const ask = () => connection.sendRequest('workspace/symbol', { query: '' });
    await assert.rejects(ask(), { code: ErrorCodes.ServerNotInitialized });
    await connection.sendRequest('initialize', INITIALIZE);
    assert.deepEqual(await ask(), []);
    assert.equal(await connection.sendRequest('shutdown'), null);
    await assert.rejects(ask(), { code: ErrorCodes.InvalidRequest });
    connection.dispose();
  });

  for (const [status, requests] of [
    [0, ['initialize', 'shutdown']],
    [1, ['initialize']],
  ] as const) {
    it(`exits with status ${status} after ${requests.join(' and ')}, over stdio`, async () => {
      const child = spawn(process.execPath, ['-r', 'tsx/cjs', BIN, 'lsp', '--stdio']);
      const connection = createMessageConnection(
        new StreamMessageReader(child.stdout),
        new StreamMessageWriter(child.stdin),
      );
      connection.listen();
      for (const method of requests)
        await connection.sendRequest(method, ...(method === 'initialize' ? [INITIALIZE] : []));
      const exited = once(child, 'exit');
      await connection.sendNotification('exit');
      assert.equal((await exited)[0], status);
      connection.dispose();
    });
  }

  it('gives options for code actions and rename only to a client that knows them', async () => {
    const { capabilities } = (await Editor.start({}, { capabilities: {} })).initialized;
    assert.deepEqual([capabilities.codeActionProvider, capabilities.renameProvider], [true, true]);
  });

  it('speaks over IPC', async () => {
    const child = fork(BIN, ['lsp', '--node-ipc'], { execArgv: ['-r', 'tsx/cjs'] });
    child.send({ jsonrpc: '2.0', id: 1, method: 'initialize', params: INITIALIZE });
    const [{ result }] = await once(child, 'message');
    child.send({ jsonrpc: '2.0', method: 'exit' });
    await once(child, 'exit');
    assert.equal(result.serverInfo.name, 'Plansight');
  });

  it('ignores documents that are no files', async () => {
    const editor = await Editor.start({});
    const textDocument = { uri: 'untitled:Untitled-1', languageId: 'terraform', version: 1, text: UNDECLARED };
    const position = { line: 1, character: 12 };
    await editor.connection.sendNotification('textDocument/didOpen', { textDocument });
    await editor.connection.sendNotification('textDocument/didChange', {
      textDocument,
      contentChanges: [{ text: '{' }],
    });
    const params = {
      textDocument,
      position,
      positions: [position],
      range: { start: position, end: position },
      context: {},
    };
    for (const { method } of FEATURES.filter((feature) => feature.method.startsWith('textDocument/')))
      assert.deepEqual((await editor.request(method, params)) ?? [], [], method);
    await editor.connection.sendNotification('textDocument/didClose', { textDocument });
    assert.deepEqual(editor.published, []);
  });

  it('loses one request to a bug, and logs it without its message', async () => {
    const read: FileSystem['read'] = (path, limit) => {
      if (path.endsWith('cursed.tf')) throw new TypeError('hunter2\n    at hunter2');
      return disk.read(path, limit);
    };
    const editor = await Editor.start('‸locals {\n  a = 1\n}\n', { system: { ...disk, read } });
    const fold = (name: string) => editor.request('textDocument/foldingRange', editor.document(name));
    await assert.rejects(fold('cursed.tf'), { code: ErrorCodes.InternalError, message: /^(?!.*hunter2)/ });
    assert.equal((await fold('main.tf')).length, 1);
    const [entry, ...others] = editor.logged.splice(0);
    assert.match(entry, /foldingRange: TypeError\n +at /);
    assert.doesNotMatch(entry, /hunter2/);
    assert.deepEqual(others, []);
  });

  it('takes up a dialect at once, from a client that is asked or one that tells', async () => {
    for (const options of [{}, { capabilities: {} }]) {
      const editor = await Editor.start('‸output "o" {\n  value = convert("a", string)\n}\n', options);
      await editor.configure({ dialect: 'opentofu' });
      assert.ok(editor.problems().includes('main.tf unknown-function'));
      await editor.configure({ dialect: 7, features: [] } as never);
      assert.deepEqual(editor.problems(), []);
    }
  });

  it('keeps to predictions beside another extension, unless the settings say otherwise', async () => {
    const editor = await Editor.start({ ...HAZARD, 'other.tf': 'locals {\n  a = max(‸var.absent)\n}\n' });
    const state = async () => [
      editor.registered.has('textDocument/completion'),
      (await editor.request('textDocument/documentHighlight', editor.cursor)) !== null,
      editor.problems().includes('other.tf undeclared-reference'),
    ];
    assert.equal(editor.initialized.capabilities.completionProvider, undefined);
    assert.deepEqual(await state(), [true, true, true]);
    await editor.notify(ENVIRONMENT_CHANGED, { otherExtension: true });
    assert.deepEqual(await state(), [false, false, false]);
    assert.ok(editor.problems().includes('main.tf module-depends-on'));
    await editor.configure({ features: 'all' });
    assert.deepEqual(await state(), [true, true, true]);
  });

  it('still reports the undeclared names that the other extension does not check', async () => {
    const text = '‸output "o" {\n  value = [var.a, local.b, local_file.c.id]\n}\n';
    const editor = await Editor.start(text, { settings: { features: 'predictions' } });
    const marked = editor.diagnostics('main.tf').map(({ range }) => editor.textAt(editor.uri('main.tf'), range));
    assert.deepEqual(marked, ['local_file.c']);
  });

  describe('during a long analysis', () => {
    async function busy() {
      const { system, finish } = endless();
      const editor = await Editor.start('locals {\n  a = 1\n  b = local.a + var.absent\n}\n', { system });
      const published = once(editor.events, 'textDocument/publishDiagnostics');
      void editor.open('main.tf');
      await published;
      editor.received.length = 0;
      return { editor, finish };
    }

    it('still reports, hovers, completes and fixes', async () => {
      const { editor } = await busy();
      const cursor = { ...editor.document('main.tf'), position: editor.rangeOf('main.tf', 'local.a').end };
      assert.deepEqual(editor.problems(), ['main.tf undeclared-reference']);
      assert.match((await editor.request('textDocument/hover', cursor)).contents.value, /1/);
      assert.equal((await editor.request('textDocument/completion', cursor)).items[0].label, 'a');
      assert.ok((await editor.actions('main.tf', 'var.absent', ['quickfix'])).length > 0);
      assert.ok(editor.received.every(({ method }) => method !== PREDICTIONS_CHANGED));
    });

    it('cancels a request, refuses one whose document has changed, and answers the rest for the new text', async () => {
      const { editor, finish } = await busy();
      const source = new CancellationTokenSource();
      const file = editor.document('main.tf');
      const cancelled = editor.request('plansight/graph', file.textDocument, source.token);
      const outdated = assert.rejects(editor.request('textDocument/codeLens', file), {
        code: LSPErrorCodes.ContentModified,
      });
      const summary = editor.request('plansight/planSummary', file.textDocument);
      source.cancel();
      await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
      const published = once(editor.events, 'textDocument/publishDiagnostics');
      void editor.setText('main.tf', 'resource "terraform_data" "a" {}\n');
      await published;
      finish();
      await outdated;
      assert.equal((await summary).add, 1);
    });

    it(`shows progress after ${LONG_ANALYSIS_MS} ms`, async () => {
      const { editor, finish } = await busy();
      const [begun] = await once(editor.events, '$/progress');
      finish();
      const [ended] = await once(editor.events, '$/progress');
      assert.deepEqual([begun.value.kind, ended.value.kind, ended.token], ['begin', 'end', begun.token]);
    });
  });
});
