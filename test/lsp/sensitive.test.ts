import assert from 'node:assert/strict';
import { LineIndex, type Position } from '../../server/src/syntax/lines';
import { assertNoSecret, SECRETIVE } from '../secrets';
import { Editor, stopEditorsAfterEach } from './editor';

const OF_FILE = ['textDocument/codeLens', 'textDocument/documentLink'];
const OF_ROOT = ['plansight/planSummary', 'plansight/planDocument', 'plansight/graph'];

/** Where each match ends. */
function positionsIn(text: string, pattern: RegExp) {
  const lines = new LineIndex(text);
  return [...text.matchAll(pattern)].map((match) => lines.positionAt(match.index + match[0].length));
}

const AT_POSITIONS = { 'textDocument/hover': /\b(?=\w)/g, 'textDocument/completion': /\b(var|local|users|m)\./g };

describe('a sensitive value in the editor', () => {
  stopEditorsAfterEach();

  for (const [name, texts] of Object.entries(SECRETIVE)) {
    it(`is in no answer, message or log, ${name}`, async () => {
      const editor = await Editor.start(texts, { settings: { inlayHints: 'all' } });
      const answers: unknown[] = [];
      for (const file of Object.keys(texts)) {
        await editor.open(file);
        const document = editor.document(file);
        for (const [method, pattern] of Object.entries(AT_POSITIONS)) {
          const ask = (position: Position) => editor.request(method, { ...document, position });
          answers.push(...(await Promise.all(positionsIn(editor.text(file), pattern).map(ask))));
        }
        for (const method of OF_FILE) answers.push(await editor.request(method, document));
        for (const method of OF_ROOT) answers.push(await editor.request(method, { uri: editor.uri(file) }));
        const range = editor.rangeOf(file, editor.text(file));
        answers.push(await editor.request('textDocument/inlayHint', { ...document, range }));
        answers.push(await editor.actions(file, editor.text(file), ['quickfix']));
      }
      assert.match(JSON.stringify(answers), /\(sensitive value\)/);
      assertNoSecret(JSON.stringify([answers, editor.received]));
    });
  }
});
