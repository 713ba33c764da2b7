import assert from 'node:assert/strict';
import { once } from 'node:events';
import { CAPABLE, Editor, stopEditorsAfterEach } from './editor';
import { HAZARD } from './texts';

const MISSPELT = 'variable "region" {}\n\noutput "o" {\n  value = var.regoin\n}\n';

describe('code actions through the protocol', () => {
  stopEditorsAfterEach();

  it('prefers the first fix, and offers no way to ignore an error', async () => {
    const editor = await Editor.start(`‸${MISSPELT}`);
    const [first, ...others] = await editor.actions('main.tf', 'regoin', ['quickfix']);
    assert.equal(first.isPreferred, true);
    assert.equal(first.diagnostics[0].code, 'undeclared-reference');
    assert.deepEqual(editor.edited(first.edit), { 'main.tf': MISSPELT.replace('regoin', 'region') });
    assert.ok(others.length > 0 && others.every(({ isPreferred, title }) => !isPreferred && !/ignore/i.test(title)));
  });

  it('mends a hazard, or ignores it, with the line ends of the file', async () => {
    const editor = await Editor.start({ ...HAZARD, 'main.tf': HAZARD['main.tf'].replaceAll('\n', '\r\n') });
    await editor.open('main.tf');
    const actions = await editor.actions('main.tf', 'terraform_data.base', ['quickfix']);
    assert.equal(actions.at(-1).title, 'Ignore module-depends-on here');
    for (const edited of [actions[0], actions.at(-1)].map(({ edit }) => editor.edited(edit))) {
      assert.doesNotMatch(edited['main.tf'], /(?<!\r)\n/);
      assert.doesNotMatch(edited['app/main.tf'] ?? '', /\r/);
      await editor.setText('main.tf', edited['main.tf']);
      assert.ok(!editor.problems().includes('main.tf module-depends-on'));
    }
  });

  it('makes its fixes for the text as it is, however soon after an edit they are asked for', async () => {
    const editor = await Editor.start(HAZARD);
    await editor.open('main.tf');
    const titled = (actions: any[]) =>
      editor.edited(actions.find(({ title }) => /^Remove/.test(title)).edit)['main.tf'];
    const before = titled(await editor.actions('main.tf', 'terraform_data.base'));
    void editor.replace('main.tf', '"one"', '"a much longer text than before"');
    const after = titled(await editor.actions('main.tf', 'terraform_data.base'));
    assert.equal(after, before.replace('"one"', '"a much longer text than before"'));
  });

  it('applies only the safe fixes in fix-all, and offers that only when asked', async () => {
    const text = `${MISSPELT}\noutput "p" {\n  value = "\${var.region}"\n}\n\noutput "q" {\n  value = "\${1}"\n}\n`;
    const editor = await Editor.start(`‸${text}`);
    const [all, ...others] = await editor.actions('main.tf', 'variable', ['source.fixAll']);
    assert.deepEqual(others, []);
    assert.deepEqual(editor.edited(all.edit), { 'main.tf': text.replace(/"\$\{(.*)\}"/g, '$1') });
    assert.ok((await editor.actions('main.tf', 'regoin')).every(({ kind }) => !kind.startsWith('source')));
  });

  it('offers refactorings by their kind', async () => {
    const editor = await Editor.start('‸output "o" {\n  value = upper("a")\n}\n');
    const [action] = await editor.actions('main.tf', 'upper("a")', ['refactor']);
    assert.equal(action.kind, 'refactor.extract');
    assert.match(editor.edited(action.edit)['main.tf'], /value = local\./);
    assert.deepEqual(await editor.actions('main.tf', 'upper("a")', ['refactor.rewrite', 'quickfix']), []);
  });

  it('gives commands and plain changes to a client that knows no better', async () => {
    const editor = await Editor.start(`‸${MISSPELT}`, { capabilities: { workspace: { applyEdit: true } } });
    const [command] = await editor.actions('main.tf', 'regoin');
    assert.deepEqual(editor.initialized.capabilities.executeCommandProvider?.commands, [command.command]);
    const asked = once(editor.events, 'workspace/applyEdit');
    await editor.request('workspace/executeCommand', command);
    const [{ edit }] = await asked;
    assert.deepEqual(Object.keys(edit), ['changes']);
    assert.deepEqual(editor.edited(edit), { 'main.tf': MISSPELT.replace('regoin', 'region') });
  });

  it('keeps the fixes of what another extension reports', async () => {
    const editor = await Editor.start(`‸${MISSPELT}`, { capabilities: CAPABLE, environment: { otherExtension: true } });
    assert.deepEqual(editor.problems(), []);
    assert.match((await editor.actions('main.tf', 'regoin'))[0].title, /region/);
  });
});
