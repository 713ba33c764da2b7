import assert from 'node:assert/strict';
import { attributeName, awsRecipe } from '../../scripts/providers/recipes/aws';
import { googleRecipe } from '../../scripts/providers/recipes/google';
import { goSources, tableLines } from './fixture';

const SDK = 'github.com/hashicorp/terraform-plugin-sdk/v2/helper';
const header = (name: string, ...imports: string[]) =>
  `package ${name}\nimport (\n${imports.map((path) => `\t"${path}"\n`).join('')})\n`;

describe('the recipe for aws', () => {
  for (const [constant, name] of [
    ['AttrKMSKeyID', 'kms_key_id'],
    ['AttrCIDRBlock', 'cidr_block'],
    ['AttrS3BucketName', 's3_bucket_name'],
    ['AttrSecurityGroupIDs', 'security_group_ids'],
    ['AttrIAMRoleARN', 'iam_role_arn'],
    ['AttrCloudWatchLogs', 'cloudwatch_logs'],
  ] as const) {
    it(`spells ${constant}`, () => assert.equal(attributeName(constant), name));
  }

  it('reads one symbol from each file, and adds region where the registration asks for it', async () => {
    const top = header(
      'example.com/x',
      'unique',
      `${SDK}/schema`,
      'github.com/hashicorp/terraform-provider-aws/names',
      'example.org/types',
    );
    const folder = 'index/internal/service/x';
    const entries = awsRecipe(
      await goSources({
        [`${folder}/method.servicePackage.SDKResources.goindex`]: `${top}func (p *servicePackage) SDKResources() any {
          return []*types.Registration{
            {TypeName: "aws_global", Factory: thing},
            {TypeName: "aws_regional", Factory: thing, Tags: unique.Make(types.Tags{}), Region: unique.Make(types.Region{IsOverrideEnabled: true})},
          }
        }`,
        [`${folder}/func.thing.goindex`]: `${top}func thing() any { return &schema.Resource{Schema: members} }`,
        [`${folder}/var.members.goindex`]: `${top}\tmembers = map[string]*schema.Schema{names.AttrID: {Type: schema.TypeString, Computed: true}}`,
      }),
    );
    assert.deepEqual(tableLines(entries.slice(1)), [
      'managed aws_global legacy no-update',
      'id string computed kept',
      'managed aws_regional legacy no-update hook:defaultRegion hook:setTagsAll',
      'id string computed kept',
      'region string optional computed replace kept',
    ]);
  });
});

describe('the recipe for google', () => {
  it('runs the init functions, and records the well-known hooks by name', async () => {
    const top = (name: string) =>
      header(name, `${SDK}/schema`, `${SDK}/customdiff`, 'example.com/p/g/registry', 'example.com/p/g/tpgresource');
    const entries = googleRecipe('g')(
      await goSources({
        'g/registry/r.go': `${top('registry')}var All = map[string]*schema.Resource{}`,
        'g/provider/p.go': `${top('provider')}func Provider() any { return &schema.Provider{ResourcesMap: registry.All} }`,
        'g/fwprovider/p.go': 'package fwprovider\ntype p struct{}\nfunc New() any { return &p{} }',
        'g/services/x/x.go': `${top('x')}func init() {
          hooks := customdiff.All(tpgresource.SetLabelsDiff, tpgresource.DefaultProviderDeletionPolicy("PREVENT"))
          registry.All["google_x"] = &schema.Resource{CustomizeDiff: hooks}
        }`,
      }),
    );
    assert.equal(
      tableLines(entries)[0],
      'managed google_x legacy no-update hook:SetLabelsDiff hook:DefaultProviderDeletionPolicy=PREVENT',
    );
  });
});
