import assert from 'node:assert/strict';
import { alwaysReplacing, frameworkProvider, openModule } from '../../scripts/providers/recipes/recipe';
import { goSources, tableLines } from './fixture';

const FRAMEWORK = 'github.com/hashicorp/terraform-plugin-framework';
const IMPORTS = [
  'example.org/cloud',
  `${FRAMEWORK}-timeouts/resource/timeouts`,
  ...['attr', 'path', 'types', 'resource/schema'].map((name) => `${FRAMEWORK}/${name}`),
  ...['planmodifier', 'stringplanmodifier', 'listplanmodifier', 'int64default', 'listdefault'].map(
    (name) => `${FRAMEWORK}/resource/schema/${name}`,
  ),
];

async function extract(schema: string, declarations = ''): Promise<string[]> {
  const text = `package p
import (
${IMPORTS.map((path) => `\t"${path}"`).join('\n')}
)
type provider struct{}
func New() func() any { return func() any { return &provider{} } }
func (p *provider) Metadata(_, _ any, response *any) { response.TypeName = "p" }
func (p *provider) Schema(_, _, _ any) {}
func (p *provider) Resources(_ any) []func() any { return []func() any{func() any { return &thing{} }} }
type thing struct{}
func (t *thing) Metadata(_, request any, response *any) { response.TypeName = request.ProviderTypeName + "_thing" }
func (t *thing) Schema(ctx, _ any, response *any) { response.Schema = schema.Schema{${schema}} }
type own struct{}
${declarations}
`;
  const module = openModule(await goSources({ 'p/p.go': text }), { standIns: alwaysReplacing('nearlyAlways') });
  return tableLines(frameworkProvider(module, 'p.New').slice(1));
}

const attribute = (source: string) => `Attributes: map[string]schema.Attribute{"a": ${source}}`;
const modified = (flags: string, modifier: string) =>
  `schema.StringAttribute{${flags}, PlanModifiers: []planmodifier.String{${modifier}}}`;
const ownModifier = (body: string) =>
  `func (own) PlanModifyString(_, request any, response *any) { if cloud.On() { ${body} } }`;

const ATTRIBUTES: [name: string, source: string, expected: string[], declarations?: string][] = [
  ['a computed attribute', 'schema.StringAttribute{Computed: true}', ['a string computed recomputed']],
  [
    'UseStateForUnknown',
    modified('Computed: true', 'stringplanmodifier.UseStateForUnknown()'),
    ['a string computed kept'],
  ],
  [
    'RequiresReplace',
    modified('Required: true', 'stringplanmodifier.RequiresReplace()'),
    ['a string required replace'],
  ],
  [
    'RequiresReplaceIf',
    modified('Optional: true', 'stringplanmodifier.RequiresReplaceIf(cloud.Test)'),
    ['a string optional may-replace'],
  ],
  [
    'a condition that the recipe decides',
    modified('Optional: true', 'stringplanmodifier.RequiresReplaceIf(nearlyAlways())'),
    ['a string optional replace'],
  ],
  [
    'a modifier that it cannot see',
    modified('Optional: true', 'cloud.Modifier()'),
    ['a string optional replace-not-known'],
  ],
  [
    'a modifier that may replace',
    modified('Optional: true', 'own{}'),
    ['a string optional may-replace'],
    ownModifier('response.RequiresReplace = true'),
  ],
  [
    'a modifier that may keep the old value',
    modified('Optional: true', 'own{}'),
    ['a string optional hides-change'],
    ownModifier('response.PlanValue = request.StateValue'),
  ],
  [
    'a modifier that may set a value',
    modified('Computed: true', 'own{}'),
    ['a string computed default-unseen'],
    ownModifier('response.PlanValue = cloud.Value()'),
  ],
  [
    'a default',
    'schema.Int64Attribute{Optional: true, Computed: true, Default: int64default.StaticInt64(0)}',
    ['a number optional computed kept =0'],
  ],
  [
    'a list with a default',
    'schema.ListAttribute{Computed: true, ElementType: types.StringType, Default: listdefault.StaticValue(types.ListValueMust(types.StringType, []attr.Value{types.StringValue("x")}))}',
    ['a list(string) computed kept =["x"]'],
  ],
  [
    'an object type',
    'schema.MapAttribute{Optional: true, ElementType: types.ObjectType{AttrTypes: map[string]attr.Type{"b": types.SetType{ElemType: types.BoolType}}}}',
    ['a map(object) optional', ' b set(bool)'],
  ],
  [
    "a model's type",
    'schema.ListAttribute{Optional: true, CustomType: cloud.NewListNestedObjectTypeOf[model](ctx)}',
    ['a list(object) optional', ' b set(string)'],
    'type model struct { B cloud.SetOfString `tfsdk:"b"` }',
  ],
  [
    'a nested attribute',
    `schema.SingleNestedAttribute{Optional: true, ${attribute('schema.BoolAttribute{Required: true}')}}`,
    ['a nested optional', ' a bool required'],
  ],
  ['an attribute that it cannot see', 'cloud.Attribute()', ['...']],
];

describe('extracting from the plugin framework', () => {
  for (const [name, source, expected, declarations] of ATTRIBUTES) {
    it(`reads ${name}`, async () => {
      assert.deepEqual(await extract(attribute(source), declarations), [
        'managed p_thing framework updatable',
        ...expected,
      ]);
    });
  }

  it("passes a block's RequiresReplace on to its arguments, and reads timeouts", async () => {
    const object = `schema.NestedBlockObject{${attribute('schema.StringAttribute{Optional: true}')}}`;
    const block = `schema.ListNestedBlock{NestedObject: ${object}, PlanModifiers: []planmodifier.List{listplanmodifier.RequiresReplace()}}`;
    const lines = await extract(
      `Blocks: map[string]schema.Block{"b": ${block}, "timeouts": timeouts.Block(ctx, timeouts.Opts{Delete: true})}`,
    );
    assert.deepEqual(lines.slice(1), [
      'b list(block) replace',
      ' a string optional replace',
      'timeouts block',
      ' delete string optional',
    ]);
  });

  it('reads ModifyPlan', async () => {
    const modifyPlan = `func (t *thing) ModifyPlan(ctx, _ any, response *any) {
      response.Plan.SetAttribute(ctx, path.Root("a"), 1)
      response.RequiresReplace = append(response.RequiresReplace, path.Root("a"))
    }`;
    assert.deepEqual(await extract(attribute('schema.StringAttribute{Computed: true}'), modifyPlan), [
      'managed p_thing framework updatable sets:a gives:a',
      'a string computed may-replace',
    ]);
  });
});
