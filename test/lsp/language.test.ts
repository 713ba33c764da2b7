import assert from 'node:assert/strict';
import { LSPErrorCodes } from 'vscode-languageserver';
import { Editor, stopEditorsAfterEach, withEdits } from './editor';
import { HAZARD } from './texts';

const BARE = { capabilities: {} };
const withCursor = (name: keyof typeof HAZARD, marked: string) => ({
  ...HAZARD,
  [name]: HAZARD[name].replace(marked.replace('‸', ''), () => marked),
});

describe('language features through the protocol', () => {
  stopEditorsAfterEach();

  it('completes in the text as it is after an edit, in order of rank', async () => {
    const editor = await Editor.start('locals {\n  north = 1\n  south = 2\n}\noutput "o" {\n  value = ["😀", ‸1]\n}\n');
    void editor.replace('main.tf', '1]', 'local.so]');
    const position = editor.rangeOf('main.tf', 'local.so').end;
    const { items } = await editor.request('textDocument/completion', { ...editor.cursor, position });
    assert.match(withEdits(editor.text('main.tf'), [items[0].textEdit]), /"😀", local\.south\]/);
    const order = items.map(({ sortText }: any) => sortText);
    assert.deepEqual(order, order.toSorted());
  });

  it('gives snippets only to a client that knows them', async () => {
    const resource = async (options = {}) => {
      const editor = await Editor.start('resou‸\n', options);
      const { items } = await editor.request('textDocument/completion', editor.cursor);
      return items.find(({ label }: any) => label === 'resource');
    };
    const [rich, bare] = [await resource(), await resource(BARE)];
    assert.equal(rich.insertTextFormat, 2);
    assert.match(rich.textEdit.newText, /\$\{?1/);
    assert.equal(bare.insertTextFormat, undefined);
    assert.doesNotMatch(bare.textEdit.newText, /\$/);
  });

  it('helps with signatures, by offsets or by labels', async () => {
    const active = async (options = {}) => {
      const editor = await Editor.start('locals {\n  a = substr("text", ‸0, 1)\n}\n', options);
      const { signatures, activeParameter } = await editor.request('textDocument/signatureHelp', editor.cursor);
      return [signatures[0].label, signatures[0].parameters[activeParameter].label];
    };
    const [label, [start, end]] = await active();
    assert.equal(label.slice(start, end), 'offset number');
    assert.equal((await active(BARE))[1], 'offset number');
  });

  it('goes to a definition in another module, as a link or a location', async () => {
    const texts = withCursor('main.tf', 'na‸me');
    const editor = await Editor.start(texts);
    const [link] = await editor.request('textDocument/definition', editor.cursor);
    assert.equal(editor.nameOf(link.targetUri), 'app/main.tf');
    assert.match(editor.textAt(link.targetUri, link.targetSelectionRange), /name/);
    assert.equal(editor.textAt(editor.uri('main.tf'), link.originSelectionRange), 'name');
    const [location] = await editor.request('textDocument/declaration', editor.cursor);
    assert.deepEqual(location, { uri: link.targetUri, range: link.targetRange });
  });

  it('goes to a template, and links to it', async () => {
    const editor = await Editor.start({
      'main.tf': 'locals {\n  a = templatefile("a‸.tftpl", {})\n}\n',
      'a.tftpl': 'text',
    });
    const [{ targetUri }] = await editor.request('textDocument/definition', editor.cursor);
    const [{ target }] = await editor.request('textDocument/documentLink', editor.document('main.tf'));
    assert.deepEqual([targetUri, target].map(editor.nameOf), ['a.tftpl', 'a.tftpl']);
  });

  it('finds references in callers, and highlights those in the file', async () => {
    const editor = await Editor.start(withCursor('app/main.tf', 'var.na‸me'));
    const found = await editor.request('textDocument/references', {
      ...editor.cursor,
      context: { includeDeclaration: true },
    });
    assert.deepEqual(found.map(({ uri, range }: any) => `${editor.nameOf(uri)} ${editor.textAt(uri, range)}`).sort(), [
      'app/main.tf name',
      'app/main.tf name',
      'main.tf name',
    ]);
    const highlights = await editor.request('textDocument/documentHighlight', editor.cursor);
    assert.deepEqual(highlights.map(({ range, kind }: any) => [range.start.line, kind]).sort(), [
      [0, 3],
      [5, 2],
    ]);
  });

  it('lists symbols as a tree or a list, and searches the workspace', async () => {
    const [editor, bare] = [await Editor.start(HAZARD), await Editor.start(HAZARD, BARE)];
    const [block] = await editor.request('textDocument/documentSymbol', editor.document('main.tf'));
    assert.equal(block.children[0].name, 'input');
    const [, argument] = await bare.request('textDocument/documentSymbol', bare.document('main.tf'));
    assert.deepEqual([argument.name, argument.containerName], ['input', block.name]);
    const [symbol] = await editor.request('workspace/symbol', { query: 'server' });
    assert.deepEqual([symbol.name, symbol.containerName], ['terraform_data.server', 'app']);
  });

  it('folds, expands selections and colours names', async () => {
    const editor = await Editor.start('locals {\n  a = max(1, var.‸b)\n}\n');
    const file = editor.document('main.tf');
    assert.deepEqual(await editor.request('textDocument/foldingRange', file), [{ startLine: 0, endLine: 1 }]);

    const selected: string[] = [];
    const [innermost] = await editor.request('textDocument/selectionRange', {
      ...file,
      positions: [editor.cursor.position],
    });
    for (let at = innermost; at; at = at.parent) selected.push(editor.textAt(file.textDocument.uri, at.range));
    // Only tree-sitter has a node for the arguments of a call.
    assert.deepEqual(
      selected.filter((text) => /^(var|1|max)/.test(text)),
      ['var.b', '1, var.b', 'max(1, var.b)'],
    );

    const { tokenTypes } = editor.initialized.capabilities.semanticTokensProvider!.legend;
    const { data } = await editor.request('textDocument/semanticTokens/full', file);
    assert.deepEqual(data.slice(10, 14), [0, 4, 3, tokenTypes.indexOf('function')]);
  });

  it('renames across modules', async () => {
    const editor = await Editor.start(withCursor('app/main.tf', 'var.na‸me'));
    assert.equal((await editor.request('textDocument/prepareRename', editor.cursor)).placeholder, 'name');
    const edited = editor.edited(await editor.request('textDocument/rename', { ...editor.cursor, newName: 'role' }));
    assert.equal(edited['app/main.tf'], HAZARD['app/main.tf'].replace(/\bname\b/g, 'role'));
    assert.match(edited['main.tf'], /role += "web"/);
  });

  it('refuses a rename with its reason', async () => {
    const editor = await Editor.start('locals {\n  ‸a = 1\n  b = 2\n}\n');
    const code = LSPErrorCodes.RequestFailed;
    await assert.rejects(editor.request('textDocument/rename', { ...editor.cursor, newName: 'b' }), {
      code,
      message: /already/,
    });
    const position = editor.rangeOf('main.tf', '2').start;
    await assert.rejects(editor.request('textDocument/prepareRename', { ...editor.cursor, position }), { code });
  });

  it('creates a file for a moved block, with the line ends in use, if the client can', async () => {
    const texts = {
      'main.tf.json': '{\r\n"resource": {"terraform_data": {"a": {}}}}',
      'out.tf': 'output "o" {\r\n  value = terraform_data.‸a.id\r\n}\r\n',
    };
    const [editor, bare] = [await Editor.start(texts), await Editor.start(texts, BARE)];
    const edited = editor.edited(await editor.request('textDocument/rename', { ...editor.cursor, newName: 'b' }));
    assert.match(edited['moved.tf'], /^moved \{\r\n/);
    await assert.rejects(bare.request('textDocument/rename', { ...bare.cursor, newName: 'b' }), /Create moved\.tf/);
  });

  it('formats by changing no more than white space, and leaves broken text and JSON alone', async () => {
    const editor = await Editor.start({
      'main.tf': '‸locals {\r\na = "😀"\r\n      long   = [1 ,2]\r\n}\r\n',
      'a.tf.json': '{ }',
    });
    const format = (name: string) =>
      editor.request('textDocument/formatting', { ...editor.document(name), options: {} });
    const edits = await format('main.tf');
    assert.equal(withEdits(editor.text('main.tf'), edits), 'locals {\r\n  a    = "😀"\r\n  long = [1, 2]\r\n}\r\n');
    assert.deepEqual(
      edits.filter(({ range, newText }: any) => /\S/.test(newText + editor.textAt(editor.uri('main.tf'), range))),
      [],
    );
    await editor.replace('main.tf', ']', '');
    assert.deepEqual([await format('main.tf'), await format('a.tf.json')], [null, null]);
  });
});
