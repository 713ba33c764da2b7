import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { ENVIRONMENT_CHANGED } from '../../server/src/lsp/protocol';
import { Editor, type Options, stopEditorsAfterEach } from './editor';

const resource = (trigger: string) => `resource "terraform_data" "a" {\n  triggers_replace = "${trigger}"\n}\n`;

function git(directory: string, ...args: string[]): void {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  execFileSync('git', [...identity, ...args], { cwd: directory, stdio: 'ignore' });
}

function commit(directory: string): void {
  git(directory, 'add', '.');
  git(directory, 'commit', '-m', 'Change');
}

function initialize(directory: string): void {
  git(directory, 'init', '-b', 'team/work');
  commit(directory);
}

const start = (options: Options = {}) => Editor.start(`‸${resource('one')}`, { prepare: initialize, ...options });

async function plan(editor: Editor, name = 'main.tf'): Promise<string> {
  const { baseline = 'first', add, destroy } = await editor.request('plansight/planSummary', { uri: editor.uri(name) });
  return `${baseline} +${add} -${destroy}`;
}

/** Does something in git that the editor does not report. */
async function unannounced(editor: Editor, run: () => void): Promise<void> {
  const analysed = editor.analysed();
  run();
  await analysed;
}

describe('the baseline through the protocol', () => {
  stopEditorsAfterEach();

  it('predicts an edit against HEAD, and follows commits and checkouts', async () => {
    const editor = await start();
    assert.equal(await plan(editor), 'HEAD +0 -0');
    await editor.replace('main.tf', 'one', 'two');
    assert.equal(await plan(editor), 'HEAD +1 -1');
    assert.deepEqual(editor.problems(), ['main.tf edit-destroys']);

    editor.write('main.tf', resource('two'));
    await unannounced(editor, () => commit(editor.root));
    assert.equal(await plan(editor), 'HEAD +0 -0');
    assert.deepEqual(editor.problems(), []);

    await unannounced(editor, () => git(editor.root, 'checkout', 'HEAD~1'));
    assert.equal(await plan(editor), 'HEAD +1 -1');
  });

  it('previews an edit, and otherwise the first apply, on the header of a block', async () => {
    const editor = await start();
    const hover = async () => (await editor.request('textDocument/hover', editor.cursor)).contents.value;
    assert.match(await hover(), /will be created/);
    await editor.replace('main.tf', 'one', 'two');
    assert.match(await hover(), /Next plan.*must be replaced[^]*"one" -> "two" # forces replacement/);
  });

  it('takes the ref from the settings, and is quietly off for none or a wrong one', async () => {
    const editor = await start({ settings: { baseline: 'applied' } });
    assert.equal(await plan(editor), 'first +1 -0');
    await unannounced(editor, () => git(editor.root, 'tag', 'applied'));
    assert.equal(await plan(editor), 'applied +0 -0');
    await editor.configure({ baseline: '' });
    assert.equal(await plan(editor), 'first +1 -0');
  });

  it('begins with the first commit', async () => {
    const editor = await start({ prepare: (root) => git(root, 'init') });
    assert.equal(await plan(editor), 'first +1 -0');
    await unannounced(editor, () => commit(editor.root));
    assert.equal(await plan(editor), 'HEAD +0 -0');
  });

  it('is that of each repository', async () => {
    const texts = { 'a/main.tf': resource('one'), 'b/main.tf': resource('one'), 'c/main.tf': resource('one') };
    const prepare = (root: string) => ['a', 'b'].forEach((name) => initialize(`${root}/${name}`));
    const editor = await Editor.start(texts, { prepare });
    await editor.open('b/main.tf', resource('two'));
    const plans = await Promise.all(Object.keys(texts).map((name) => plan(editor, name)));
    assert.deepEqual(plans, ['HEAD +0 -0', 'HEAD +1 -1', 'first +1 -0']);
  });

  it('does not link to a block that is gone', async () => {
    const editor = await start();
    await editor.setText('main.tf', 'locals {}\n');
    const { text, links } = await editor.request('plansight/planDocument', { uri: editor.uri('.') });
    assert.match(text, /HEAD is applied[^]*terraform_data\.a will be destroyed/);
    assert.deepEqual(links, []);
  });

  it('runs no git until the workspace is trusted', async () => {
    let trace = '';
    const prepare = (root: string) => {
      initialize(root);
      process.env.GIT_TRACE = trace = `${root}/trace.log`;
    };
    try {
      const editor = await start({ prepare, environment: { trusted: false } });
      assert.equal(await plan(editor), 'first +1 -0');
      assert.equal(fs.existsSync(trace), false);
      await editor.notify(ENVIRONMENT_CHANGED, { trusted: true });
      assert.equal(await plan(editor), 'HEAD +0 -0');
      assert.equal(fs.existsSync(trace), true);
    } finally {
      delete process.env.GIT_TRACE;
    }
  });
});
