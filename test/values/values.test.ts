import assert from 'node:assert/strict';
import { anyMember, membersOf } from '../../server/src/values/access';
import { compare, identityOf } from '../../server/src/values/compare';
import { convert } from '../../server/src/values/convert';
import { graphemes } from '../../server/src/values/graphemes';
import { fromJson } from '../../server/src/values/json';
import { renderValue } from '../../server/src/values/render';
import { settle } from '../../server/src/values/settle';
import { typeFromJson, typeJson, typeName, typeText } from '../../server/src/values/type-text';
import { unify } from '../../server/src/values/unify';
import { containsMaybe, containsUnknown, withoutMarksDeep } from '../../server/src/values/value';
import { typeFrom, valueOf } from '../eval/harness';
import { NAMES, states } from '../eval/states';

const value = (text: string) => valueOf(text, NAMES);

describe('types', () => {
  for (const [a, b, expected] of [
    ['number', 'string', 'string'],
    ['number', 'bool', undefined],
    ['tuple([])', 'tuple([number, string])', 'list(string)'],
    ['tuple([number])', 'set(string)', 'set(string)'],
    ['set(number)', 'list(string)', 'list(string)'],
    ['object({ a = number })', 'object({ a = string })', 'object({ a = string })'],
    ['object({ a = number })', 'object({ b = string })', 'map(string)'],
    ['object({})', 'tuple([])', undefined],
  ]) {
    it(`unifies ${a} and ${b} to ${expected ?? 'nothing'}`, () => {
      const unified = unify([typeFrom(a!), typeFrom(b!)]);
      assert.equal(unified && typeText(unified), expected);
    });
  }

  it('go to JSON and back', () => {
    const text = 'object({ a = optional(set(any)), b = tuple([bool]) })';
    assert.deepEqual(typeJson(typeFrom(text)), ['object', { a: ['set', 'dynamic'], b: ['tuple', ['bool']] }, ['a']]);
    assert.equal(typeText(typeFromJson(typeJson(typeFrom(text)))), text);
  });

  it('have short names and bounded texts', () => {
    assert.equal(typeName(typeFrom('list(map(string))')), 'list of map of string');
    assert.equal(typeText(typeFrom('tuple([string, string, string])'), 10), 'tuple([string, string, …])');
  });
});

describe('values', () => {
  it('are returned as they are by a conversion that changes nothing', () => {
    const given = value('{ a = tolist([x]), b = sensitive(1) }');
    assert.equal(convert(given, typeFrom('object({ a = list(string), b = number })')), given);
  });

  it('count an unknown in a collection that may be empty as maybe', () => {
    const flags = (text: string): boolean[] => [containsUnknown(value(text)), containsMaybe(value(text))];
    assert.deepEqual(flags('counted'), [false, true]);
    assert.deepEqual(flags('merge(map, { a = id })'), [true, false]);
  });

  it('settle into opaque values, each with an identity of its own', () => {
    const settled = (operation: string) => settle(value('{ a = id, b = [id, 1], c = counted[*].id }'), operation);
    assert.equal(states(settled('r')), '{a=opaque b=[opaque 1] c=opaque(*=opaque)}');
    assert.equal(identityOf(settled('r')), identityOf(settled('r')));
    assert.equal(compare(settled('r'), settled('s')), 'uncertain');
    assert.equal(states(valueOf('r.a == r.b[0]', { r: settled('r') })), 'opaque');
  });

  it('have a symbolic member', () => {
    const { key, value: member } = anyMember(NAMES.keyed!);
    assert.equal(states(member), '{id=unknown name=opaque zone="z"}');
    assert.equal(compare(key, anyMember(NAMES.keyed!).key), 'same');
    assert.equal(compare(key, anyMember(NAMES.keyed!, 'inner').key), 'uncertain');
  });

  it('name the members that their types list', () => {
    const names = (text: string) => [...(membersOf(value(text))?.keys() ?? [])];
    assert.deepEqual(['object', 'unsure_object', 'flag ? { a = 1 } : {}', 'list'].map(names), [
      ['name'],
      ['name'],
      ['a'],
      [],
    ]);
  });

  it('come from JSON', () => {
    assert.equal(states(fromJson(JSON.parse('{"__proto__": [0.1, null, "a"]}'))), '{__proto__=[0.1 null "a"]}');
  });

  it('are cut into graphemes across any length', () => {
    const clusters = Array.from({ length: 600 }, (_, i) => ['👩‍👩‍👧', 'a', '🇩🇪', '\r\n', '👍🏽'][i % 5]!);
    assert.deepEqual(graphemes(clusters.join('')), clusters);
  });
});

describe('rendering', () => {
  const sample = value('{ "a b" = [1, id], c = sensitive({ d = 1 }), e = x, f = "\\n$${" }');

  it('writes one line', () => {
    const expected =
      '{ "a b" = [1, (known after apply)], c = (sensitive value), e = (known at plan time), f = "\\n$${" }';
    assert.equal(renderValue(sample), expected);
  });

  it('writes a member on each line', () => {
    const text = renderValue(withoutMarksDeep(value('{ a = [1], long = sensitive({}) }')), { multiline: true });
    assert.equal(text, '{\n  a    = [\n    1,\n  ]\n  long = {}\n}');
  });

  it('cuts a long text', () => assert.equal(renderValue(value('range(1000)'), { maxLength: 10 }), '[0, 1, 2,…'));
});
