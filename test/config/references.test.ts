import assert from 'node:assert/strict';
import { nearestName } from '../../server/src/config/nearest-name';
import { freeReferences, readReference } from '../../server/src/config/references';
import { parseExpression } from '../../server/src/syntax/parse';

const expressionOf = (text: string) => parseExpression('/main.tf', text).expression as any;

describe('readReference', () => {
  const cases: [string, ...unknown[]][] = [
    ['var.a.b', 'variable', 'var.a', 1, undefined, undefined],
    ['t.a[0].id', 'resource', 't.a', 1, 0, undefined],
    ['resource.t.a', 'resource', 't.a', 2, undefined, undefined],
    ['data.t.a["x"]', 'resource', 'data.t.a', 2, 'x', undefined],
    ['module.a["x"].out.inner', 'call', 'module.a', 1, 'x', 'out'],
    ['self.id', 'self', 'self', 0, undefined, undefined],
    ['tofu.workspace', 'terraform', 'terraform.workspace', 1, undefined, undefined],
  ];
  for (const [text, ...expected] of cases) {
    it(text, () => {
      const { kind, address, consumed, key, output } = readReference(expressionOf(text)) as any;
      assert.deepEqual([kind, address, consumed, key, output], expected);
    });
  }
  for (const text of ['var', 'local["a"]', 'data.t', 'word', 'template.a', 't.a[1.5]', 'module.a[0]["out"]']) {
    it(`refuses ${text}`, () => assert.equal(readReference(expressionOf(text)).kind, 'problem'));
  }
});

describe('free references', () => {
  it('leave out the variables of a for, but not in its collection', () => {
    const found = freeReferences(expressionOf('[for var in var.a : var.b if local.c]'));
    assert.deepEqual(
      found.map(({ address }) => address),
      ['var.a', 'local.c'],
    );
  });
});

describe('nearestName', () => {
  it('takes the closest within a few slips', () => {
    assert.equal(nearestName('szie', ['side', 'size']), 'size');
    assert.equal(nearestName('Subnet-ID', ['subnet_ids', 'subnet_id']), 'subnet_id');
    assert.equal(nearestName('zone', ['name']), undefined);
    assert.equal(nearestName('a', ['b']), undefined);
  });
});
