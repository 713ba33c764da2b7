import assert from 'node:assert/strict';
import { semanticTokensOf } from '../../server/src/ide/semantic-tokens';
import { parseFile } from '../../server/src/syntax/parse';

describe('semanticTokensOf', () => {
  const cases: [text: string, tokens: string][] = [
    ['resource "a" "b" {}', 'resource:keyword "a":type "b":variable.declaration'],
    ['locals { a = var.b.c }', 'locals:keyword a:variable.declaration var:namespace b:variable c:property'],
    ['x = data.a.b[*].c', 'x:property data:namespace a:type b:variable c:property'],
    ['x = "${max(a.b)}"', 'x:property max:function.defaultLibrary a:type b:variable'],
    ['x = [for a in a.b : a.b]', 'x:property a:parameter.declaration a:type b:variable a:parameter b:property'],
    [
      'variable a { type = object({ b = string }) }',
      'variable:keyword a:variable.declaration type:property object:type b:property string:type',
    ],
    [
      'dynamic a {\ncontent { x = a.key }\n}',
      'dynamic:keyword a:property content:property x:property a:parameter key:property',
    ],
    ['x = var.', 'x:property var:namespace'],
  ];
  for (const [text, expected] of cases) {
    it(`colours ${JSON.stringify(text)}`, () => {
      const tokens = semanticTokensOf(parseFile('/main.tf', text)).map(
        ({ start, end, type, modifiers }) => `${text.slice(start, end)}:${[type, ...modifiers].join('.')}`,
      );
      assert.equal(tokens.join(' '), expected);
    });
  }
});
