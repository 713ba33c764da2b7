import assert from 'node:assert/strict';
import { blocksOfJsonAttribute, type BodyShape, parseJsonFile } from '../../server/src/syntax/json';
import { textOf } from '../../server/src/syntax/text';
import { childrenOf } from '../../server/src/syntax/walk';
import { sketchBody } from './sketch';

const INNER: BodyShape = { blocks: new Map(), expressions: new Set(['depends_on']), literals: new Set(['default']) };
const LITERAL: BodyShape = { blocks: new Map(), expressions: new Set(['aliases']), literals: 'all' };
const SHAPE: BodyShape = {
  ...INNER,
  blocks: new Map([
    ['resource', { labels: 2, body: INNER }],
    ['providers', { labels: 0, body: LITERAL }],
  ]),
};
const parse = (text: string) => parseJsonFile('/main.tf.json', text, SHAPE);

describe('parseJsonFile', () => {
  const cases: [source: string, tree: string][] = [
    ['{"a": [1e3, -2, true, null, "b"]}', 'a=(tuple 1e3 (- 2) true null "b")'],
    ['{"a": "${b}", "c": {"${d}-": "$${e}"}}', 'a=(interpolation b) c=(object (template d "-") "${e}")'],
    ['{"default": "${b", "depends_on": ["a.b[0]"]}', 'default="${b" depends_on=(tuple a.b[0])'],
    ['{"depends_on": {"a": "b.c", "a.d": "b"}}', "depends_on=(object 'a b.c a.d b)"],
    [
      '{"providers": {"a": {"b": "${c}", "aliases": ["a.d"]}}}',
      'providers{a=(object "b" "${c}" "aliases" (tuple a.d))}',
    ],
    ['{"//": "${", "resource": {"a": {"b": {"//": 1, "c": 2}, "d": null}}}', 'resource:a:b{c=2}'],
    ['[{"resource": [{"a": {"b": [{}, {"c": 1}]}}]}, {"d": 2}]', 'd=2 resource:a:b{} resource:a:b{c=1}'],
  ];
  for (const [source, tree] of cases) {
    it(`reads ${source}`, () => {
      const file = parse(source);
      assert.deepEqual(file.errors, []);
      assert.equal(sketchBody(file.body), tree);
    });
  }

  it('finds the place of an expression after escapes', () => {
    const file = parse(String.raw`{"a": "\n\u00e9😀${'$'}{f(\"b\", var.c)}"}`);
    const call = childrenOf(file.body.attributes[0]!.value)[1]!;
    assert.deepEqual(
      childrenOf(call).map((argument) => textOf(file, argument)),
      ['\\"b\\"', 'var.c'],
    );
  });

  const mistakes: [source: string, summary: string, marked: string][] = [
    ['', 'Missing JSON value', ''],
    ['{"a": 1,}', 'Trailing comma in object', ','],
    ['{"a": [1,]}', 'Trailing comma in array', ','],
    ['{/* a */}', 'Invalid start of value', '/* a */'],
    ['{"a": 1} 2', 'Extraneous data after value', '2'],
    ['"a"', 'Root value must be object', '"a"'],
    ['{"a": 1, "a": 2}', 'Duplicate argument', '"a"'],
    ['{"resource": {"a": 1}}', 'Incorrect JSON value type', '1'],
    ['{"resource": {}}', 'Missing block label', '{}'],
    ['{"a": "\\t${b c}"}', 'Extra characters after interpolation expression', 'c'],
    ['['.repeat(50_000), 'Nesting too deep', '['],
    ['[},'.repeat(50_000), 'Nesting too deep', '['],
  ];
  for (const [source, summary, marked] of mistakes) {
    it(`rejects ${source.slice(0, 30)}`, () => {
      const file = parse(source);
      assert.deepEqual(
        file.errors.map((error) => [error.summary, textOf(file, error.span)]),
        [[summary, marked]],
      );
    });
  }

  it('gives one error and a damaged body wherever the text is cut off', () => {
    const text = '{"resource": {"a": {"b": {"c": ["${d}\\n", -1.5e3, {"e": null}]}}}}';
    for (let end = 0; end < text.length; end++) {
      const { errors, body } = parse(text.slice(0, end));
      assert.deepEqual([errors.length, body.damaged], [1, true]);
    }
  });
});

describe('blocksOfJsonAttribute', () => {
  it('reads repeated names, arrays and dynamic blocks, once', () => {
    const dynamic = '{"dynamic": {"c": {"for_each": "${d}", "iterator": "e", "content": {"f": 1}}}}';
    const file = parse(`{"a": [{"//": "\${", "b": 1}, {}], "a": ${dynamic}, "g": 1}`);
    const [a, g] = file.body.attributes;
    assert.deepEqual(file.errors, []);
    assert.deepEqual(
      blocksOfJsonAttribute(a!).map(({ body }) => sketchBody(body)),
      ['b=1', '', 'dynamic:c{for_each=(interpolation d) iterator=e content{f=1}}'],
    );
    assert.equal(blocksOfJsonAttribute(a!), blocksOfJsonAttribute(a!));
    assert.deepEqual(blocksOfJsonAttribute(g!), []);
  });
});
