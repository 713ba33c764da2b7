import assert from 'node:assert/strict';
import { createCatalog } from '../../server/src/providers/catalog';
import { MAX_SCHEMA_DEPTH } from '../../server/src/providers/user-schema';
import { DYNAMIC, listOf, objectOf, STRING } from '../../server/src/values/type';
import { stringOf } from '../../server/src/values/value';
import { entries, memoryStore } from './fixture';

const TABLE = entries(`managed cloud_server legacy updatable
 disk list(block) computed replace
  size number optional may-replace
 gone string optional
 rule set(block) as-attribute
  port number required replace
 zone string optional replace ="a"`);

function catalogWith(block: unknown, address = 'example.com/acme/cloud') {
  const provider = { resource_schemas: { cloud_server: { block } } };
  return createCatalog(
    memoryStore(TABLE),
    JSON.stringify({ format_version: '1.0', provider_schemas: { [address]: provider } }),
  );
}

const serverWith = (block: unknown) => catalogWith(block).find('acme/cloud')!.schema('managed', 'cloud_server')!;

describe("the user's provider schema", () => {
  it('takes the place of our table', () => {
    const facts = catalogWith({ attributes: { extra: { type: 'string', required: true } } }).find('acme/cloud')!;
    assert.deepEqual([facts.origin, facts.version, facts.typeNames('managed')], ['user', undefined, ['cloud_server']]);
    assert.deepEqual([...facts.schema('managed', 'cloud_server')!.block.attributes.keys()], ['extra']);
    assert.equal(facts.schema('managed', 'constructor'), undefined);
  });

  it('borrows replacement and defaults for the members that our table has', () => {
    const optional = { type: 'string', optional: true };
    const disk = {
      nesting_mode: 'list',
      max_items: 2,
      block: { attributes: { size: { type: 'number', optional: true } } },
    };
    const { block, sdk } = serverWith({ attributes: { zone: optional, extra: optional }, block_types: { disk } });
    const facts = (name: string) => [block.attributes.get(name)!.replacement, block.attributes.get(name)!.default];
    assert.deepEqual(
      [facts('zone'), facts('extra')],
      [
        ['yes', stringOf('a')],
        ['not-known', undefined],
      ],
    );
    const nested = block.blocks.get('disk')!;
    assert.deepEqual([sdk, nested.computed, nested.maxItems, nested.replacement], ['legacy', true, 2, 'yes']);
    assert.equal(nested.block.attributes.get('size')!.replacement, 'conditional');
  });

  it('covers a provider that we do not bundle', () => {
    const catalog = catalogWith(
      { attributes: { key: { type: 'string', computed: true, sensitive: true } } },
      'example.com/Other/Thing',
    );
    const { block, sdk, planHooks } = catalog.find('other/thing')!.schema('managed', 'cloud_server')!;
    assert.deepEqual([sdk, planHooks, block.attributes.get('key')!.sensitive], ['not-known', undefined, true]);
    assert.equal(catalog.find('acme/cloud')!.origin, 'bundled');
  });

  it('reads nested attributes', () => {
    const nested_type = { nesting_mode: 'list', attributes: { to: { type: 'string', required: true } } };
    const routes = serverWith({ attributes: { routes: { nested_type, optional: true } } }).block.attributes.get(
      'routes',
    )!;
    assert.deepEqual(routes.type, listOf(objectOf(new Map([['to', STRING]]))));
    assert.equal(routes.members?.attributes.get('to')?.required, true);
  });

  it('lets a set of objects be written as blocks, unless the schema has a dynamic type', () => {
    const rule = { type: ['set', ['object', { port: 'number' }]], optional: true };
    const asBlock = serverWith({ attributes: { rule } }).block.blocks.get('rule')!;
    assert.deepEqual([asBlock.asAttribute, asBlock.block.attributes.get('port')!.replacement], [true, 'yes']);
    assert.equal(serverWith({ attributes: { rule, any: { type: 'dynamic', optional: true } } }).block.blocks.size, 0);
  });

  it('calls no name wrong in a block that is malformed', () => {
    for (const block of [undefined, 7, { attributes: [] }, { attributes: { a: null } }, { block_types: 'x' }]) {
      assert.equal(serverWith(block).block.partial, true, JSON.stringify(block));
    }
  });

  it('stops at the limit of nesting', () => {
    let block = {};
    let type: unknown = 'string';
    for (let level = 0; level <= MAX_SCHEMA_DEPTH; level++) {
      block = { block_types: { inner: { nesting_mode: 'single', block } } };
      type = ['list', ['list', type]];
    }
    let innermost = serverWith(block).block;
    while (innermost.blocks.size > 0) innermost = innermost.blocks.get('inner')!.block;
    assert.equal(innermost.partial, true);
    assert.equal(
      serverWith({ attributes: { deep: { type, computed: true } } }).block.attributes.get('deep')!.type,
      DYNAMIC,
    );
  });

  for (const [text, problem] of [
    ['', /not valid JSON/],
    ['password = "hunter2"', /not valid JSON/],
    ['[]', /not the output of "terraform providers schema -json"/],
    ['{"format_version": "1.2", "terraform_version": "1.9.0"}', /not the output of/],
    ['{"format_version": "2.0"}', /format_version/],
    ['{"format_version": "1.0", "provider_schemas": {"a/b/c": 1}}', /one object for each provider/],
  ] as const) {
    it(`says what is wrong with '${text}', without quoting it, and keeps our tables`, () => {
      const catalog = createCatalog(memoryStore(TABLE), text);
      assert.match(catalog.userSchemaProblem!, problem);
      assert.doesNotMatch(catalog.userSchemaProblem!, /password|hunter2/);
      assert.equal(catalog.find('acme/cloud')!.origin, 'bundled');
    });
  }

  it('accepts a byte order mark, and a configuration with no providers', () => {
    assert.equal(createCatalog(memoryStore(TABLE), '\uFEFF{"format_version": "1.0"}').userSchemaProblem, undefined);
  });
});
