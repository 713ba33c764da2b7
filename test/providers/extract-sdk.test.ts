import assert from 'node:assert/strict';
import { openModule, sdkProvider } from '../../scripts/providers/recipes/recipe';
import { goSources, tableLines } from './fixture';

const SDK = 'github.com/hashicorp/terraform-plugin-sdk/v2/helper';

async function extractProvider(fields: string, declarations = '') {
  const imports = ['fmt', 'example.org/cloud', 'example.org/suppress', `${SDK}/schema`, `${SDK}/customdiff`]
    .map((path) => `\t"${path}"\n`)
    .join('');
  const text = `package p\nimport (\n${imports})\nfunc New() *schema.Provider { return &schema.Provider{${fields}} }\n${declarations}\n`;
  return sdkProvider(openModule(await goSources({ 'p/p.go': text })), 'p.New');
}

/** The table's lines for a resource, without the implicit `id`. */
async function extract(members: string, fields = '', declarations = ''): Promise<string[]> {
  const resource = `{Schema: map[string]*schema.Schema{${members}}, ${fields}}`;
  const found = await extractProvider(`ResourcesMap: map[string]*schema.Resource{"r": ${resource}}`, declarations);
  return tableLines(found.slice(1)).filter((line) => !line.startsWith('id '));
}

const STRING = 'Type: schema.TypeString';
const nested = (member: string) => `Elem: &schema.Resource{Schema: map[string]*schema.Schema{"b": {${member}}}}`;

const MEMBERS: [name: string, schema: string, expected: string[]][] = [
  [
    'flags',
    `${STRING}, Required: true, ForceNew: true, Sensitive: true, WriteOnly: true`,
    ['a string required sensitive write-only replace'],
  ],
  ['a default of false', 'Type: schema.TypeBool, Optional: true, Default: false', ['a bool optional =false']],
  [
    'a default that is not in the source',
    `${STRING}, Optional: true, Default: string(cloud.Fast)`,
    ['a string optional default-unseen'],
  ],
  [
    'a required argument with a default function',
    `${STRING}, Required: true, DefaultFunc: schema.EnvDefaultFunc("A", nil)`,
    ['a string optional default-unseen'],
  ],
  [
    'hidden and rewritten changes',
    `${STRING}, Optional: true, DiffSuppressFunc: cloud.Same, StateFunc: cloud.Lower`,
    ['a string optional hides-change rewritten'],
  ],
  ['a map without an element type', 'Type: schema.TypeMap, Optional: true', ['a map(string) optional']],
  ['a map of a bare type', 'Type: schema.TypeMap, Optional: true, Elem: schema.TypeInt', ['a map(number) optional']],
  ['a map of resources', `Type: schema.TypeMap, Optional: true, ${nested(STRING)}`, ['a map(string) optional']],
  [
    'a required block',
    `Type: schema.TypeList, Required: true, MaxItems: 1, ${nested(`${STRING}, Optional: true`)}`,
    ['a list(block) min:1 max:1', ' b string optional'],
  ],
  [
    'an optional block with a minimum',
    `Type: schema.TypeSet, Optional: true, MinItems: 1, ${nested(`${STRING}, Required: true`)}`,
    ['a set(block)', ' b string required'],
  ],
  [
    'a computed block, as an attribute',
    `Type: schema.TypeList, Computed: true, ${nested(`${STRING}, Computed: true, Sensitive: true`)}`,
    ['a list(object) computed kept', ' b string'],
  ],
  [
    'ConfigModeAttr',
    `Type: schema.TypeSet, Optional: true, Computed: true, ConfigMode: schema.SchemaConfigModeAttr, ${nested(`${STRING}, Optional: true, Sensitive: true`)}`,
    ['a set(block) computed as-attribute', ' b string optional'],
  ],
  [
    'a ForceNew that it cannot read',
    `${STRING}, Optional: true, ForceNew: cloud.On()`,
    ['a string optional replace-not-known'],
  ],
  ['a Required that it cannot read', `${STRING}, Required: cloud.On()`, ['...']],
  ['a type that it cannot read', 'Type: cloud.Kind(), Optional: true', ['...']],
];

