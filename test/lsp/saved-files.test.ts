import assert from 'node:assert/strict';
import fs from 'node:fs';
import { MAX_DIAGNOSTICS } from '../../server/src/lsp/diagnostics';
import { disk } from '../../server/src/workspace/disk';
import type { FileSystem } from '../../server/src/workspace/file-system';
import { Editor, stopEditorsAfterEach } from './editor';

describe('odd files through the protocol', () => {
  stopEditorsAfterEach();
  const USE = '‸output "a" { value = var.elsewhere }\n';

  it('passes over an empty file, and a folder that is named like a file', async () => {
    const editor = await Editor.start({ 'main.tf': USE, 'empty.tf': '', 'folder.tf/note.txt': '' });
    assert.deepEqual(editor.problems(), ['main.tf undeclared-reference']);
  });

  it('reports a link that leads nowhere, and calls nothing undeclared on its account', async () => {
    const editor = await Editor.start(USE, { prepare: (root) => fs.symlinkSync('absent', `${root}/linked.tf`) });
    assert.deepEqual(editor.problems(), ['linked.tf syntax-error']);
    assert.match(String(editor.diagnostics('linked.tf')[0].message), /link that leads nowhere/);
  });

  it('reports files that cannot be read, the settings too', async () => {
    const read: FileSystem['read'] = (path, limit) =>
      /(locked\.tf|\.plansight\.json)$/.test(path) && disk.realPath(path)
        ? { reason: 'unreadable', code: 'EACCES' }
        : disk.read(path, limit);
    const editor = await Editor.start(
      { 'main.tf': USE, 'locked.tf': '', '.plansight.json': '{}' },
      { system: { ...disk, read } },
    );
    assert.deepEqual(editor.problems(), ['.plansight.json invalid-settings', 'locked.tf syntax-error']);
  });

  it('names the encoding of an open file until it is saved as UTF-8', async () => {
    const text = 'output "a" { value = 1 }\n';
    const editor = await Editor.start({});
    editor.write('main.tf', Buffer.from(`\uFEFF${text}`, 'utf16le'));
    await editor.open('main.tf', text);
    await editor.replace('main.tf', '1', '2');
    assert.match(String(editor.diagnostics('main.tf')[0].message), /UTF-16 LE/);
    await editor.onDisk({ 'main.tf': editor.text('main.tf') });
    assert.deepEqual(editor.problems(), []);
  });

  it('sends the gravest of very many diagnostics, and says how many are left out', async () => {
    const unused = Array.from({ length: MAX_DIAGNOSTICS + 4 }, (_, i) => `variable "v${i}" {}\n`).join('');
    const diagnostics = (await Editor.start(unused + USE)).diagnostics('main.tf');
    assert.deepEqual([diagnostics.length, diagnostics[0].code], [MAX_DIAGNOSTICS, 'undeclared-reference']);
    assert.match(String(diagnostics.at(-1)?.message), /5 more problems/);
  });
});
