import assert from 'node:assert/strict';
import { is, isPrimitive, type Value } from '../../scripts/providers/go/values';
import { openModule } from '../../scripts/providers/recipes/recipe';
import { goSources } from './fixture';

const UNKNOWN = '?';

function plain(value: Value): unknown {
  if (isPrimitive(value)) return value;
  if (is(value, 'slice')) return value.items.map(plain);
  if (!is(value, 'map')) return UNKNOWN;
  return Object.fromEntries([
    ...[...value.entries].map(([key, item]) => [key, plain(item)]),
    ...(value.partial ? [['...', true]] : []),
  ]);
}

/** `cloud` is a package whose source is absent. */
async function run(body: string, declarations = ''): Promise<unknown> {
  const imports = ['fmt', 'maps', 'sync', 'example.org/cloud', 'example.com/p/other']
    .map((path) => `\t"${path}"\n`)
    .join('');
  const { machine } = openModule(
    await goSources({
      'a/a.go': `package a\nimport (\n${imports})\n${declarations}\nfunc main() any {\n\t${body}\n}\n`,
      'a/a_test.go': 'package a\nconst onlyInTests = 1\n',
      'other/b.go': 'package renamed\nconst Name = "far"\n',
    }),
  );
  return plain(machine.call(machine.global('example.com/p/a', 'main')));
}

const BOX = 'type box struct { size int }';

const CASES: [name: string, body: string, declarations: string, expected: unknown][] = [
  [
    'boolean parameters',
    'return []any{f(true), f(false)}',
    'func f(on bool) int { if !on { return 1 }; return 2 }',
    [2, 1],
  ],
  ['iota', 'return []any{a, b, c}', 'const (\n\ta = 1 << iota\n\tb\n\tc\n)', [1, 2, 4]],
  ['a package that is not named after its folder', 'return renamed.Name', '', 'far'],
  [
    'a declaration quoted in a string',
    'return f()',
    'const doc = `\nfunc f() int { return 1 }\n`\nfunc f() int { return 2 }',
    2,
  ],
  ['no test files', 'return onlyInTests', '', UNKNOWN],
  [
    'variadic options',
    'return build(func(b *box) { b.size = 3 }).size',
    `${BOX}\nfunc build(all ...func(*box)) *box { b := &box{}; for _, o := range all { o(b) }; return b }`,
    3,
  ],
  [
    'copies of structs, and pointers to them',
    'a := box{1}; b := a; c := &a; b.size = 2; c.size = 3; return []any{a.size, b.size}',
    BOX,
    [3, 2],
  ],
  [
    'promoted methods',
    'return outer{}.name()',
    'type inner struct{}\nfunc (inner) name() string { return "in" }\ntype outer struct { inner }',
    'in',
  ],
  [
    'assertions to interfaces',
    'var v any = box{}; _, a := v.(sized); _, b := v.(named); return []any{a, b}',
    `${BOX}\nfunc (box) Size() {}\ntype sized interface { Size() }\ntype named interface { sized; Name() }`,
    [true, false],
  ],
  [
    'type switches',
    'var v any = &box{4}; switch b := v.(type) { case box: return 0; case *box: return b.size }; return 1',
    BOX,
    4,
  ],
  [
    'fallthrough',
    'n := 0; switch cloud.Set {\n case cloud.Set: n++; fallthrough\n case cloud.List: n += 10\n default: n = 99\n }; return n',
    '',
    11,
  ],
  [
    'loops',
    'var s []string; for i := 0; i < 4; i++ { if i == 1 { continue }; s = append(s, fmt.Sprintf("n%d", i)) }; return s',
    '',
    ['n0', 'n2', 'n3'],
  ],
  [
    'maps',
    'a := map[string]int{"x": 1, "y": 2}; b := maps.Clone(a); delete(b, "x"); maps.Copy(b, map[string]int{"z": 3}); return []any{a, b}',
    '',
    [
      { x: 1, y: 2 },
      { y: 2, z: 3 },
    ],
  ],
  ['sync.Once', 'var once sync.Once; n := 0; for range 3 { once.Do(func() { n++ }) }; return n', '', 1],
  [
    'past an error that may be returned',
    'v, _ := f(); return v',
    'func f() (any, error) { if err := cloud.Check(); err != nil { return nil, err }; return 5, nil }',
    5,
  ],
];

const DOUBTFUL_CASES: typeof CASES = [
  [
    'a variable that an undecided branch may change',
    'a, b := 1, 1; if cloud.On() { a = 2; b = 1 }; return []any{a, b}',
    '',
    [UNKNOWN, 1],
  ],
  ['results that differ', 'if cloud.On() { return 1 }; return 2', '', UNKNOWN],
  [
    'an entry that may be added',
    'm := map[string]int{"a": 1}; if cloud.On() { m["b"] = 2 }; return m',
    '',
    { a: 1, '...': true },
  ],
  [
    'an entry that may be deleted',
    'm := map[string]int{"a": 1}; if cloud.On() { delete(m, "a") }; return m',
    '',
    { a: UNKNOWN },
  ],
  ['a key that is not known', 'return map[string]int{cloud.Key: 1}', '', { '...': true }],
  ['a map that unseen code is given', 'm := map[string]int{}; cloud.Fill(m); return m', '', { '...': true }],
  ['a struct that unseen code is given', 'var b box; cloud.Fill(&b); return b.size', BOX, UNKNOWN],
  [
    'recursion that it cannot bound',
    'return f()',
    'func f() int { if cloud.On() { return f() + f() }; return 1 }',
    UNKNOWN,
  ],
];

describe('the Go interpreter', () => {
  for (const [name, body, declarations, expected] of CASES) {
    it(`follows ${name}`, async () => assert.deepEqual(await run(body, declarations), expected));
  }
  for (const [name, body, declarations, expected] of DOUBTFUL_CASES) {
    it(`claims nothing about ${name}`, async () => assert.deepEqual(await run(body, declarations), expected));
  }
});