const TWO = `"a": {${STRING}, Optional: true, Computed: true}, "n": {Type: schema.TypeList, Optional: true, ${nested(`${STRING}, Optional: true`)}}`;
const hook = (body: string) => `func(_ any, d *schema.ResourceDiff, _ any) error { ${body}; return nil }`;

const HOOKS: [name: string, hook: string, expected: string[]][] = [
  [
    'ForceNewIf',
    'customdiff.All(customdiff.ForceNewIf("a", cloud.Shrinks))',
    ['', 'a string optional computed may-replace kept', 'n list(block)', ' b string optional'],
  ],
  [
    'a key with an index',
    hook('for i := range cloud.All() { d.ForceNew(fmt.Sprintf("n.%d.b", i)) }'),
    ['', 'a string optional computed kept', 'n list(block)', ' b string optional may-replace'],
  ],
  [
    'a value that it sets',
    hook('if !d.HasChange("n") { return nil }; d.SetNewComputed("a")'),
    [' sets:a', 'a string optional computed', 'n list(block)', ' b string optional'],
  ],
  [
    'a value that it gives on creation',
    hook('d.SetNew("a", "x")'),
    [' sets:a gives:a', 'a string optional computed', 'n list(block)', ' b string optional'],
  ],
  [
    'a value that it gives only to an object that exists',
    hook('if d.Id() == "" { return nil }; d.SetNew("a", "x")'),
    [' sets:a', 'a string optional computed', 'n list(block)', ' b string optional'],
  ],
  [
    'a key that it cannot read',
    hook('d.ForceNew(cloud.Key())'),
    [
      ' may-replace',
      'a string optional computed replace-not-known kept',
      'n list(block) replace-not-known',
      ' b string optional replace-not-known',
    ],
  ],
  [
    'code that it cannot see',
    'cloud.Hook',
    [
      ' may-set-others may-replace',
      'a string optional computed replace-not-known kept',
      'n list(block) replace-not-known',
      ' b string optional replace-not-known',
    ],
  ],
];

describe('extracting from the older SDK', () => {
  for (const [name, schema, expected] of MEMBERS) {
    it(`reads ${name}`, async () => assert.deepEqual((await extract(`"a": {${schema}}`)).slice(1), expected));
  }

  for (const [name, customizeDiff, [traits, ...members]] of HOOKS) {
    it(`reads a plan hook with ${name}`, async () => {
      assert.deepEqual(await extract(TWO, `CustomizeDiff: ${customizeDiff}`), [
        `managed r legacy no-update${traits}`,
        ...members,
      ]);
    });
  }

  it('knows the shared functions that disregard only spelling', async () => {
    const same = `${STRING}, Optional: true, DiffSuppressFunc: suppress.CaseDifference`;
    assert.deepEqual((await extract(`"a": {${same}}, "b": {${same}, StateFunc: cloud.Hash}`)).slice(1), [
      'a string optional hides-change respells',
      'b string optional hides-change rewritten',
    ]);
  });

  it('adds id and timeouts, and sees the update function', async () => {
    const resource =
      '{UpdateContext: cloud.Update, Timeouts: &schema.ResourceTimeout{Create: schema.DefaultTimeout(1)}}';
    assert.deepEqual(tableLines(await extractProvider(`ResourcesMap: map[string]*schema.Resource{"r": ${resource}}`)), [
      'managed r legacy updatable',
      'id string optional computed kept',
      'timeouts block',
      ' create string optional',
      'provider configuration',
    ]);
  });

  it('keeps a hook from changing a schema that another member shares', async () => {
    const shared = `var shared = &schema.Schema{Type: schema.TypeList, Optional: true, ${nested(`${STRING}, Optional: true`)}}`;
    const lines = await extract('"x": shared, "y": shared', `CustomizeDiff: ${hook('d.ForceNew("x.0.b")')}`, shared);
    assert.deepEqual(lines.slice(1), [
      'x list(block)',
      ' b string optional may-replace',
      'y list(block)',
      ' b string optional',
    ]);
  });

  it('refuses a provider whose list of resources it cannot follow', async () => {
    await assert.rejects(extractProvider('ResourcesMap: cloud.Resources()'), /could not follow ResourcesMap/);
  });
});
