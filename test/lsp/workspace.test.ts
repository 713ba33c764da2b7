import assert from 'node:assert/strict';
import fs from 'node:fs';
import { PREDICTIONS_CHANGED } from '../../server/src/lsp/protocol';
import { Editor, stopEditorsAfterEach } from './editor';
import { DECLARATION, HAZARD, UNDECLARED } from './texts';

const decoding = (path: string) => `output "o" {\n  value = jsondecode(file("\${path.module}/${path}"))\n}\n`;
const calling = (source: string) => `module "m" {\n  source = "${source}"\n}\n`;

describe('the workspace through the protocol', () => {
  stopEditorsAfterEach();

  it('follows files that are made, changed and deleted', async () => {
    const editor = await Editor.start(`‸${UNDECLARED}`);
    assert.deepEqual(editor.registered.get('files')?.registerOptions, { watchers: [{ globPattern: '**/*' }] });
    await editor.onDisk({ 'variables.tf': DECLARATION });
    assert.deepEqual(editor.problems(), []);
    await editor.onDisk({ 'variables.tf': DECLARATION + DECLARATION });
    assert.deepEqual(editor.problems(), ['variables.tf duplicate-declaration']);
    await editor.onDisk({ 'variables.tf': null });
    assert.deepEqual(editor.problems(), ['main.tf undeclared-reference']);
  });

  it('follows a folder that vanishes and comes back', async () => {
    const editor = await Editor.start(HAZARD);
    await editor.open('main.tf');
    const before = editor.problems();
    await editor.onDisk({ app: null });
    assert.deepEqual(editor.problems(), ['main.tf module-not-found']);
    await editor.onDisk({ 'app/main.tf': HAZARD['app/main.tf'] });
    assert.deepEqual(editor.problems(), before);
  });

  it('keeps the text of an open file that is deleted, and survives files that vanish unannounced', async () => {
    const editor = await Editor.start({ ...HAZARD, 'out.tf': `‸${UNDECLARED}` });
    await editor.onDisk({ 'out.tf': null });
    assert.ok(editor.problems().includes('out.tf undeclared-reference'));
    fs.rmSync(editor.path('app'), { recursive: true });
    await editor.replace('out.tf', 'var.absent', '1');
    await editor.close('out.tf');
    assert.deepEqual(editor.problems(), []);
  });

  it('follows data files', async () => {
    const editor = await Editor.start({ 'main.tf': `‸${decoding('data/a.json')}`, 'data/a.json': '{}' });
    assert.deepEqual(editor.problems(), []);
    await editor.onDisk({ 'data/a.json': '{' });
    assert.deepEqual(editor.problems(), ['main.tf invalid-value']);
  });

  it('follows the file that a linked file leads to', async () => {
    const prepare = (root: string) => fs.symlinkSync(`${root}/shared/variables.tf`, `${root}/dev/variables.tf`);
    const editor = await Editor.start({ 'dev/main.tf': `‸${UNDECLARED}`, 'shared/variables.tf': '' }, { prepare });
    await editor.onDisk({ 'shared/variables.tf': DECLARATION });
    assert.deepEqual(editor.problems(), []);
  });

  it('follows downloaded modules and the lock file', async () => {
    const editor = await Editor.start({ 'main.tf': `‸${calling('example/thing/aws')}` });
    const manifest = {
      Modules: [{ Key: 'm', Source: 'registry.terraform.io/example/thing/aws', Dir: '.terraform/modules/m' }],
    };
    await editor.onDisk({
      '.terraform/modules/m/main.tf': DECLARATION,
      '.terraform/modules/modules.json': JSON.stringify(manifest),
    });
    assert.deepEqual(editor.problems(), ['main.tf missing-argument']);

    await editor.setText('main.tf', 'output "o" {\n  value = convert("a", string)\n}\n');
    assert.deepEqual(editor.problems(), []);
    await editor.onDisk({
      '.terraform.lock.hcl': 'provider "registry.opentofu.org/hashicorp/aws" {\n  version = "6.0.0"\n}\n',
    });
    assert.ok(editor.problems().includes('main.tf unknown-function'));
  });

  it('analyses a burst of changes once', async () => {
    const editor = await Editor.start(`‸${UNDECLARED}`);
    editor.received.length = 0;
    await editor.onDisk(
      Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`${i}.tf`, i === 29 ? DECLARATION : ''])),
    );
    assert.deepEqual(editor.problems(), []);
    assert.equal(editor.received.filter(({ method }) => method === PREDICTIONS_CHANGED).length, 1);
  });

  it('takes a save as news of the disk from a client that watches nothing', async () => {
    const editor = await Editor.start({ 'main.tf': `‸${decoding('a.json')}`, 'a.json': '{}' }, { capabilities: {} });
    editor.write('a.json', '{');
    await editor.notify('textDocument/didSave', editor.document('a.json'));
    assert.deepEqual(editor.problems(), ['main.tf invalid-value']);
    assert.equal(editor.registered.size, 0);
  });

  it('finds callers in every folder, as folders come and go', async () => {
    const texts = { 'modules/a/main.tf': `‸${DECLARATION}`, 'live/main.tf': calling('../modules/a') };
    const editor = await Editor.start(texts, { folders: ['modules'] });
    assert.deepEqual(editor.problems(), []);
    const live = [{ uri: editor.uri('live'), name: 'live' }];
    await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: live, removed: [] } });
    assert.deepEqual(editor.problems(), ['live/main.tf missing-argument']);
    await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: live } });
    assert.deepEqual(editor.problems(), []);
  });

  it('lets a lone file read below its folder and nowhere else, and watches that folder', async () => {
    const texts = { 'lone/main.tf': `‸${decoding('data/a.json')}`, 'lone/data/a.json': '{', 'secret.json': '{' };
    const editor = await Editor.start(texts, { folders: [] });
    assert.deepEqual(editor.problems(), ['lone/main.tf invalid-value']);
    assert.ok(editor.registered.has(`files in ${editor.uri('lone')}`));
    await editor.replace('lone/main.tf', 'data/a.json', '../secret.json');
    assert.deepEqual(editor.problems(), []);
  });

  it('reads no data for a file outside the folders that are open', async () => {
    const texts = {
      'inside/main.tf': '',
      'outside/main.tf': `‸${decoding('a.json')}${UNDECLARED.replace('"o"', '"p"')}`,
      'outside/a.json': '{',
    };
    const editor = await Editor.start(texts, { folders: ['inside'] });
    assert.deepEqual(editor.problems(), ['outside/main.tf undeclared-reference']);
  });
});
