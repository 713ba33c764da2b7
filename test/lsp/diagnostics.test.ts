import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Editor, stopEditorsAfterEach } from './editor';
import { DECLARATION, HAZARD, UNDECLARED } from './texts';

describe('diagnostics through the protocol', () => {
  stopEditorsAfterEach();

  it('come with their code, page, chain and tags', async () => {
    const editor = await Editor.start({ ...HAZARD, 'spare.tf': 'locals {\n  spare = 1\n}\n' });
    await editor.open('main.tf');
    const [hazard] = editor.diagnostics('main.tf');
    assert.equal(hazard.code, 'module-depends-on');
    assert.equal(hazard.severity, 2);
    assert.equal(editor.textAt(editor.uri('main.tf'), hazard.range), 'terraform_data.base');
    assert.match(hazard.codeDescription!.href, /^file:\/\/.*\/docs\/rules\/module-depends-on\.md$/);
    assert.ok(hazard.relatedInformation!.some(({ location }) => editor.nameOf(location.uri) === 'app/main.tf'));
    assert.deepEqual(editor.diagnostics('spare.tf')[0].tags, [1]);
  });

  it('leave out what the client does not know', async () => {
    const editor = await Editor.start({ ...HAZARD, 'spare.tf': 'locals {\n  spare = 1\n}\n' }, { capabilities: {} });
    await editor.open('main.tf');
    for (const name of ['main.tf', 'spare.tf'])
      assert.deepEqual(Object.keys(editor.diagnostics(name)[0]), ['range', 'severity', 'code', 'source', 'message']);
  });

  it('answer every version of the edited file, and send no other file that is as it was', async () => {
    const editor = await Editor.start({ 'main.tf': '‸locals {}\n', 'other.tf': UNDECLARED });
    editor.published.length = 0;
    await editor.replace('main.tf', '{}', '{ }');
    assert.deepEqual(editor.published, [{ uri: editor.uri('main.tf'), version: 2, diagnostics: [] }]);
  });

  it('follow an edit into other modules, and back', async () => {
    const editor = await Editor.start(HAZARD);
    await editor.open('app/main.tf');
    const before = ['app/main.tf deferred-read-replaces', 'main.tf module-depends-on'];
    assert.deepEqual(editor.problems(), before);
    await editor.replace('app/main.tf', 'variable "name"', 'variable "size" {}\nvariable "name"');
    assert.ok(editor.problems().includes('main.tf missing-argument'));
    await editor.replace('app/main.tf', 'variable "size" {}\n', '');
    assert.deepEqual(editor.problems(), before);
    await editor.open('main.tf');
    await editor.replace('main.tf', 'depends_on = [terraform_data.base]', '');
    assert.deepEqual(editor.problems(), []);
  });

  it('move with the text, also where they are related information', async () => {
    const editor = await Editor.start(HAZARD);
    await editor.open('app/main.tf');
    const pointedAt = () =>
      editor
        .diagnostics('main.tf')[0]
        .relatedInformation!.map(({ location }) => editor.textAt(location.uri, location.range));
    const before = pointedAt();
    await editor.replace('app/main.tf', 'variable', '# one\n# two\nvariable');
    assert.deepEqual(pointedAt(), before);
  });

  it('go back to the saved text when a file is closed, and are cleared with the last file', async () => {
    const editor = await Editor.start({ 'main.tf': `‸${UNDECLARED}`, 'variables.tf': '' });
    await editor.open('variables.tf', DECLARATION);
    assert.deepEqual(editor.problems(), []);
    await editor.close('variables.tf');
    assert.deepEqual(editor.problems(), ['main.tf undeclared-reference']);
    await editor.close('main.tf');
    assert.deepEqual(editor.problems(), []);
  });

  it('cover a file that was never saved', async () => {
    const editor = await Editor.start({});
    await editor.open('new/main.tf', UNDECLARED);
    assert.deepEqual(editor.problems(), ['new/main.tf undeclared-reference']);
  });

  const texts = {
    'emoji before the place': 'output "o" {\n  value = ["😀é", var.absent]\n}\n',
    CRLF: 'output "o" {\r\n\tvalue = ["😀", var.absent]\r\n}',
    'a byte-order mark': '\uFEFFoutput "o" { value = var.absent }\n',
  };
  for (const [what, text] of Object.entries(texts)) {
    it(`stand at the right columns with ${what}`, async () => {
      const editor = await Editor.start({ 'main.tf': text });
      await editor.open('main.tf');
      const marked = () =>
        editor.diagnostics('main.tf').map(({ range }) => editor.textAt(editor.uri('main.tf'), range));
      assert.deepEqual(marked(), ['var.absent']);
      await editor.replace('main.tf', 'absent', 'other');
      assert.deepEqual(marked(), ['var.other']);
      await editor.setText('main.tf', text.replace('\uFEFF', '').replace('value', 'value   '));
      assert.deepEqual(marked(), ['var.absent']);
    });
  }

  it('reach files with spaces, percent signs and non-ASCII in their paths', async () => {
    const editor = await Editor.start({ 'my proj/ü 100%/a#1.tf': `‸${UNDECLARED}`, 'my proj/ü 100%/日本.tf': 'x {' });
    assert.ok(editor.published.some(({ uri }) => uri === editor.cursor.textDocument.uri));
    assert.ok(editor.problems().includes('my proj/ü 100%/日本.tf syntax-error'));
  });

  it('go back under the links by which the client knows the files', async () => {
    const files = Object.fromEntries(Object.entries(HAZARD).map(([name, text]) => [`real/${name}`, text]));
    const prepare = (root: string) => fs.symlinkSync(`${root}/real`, `${root}/link`, 'junction');
    const editor = await Editor.start(files, { folders: ['link'], prepare });
    await editor.open('link/main.tf');
    assert.deepEqual(editor.problems(), ['link/app/main.tf deferred-read-replaces', 'link/main.tf module-depends-on']);
  });

  it('follow a file that is open under two names', async () => {
    const prepare = (root: string) => fs.symlinkSync(`${root}/real`, `${root}/link`, 'junction');
    const editor = await Editor.start({ 'real/main.tf': `‸${UNDECLARED}` }, { prepare });
    await editor.open('link/main.tf', DECLARATION);
    await editor.replace('real/main.tf', 'absent', 'other');
    assert.match(editor.diagnostics('real/main.tf')[0].message as string, /other/);
    await editor.close('real/main.tf');
    assert.deepEqual(editor.problems(), []);
  });

  it('report a broken settings file, and follow it as it is typed', async () => {
    const editor = await Editor.start({ 'main.tf': `‸${UNDECLARED}`, '.plansight.json': '{ "rules": {' });
    assert.deepEqual(editor.problems(), ['.plansight.json invalid-settings', 'main.tf undeclared-reference']);
    await editor.open('.plansight.json');
    await editor.replace('.plansight.json', '"rules": {', '"rules": { "undeclared-reference": "off" } }');
    assert.deepEqual(editor.problems(), []);
  });

  it('check a variable file against the root for which the settings name it', async () => {
    const editor = await Editor.start({
      'main.tf': 'variable "size" {\n  type = number\n}\noutput "o" {\n  value = var.size\n}\n',
      'envs/dev.tfvars': '‸size = "large"\n',
      '.plansight.json': '{ "variableFiles": ["envs/dev.tfvars"] }',
    });
    assert.deepEqual(editor.problems(), ['envs/dev.tfvars invalid-value']);
  });
});
