import assert from 'node:assert/strict';
import { TABLES } from '../../scripts/providers/checkout';
import { PINS } from '../../scripts/providers/pins';
import { createCatalog } from '../../server/src/providers/catalog';
import type { AttributeSchema } from '../../server/src/providers/schema';
import { stringOf } from '../../server/src/values/value';
import { diskTables } from '../../server/src/workspace/provider-tables';

describe('the bundled tables', () => {
  const catalog = createCatalog(diskTables(TABLES));

  for (const { source, version } of PINS) {
    it(`describe ${source} ${version}, and every type loads`, () => {
      const facts = catalog.find(source)!;
      assert.equal(facts.version, version);
      assert.ok(facts.configuration());
      const types = (['managed', 'data', 'ephemeral'] as const).flatMap((mode) =>
        facts.typeNames(mode).map((name) => facts.schema(mode, name)!),
      );
      assert.ok(types.length > 0);
      assert.deepEqual(
        types.filter(({ block }) => block.partial).map(({ name }) => name),
        [],
      );
    });
  }

  const FACTS: [provider: string, type: string, attribute: string, Partial<AttributeSchema>][] = [
    ['aws', 'aws_instance', 'ami', { replacement: 'yes', computed: true }],
    ['aws', 'aws_instance', 'user_data', { replacement: 'conditional' }],
    ['aws', 'aws_vpc', 'cidr_block', { replacement: 'yes' }],
    ['aws', 'aws_vpc', 'region', { optional: true, computed: true }],
    ['aws', 'aws_db_instance', 'password_wo', { writeOnly: true }],
    ['azurerm', 'azurerm_virtual_network', 'location', { replacement: 'yes', rewritten: true }],
    ['google', 'google_service_account_iam_member', 'member', { replacement: 'yes', required: true }],
    ['google', 'google_storage_bucket', 'storage_class', { replacement: 'no', default: stringOf('STANDARD') }],
    ['local', 'local_file', 'file_permission', { default: stringOf('0777') }],
    ['random', 'random_password', 'result', { sensitive: true, survivesUpdate: true }],
    ['tls', 'tls_private_key', 'id', { survivesUpdate: false }],
  ];
  for (const [provider, type, name, expected] of FACTS) {
    it(`know ${type}.${name}`, () => {
      const attribute = catalog.find(`hashicorp/${provider}`)!.schema('managed', type)!.block.attributes.get(name)!;
      assert.deepEqual(attribute, { ...attribute, ...expected });
    });
  }

  it('are absent from a folder that does not exist', () => {
    assert.deepEqual(createCatalog(diskTables(`${TABLES}/absent`)).sources, ['builtin/terraform']);
  });
});
