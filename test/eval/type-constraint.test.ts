import assert from 'node:assert/strict';
import { applyConstraint, readTypeConstraint } from '../../server/src/eval/type-constraint';
import { compare } from '../../server/src/values/compare';
import { typeText } from '../../server/src/values/type-text';
import type { Value } from '../../server/src/values/value';
import { parse, valueOf } from './harness';
import { NAMES, states } from './states';

const read = (text: string) => readTypeConstraint(parse(text));
const apply = (type: string, value: string) => applyConstraint(valueOf(value, NAMES), read(type));

describe('type constraints', () => {
  for (const [text, expected = text] of [
    ['map(list(string))'],
    ['tuple([number, bool, any])'],
    ['object({ a = optional(set(number)), b = string })'],
    ['list', 'list(any)'],
  ]) {
    it(`reads ${text}`, () => assert.deepEqual([typeText(read(text!).type), read(text!).problems], [expected, []]));
  }

  for (const marked of [
    'list(⟦strng⟧)',
    'list(⟦map⟧)',
    '⟦set⟧',
    '⟦string()⟧',
    'list(string, ⟦number⟧)',
    '⟦optional⟧(string)',
    'object(⟦[string]⟧)',
    'object({ ⟦"a"⟧ = string })',
    'object({ a = string, ⟦a⟧ = bool })',
    'object({ a = optional(number, ⟦"x"⟧) })',
    'object({ a = optional(string, ⟦var.a⟧) })',
    '⟦"string"⟧',
  ]) {
    it(`rejects ${marked}`, () => {
      const { type, problems } = read(marked.replace(/[⟦⟧]/g, ''));
      assert.deepEqual(
        problems.map(({ span }) => [span.start, span.end]),
        [[marked.indexOf('⟦'), marked.indexOf('⟧') - 1]],
      );
      assert.equal(type.kind, 'dynamic');
    });
  }

  it('tells a misspelt type from a quoted one', () => {
    assert.equal(read('strng').problems[0]?.misspelt, 'strng');
    assert.equal(read('"map"').problems[0]?.legacy, true);
  });

  const SERVICE =
    'object({ name = string, port = optional(number, 80), tls = optional(object({ on = optional(bool, true) }), {}) })';

  for (const [type, value, expected] of [
    [SERVICE, '{ name = 1, extra = 2 }', '{name="1" port=80 tls={on=true}}'],
    [SERVICE, '{ name = id, port = null, tls = { on = "false" } }', '{name=unknown port=80 tls={on=false}}'],
    [SERVICE, '{ name = "a", port = n }', '{name="a" port=opaque tls={on=true}}'],
    [SERVICE, 'flag ? { name = id } : null', 'opaque(name=unknown port=80 tls={on=true})'],
    [SERVICE, 'null', 'null'],
    [
      `map(${SERVICE})`,
      '{ for k, v in map : k => { name = keyed[k].id } }',
      'opaque(*={name=unknown port=80 tls={on=true}})',
    ],
    ['list(object({ a = optional(string) }))', '[{}, { a = 1 }]', '[{a=null} {a="1"}]'],
    ['map(any)', '{ a = { b = 1 }, c = any }', '{a={b=1} c=opaque}'],
    ['set(string)', 'counted[*].id', 'maybe!'],
  ] as const) {
    it(`gives ${value} the type ${type.slice(0, 30)}`, () =>
      assert.equal(states(apply(type, value) as Value), expected));
  }

  it('names the way to what does not fit', () => {
    assert.deepEqual(apply(`list(${SERVICE})`, '[{ name = "a" }, { port = 1 }]'), {
      kind: 'failure',
      message: 'element 1: the attribute "name" is required',
    });
  });

  it('lets a changed default change what an opaque value becomes', () => {
    const withDefault = (port: number) => apply(`object({ port = optional(number, ${port}) })`, 'any') as Value;
    assert.equal(compare(withDefault(80), withDefault(80)), 'same');
    assert.equal(compare(withDefault(80), withDefault(81)), 'uncertain');
  });
});
