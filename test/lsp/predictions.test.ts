import assert from 'node:assert/strict';
import { SHOW_BLAST_RADIUS } from '../../server/src/lsp/protocol';
import { LineIndex } from '../../server/src/syntax/lines';
import { Editor, stopEditorsAfterEach } from './editor';
import { HAZARD } from './texts';

const AT_READ = { ...HAZARD, 'app/main.tf': HAZARD['app/main.tf'].replace('settings.content', 'settings.con‸tent') };
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 1000, character: 0 } };

const COUNTED = 'variable "n" {\n  default = 1\n}\nresource "terraform_data" "a" {\n  count = var.n\n}\n';
const caller = (n: number) => `module "m" {\n  source = "../module"\n  n      = ${n}\n}\n`;

describe('predictions through the protocol', () => {
  stopEditorsAfterEach();

  it('hovers with the answer, and links to the reason', async () => {
    const editor = await Editor.start(AT_READ);
    const { contents, range } = await editor.request('textDocument/hover', editor.cursor);
    assert.equal(contents.kind, 'markdown');
    assert.match(contents.value, /known after apply[^]*depends\\?_on/);
    assert.ok(contents.value.includes(`${editor.uri('main.tf')}#L8`));
    assert.match(editor.textAt(editor.uri('app/main.tf'), range), /content$/);
  });

  it('hovers in plain text for a client without Markdown', async () => {
    const editor = await Editor.start(AT_READ, { capabilities: {} });
    const { contents } = await editor.request('textDocument/hover', editor.cursor);
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /known after apply[^]*depends_on/);
    assert.doesNotMatch(contents.value, /[`*\\]|file:/);
  });

  it('gives the hints and lenses that the settings ask for, and has them refreshed', async () => {
    const editor = await Editor.start(AT_READ, { environment: { clientCommands: true } });
    const hints = () => editor.request('textDocument/inlayHint', { ...editor.document('app/main.tf'), range: WHOLE });
    const lenses = () => editor.request('textDocument/codeLens', editor.document('main.tf'));
    const [hint] = await hints();
    assert.match(hint.label, /known after apply/);
    assert.deepEqual(hint.position, editor.rangeOf('app/main.tf', 'settings.content').end);

    const [{ command }] = await lenses();
    assert.match(command.title, /defers 1 read/);
    assert.equal(command.command, SHOW_BLAST_RADIUS);
    const { affected } = await editor.request('plansight/blastRadius', command.arguments[0]);
    assert.deepEqual(
      affected.map(({ node, effect }: any) => `${node} ${effect}`),
      ['module.app.terraform_data.server replaced', 'module.app.data.local_file.settings deferred'],
    );

    editor.received.length = 0;
    await editor.configure({ inlayHints: 'off', codeLens: false });
    assert.deepEqual([await hints(), await lenses()], [[], []]);
    const refreshes = editor.received.map(({ method }) => method).filter((method) => method.endsWith('/refresh'));
    assert.deepEqual(refreshes, ['workspace/codeLens/refresh', 'workspace/inlayHint/refresh']);
  });

  it('sums up and prints the first apply of the root that calls a file', async () => {
    const editor = await Editor.start(AT_READ);
    const { root, ...summary } = await editor.request('plansight/planSummary', editor.cursor.textDocument);
    assert.equal(editor.nameOf(root.uri), '');
    assert.deepEqual(summary, { add: 2, change: 0, destroy: 0, uncertain: 0, errored: false, gaps: [] });

    const { text, links } = await editor.request('plansight/planDocument', { uri: root.uri });
    assert.match(text, /nothing has been applied/);
    const lines = new LineIndex(text);
    const link = links.find(({ range }: any) =>
      text.slice(lines.offsetAt(range.start), lines.offsetAt(range.end)).endsWith('.server'),
    );
    assert.match(editor.textAt(link.target.uri, link.target.range), /"server"/);
  });

  it('says what a summary leaves out', async () => {
    const editor = await Editor.start('module "‸far" { source = "acme/vpc/aws" }');
    const { gaps } = await editor.request('plansight/planSummary', editor.cursor.textDocument);
    assert.deepEqual(gaps, ['The resources of module.far are left out']);
  });

  it('gives the graph, with the node at the cursor', async () => {
    const editor = await Editor.start(AT_READ);
    const graph = await editor.request('plansight/graph', {
      ...editor.cursor.textDocument,
      position: editor.cursor.position,
    });
    assert.equal(graph.cursor, 'module.app.terraform_data.server');
    assert.deepEqual(graph.nodes.find(({ id }: any) => id === graph.cursor).marks, ['replaced']);
    assert.ok(graph.edges.some(({ from, kind }: any) => from === 'terraform_data.base' && kind === 'depends_on'));
  });

  it('predicts through the root that is chosen', async () => {
    const editor = await Editor.start({
      'module/main.tf': `‸${COUNTED}`,
      'dev/main.tf': caller(2),
      'prod/main.tf': caller(5),
    });
    const file = editor.cursor.textDocument;
    const roots = async () =>
      (await editor.request('plansight/choices', file)).roots.map(({ label, chosen }: any) => [label, chosen]);
    assert.deepEqual(await roots(), [
      ['dev', true],
      ['prod', false],
    ]);
    assert.equal((await editor.request('plansight/planSummary', file)).add, 2);
    await editor.request('plansight/choose', { ...file, root: editor.uri('prod') });
    assert.deepEqual(await roots(), [
      ['dev', false],
      ['prod', true],
    ]);
    assert.equal((await editor.request('plansight/planSummary', file)).add, 5);
  });

  it('predicts with the variable file that is chosen, and follows its edits', async () => {
    const editor = await Editor.start({
      'main.tf': COUNTED,
      'terraform.tfvars': 'n = 2\n',
      'envs/prod.tfvars': 'n = 3\n',
    });
    const root = { uri: editor.uri('.') };
    const { variableFiles } = await editor.request('plansight/choices', root);
    assert.deepEqual(variableFiles, [
      { uri: editor.uri('envs/prod.tfvars'), label: 'envs/prod.tfvars', chosen: false },
    ]);
    await editor.request('plansight/choose', { ...root, variableFile: variableFiles[0].uri });
    const chosen = await editor.request('plansight/planSummary', root);
    assert.deepEqual([chosen.add, chosen.variableFile], [3, 'envs/prod.tfvars']);
    await editor.open('envs/prod.tfvars', 'n = 4\n');
    assert.equal((await editor.request('plansight/planSummary', { uri: variableFiles[0].uri })).add, 4);
    await editor.request('plansight/choose', { ...root, variableFile: null });
    assert.equal((await editor.request('plansight/planSummary', root)).add, 2);
  });

  it('has no answer where there is no module', async () => {
    const editor = await Editor.start({ 'notes/a.tfvars': 'n = 1\n' });
    for (const method of ['planSummary', 'planDocument', 'choices', 'graph', 'blastRadius'])
      for (const uri of [editor.uri('notes/a.tfvars'), editor.uri('gone'), 'untitled:1'])
        assert.equal(await editor.request(`plansight/${method}`, { uri, node: 'a.b' }), null);
  });
});
