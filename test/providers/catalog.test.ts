import assert from 'node:assert/strict';
import { createCatalog } from '../../server/src/providers/catalog';
import { typeText } from '../../server/src/values/type-text';
import { numberOf, stringOf } from '../../server/src/values/value';
import { entries, memoryStore } from './fixture';

const WIDE_BLOCK = [...'abcdefgh'].map((name) => `\n  ${name} string optional`).join('');

const TABLE = entries(
  `managed cloud_server legacy no-update hook:Project hook:Policy=DELETE sets:address may-replace
 address string computed
 disk set(block) computed as-attribute replace min:1 max:4
  size number optional may-replace =10
  ...
 greeting string optional hides-change rewritten ="grüß = dich"
 id string computed kept
 password string optional sensitive write-only replace-not-known default-unseen
 port string optional =80
 routes map(list(nested)) optional
  to string required
 status list(object) computed recomputed
  code number
 vague list(object) computed
  ...`,
  `managed cloud_firewall framework hooks-not-known\n allow list(block)${WIDE_BLOCK}\n deny list(block)${WIDE_BLOCK}`,
  'data cloud_image legacy\n name string required',
  'provider configuration\n token string optional sensitive',
);

describe('the provider catalog', () => {
  const cloud = () => createCatalog(memoryStore(TABLE)).find('acme/cloud')!;
  const server = () => cloud().schema('managed', 'cloud_server')!;

  it('lists providers and types without reading a table', () => {
    const store = memoryStore(TABLE);
    const catalog = createCatalog(store);
    assert.deepEqual(catalog.sources, ['acme/cloud', 'builtin/terraform']);
    assert.deepEqual(catalog.find('Acme/Cloud')?.typeNames('managed'), ['cloud_firewall', 'cloud_server']);
    assert.deepEqual(
      store.reads.map(({ file }) => file),
      ['catalog.json', 'cloud.index'],
    );
  });

  it('reads only the type that is asked for, once', () => {
    const store = memoryStore(TABLE);
    const facts = createCatalog(store).find('acme/cloud')!;
    assert.equal(facts.schema('data', 'cloud_image'), facts.schema('data', 'cloud_image'));
    assert.deepEqual(store.reads.slice(2), [
      { file: 'cloud.table', text: 'data cloud_image legacy\n name string required\n' },
    ]);
  });

  it('has nothing for another provider, type or mode', () => {
    assert.equal(createCatalog(memoryStore(TABLE)).find('acme/other'), undefined);
    assert.equal(cloud().schema('managed', '__proto__'), undefined);
    assert.equal(cloud().schema('data', 'cloud_server'), undefined);
  });

  it('shares a repeated block', () => {
    const { blocks } = cloud().schema('managed', 'cloud_firewall')!.block;
    assert.equal(blocks.get('allow')!.block, blocks.get('deny')!.block);
    assert.equal(blocks.get('deny')!.block.attributes.size, 8);
  });

  it('gives types, with dynamic for an object whose members are not all known', () => {
    const types = ['routes', 'status', 'vague'].map((name) => typeText(server().block.attributes.get(name)!.type));
    assert.deepEqual(
      types.map((text) => text.replaceAll(' ', '')),
      ['map(list(object({to=string})))', 'list(object({code=number}))', 'list(any)'],
    );
    assert.equal(server().block.attributes.get('routes')!.members?.attributes.get('to')?.required, true);
    assert.equal(server().block.attributes.get('status')!.members, undefined);
  });

  it("gives defaults in the attribute's type", () => {
    const defaults = ['greeting', 'port', 'password', 'id'].map((name) => server().block.attributes.get(name)!.default);
    assert.deepEqual(defaults, [stringOf('grüß = dich'), stringOf('80'), 'unseen', undefined]);
  });

  it('gives flags', () => {
    const { attributes } = server().block;
    assert.deepEqual(
      ['id', 'status', 'address'].map((name) => attributes.get(name)!.survivesUpdate),
      [true, false, undefined],
    );
    assert.deepEqual(
      ['port', 'password'].map((name) => attributes.get(name)!.replacement),
      ['no', 'not-known'],
    );
    assert.ok(attributes.get('password')!.sensitive && attributes.get('password')!.writeOnly);
    assert.ok(attributes.get('greeting')!.mayHideChange && attributes.get('greeting')!.rewritten);
    assert.equal(cloud().configuration()?.attributes.get('token')?.sensitive, true);
  });

  it('gives nested blocks', () => {
    const { block, ...disk } = server().block.blocks.get('disk')!;
    assert.deepEqual(disk, {
      nesting: 'set',
      minItems: 1,
      maxItems: 4,
      computed: true,
      replacement: 'yes',
      asAttribute: true,
      mayHideChange: false,
    });
    assert.deepEqual([block.partial, server().block.partial], [true, false]);
    assert.equal(block.attributes.get('size')!.replacement, 'conditional');
    assert.deepEqual(block.attributes.get('size')!.default, numberOf(10));
  });

  it('gives the plan hooks, or nothing if they are not known', () => {
    const wellKnown = new Map([
      ['Project', undefined],
      ['Policy', 'DELETE'],
    ]);
    assert.deepEqual(server().planHooks, {
      wellKnown,
      sets: new Set(['address']),
      gives: new Set(),
      maySetOthers: false,
      mayReplace: true,
    });
    assert.deepEqual([server().sdk, server().updatable], ['legacy', false]);
    assert.equal(cloud().schema('managed', 'cloud_firewall')!.planHooks, undefined);
  });

  it('has the built-in provider even without tables', () => {
    const builtIn = createCatalog({ read: () => undefined }).find('builtin/terraform')!;
    assert.equal(builtIn.origin, 'built-in');
    assert.equal(
      builtIn.schema('managed', 'terraform_data')?.block.attributes.get('triggers_replace')?.replacement,
      'yes',
    );
    assert.equal(builtIn.schema('data', 'terraform_remote_state')?.block.attributes.get('backend')?.required, true);
  });

  it('names a table that does not match its index', () => {
    const store = memoryStore(TABLE);
    const shifted = createCatalog({
      read: (file, extent) => store.read(file, extent && { ...extent, offset: extent.offset + 1 }),
    });
    assert.throws(() => shifted.find('acme/cloud')!.schema('data', 'cloud_image'), /"cloud" does not match its index/);
  });
});
