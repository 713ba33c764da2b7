import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LineIndex } from '../../server/src/syntax/lines';
import { parseExpression, parseFile } from '../../server/src/syntax/parse';
import { applyEdits, isIdentifier, quote } from '../../server/src/syntax/text';
import { pathAt, unwrap } from '../../server/src/syntax/walk';
import { sketch } from './sketch';

describe('LineIndex', () => {
  const lines = new LineIndex('a😀\r\nb\n');

  it('counts UTF-16 units', () => {
    assert.equal(lines.lineCount, 3);
    assert.deepEqual(lines.positionAt(3), { line: 0, character: 3 });
    assert.deepEqual(lines.positionAt(5), { line: 1, character: 0 });
    assert.equal(lines.offsetAt({ line: 1, character: 1 }), 6);
  });

  it('keeps positions inside their line and the text', () => {
    assert.equal(lines.offsetAt({ line: 0, character: 99 }), 3);
    assert.equal(lines.offsetAt({ line: 99, character: 0 }), 7);
    assert.deepEqual(lines.positionAt(99), { line: 2, character: 0 });
  });
});

describe('writing text', () => {
  it('knows identifiers', () => {
    assert.deepEqual(['a-1', '_', 'größe', '', '1a', 'a.b', '😀'].filter(isIdentifier), ['a-1', '_', 'größe']);
  });

  it('quotes any text so that it reads back', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'$%{}~"\\\n\r\0a😀\u{e0001}') });
    const readsBack = (text: string) =>
      assert.equal(sketch(parseExpression('', quote(text)).expression), JSON.stringify(text));
    fc.assert(fc.property(texts, readsBack), { seed: 1, numRuns: 1000 });
  });

  it("applies edits in any order, with the file's own line ends", () => {
    const edits = [
      { start: 3, end: 4, text: 'c\nd' },
      { start: 0, end: 0, text: '1' },
      { start: 0, end: 0, text: '2' },
    ];
    assert.equal(applyEdits('a\r\nb\r\n', edits), '12a\r\nc\r\nd\r\n');
  });
});

describe('walking the tree', () => {
  it('finds the path to a cursor, also at the end of half-typed text', () => {
    const text = 'z = 1\na {\n  b {\n    c = f(1, d.\n  }\n}\n';
    const { blocks, attribute, expressions } = pathAt(parseFile('/main.tf', text), text.indexOf('.') + 1);
    assert.deepEqual(
      blocks.map(({ type }) => type.text),
      ['a', 'b'],
    );
    assert.equal(attribute?.name.text, 'c');
    assert.deepEqual(
      expressions.map(({ kind }) => kind),
      ['invalid', 'call', 'invalid'],
    );
  });

  it('unwraps parentheses only', () => {
    assert.equal(sketch(unwrap(parseExpression('', '(("${a}"))').expression)), '(interpolation a)');
  });
});
