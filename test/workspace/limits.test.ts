import assert from 'node:assert/strict';
import { finish } from '../../server/src/plan/graph';
import { parseFile } from '../../server/src/syntax/parse';
import { rootFindings } from '../../server/src/workspace/findings';
import { Fixture, ROOT, type Texts } from '../fixture';

const repeated = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

const doubling = (seed: string, double: string): string =>
  `locals {\na0 = ${seed}\n${repeated(40, (i) => `a${i + 1} = ${double.replaceAll('X', `local.a${i}`)}`)}}`;

const output = (expression: string): string => `output "a" { value = ${expression} }\n`;

/** One operation that counts as many steps. */
const costly = (suffix: string): string => `format("%7000000s", ${suffix})`;
const MANY_COSTLY = `locals {\n${repeated(30, (i) => `a${i} = ${costly(`"${i}"`)}`)}}\n`;

const PAST_A_LIMIT: Record<string, [Texts, RegExp]> = {
  'locals that double a string': [doubling('"ab"', '"${X}${X}"'), /8000000 characters/],
  'locals that double a tuple': [doubling('1', '[X, X]'), /4000000 parts/],
  'instances of a block': ['resource "terraform_data" "a" { count = 20001 }', /more than 20000 instances/],
  'a product': [output('setproduct(range(1000), range(251))'), /500000 elements/],
  'YAML aliases': [
    {
      'main.tf': output('yamldecode(file("a"))'),
      a: `a0: &a0 1\n${repeated(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`,
    },
    /1000000 values/,
  ],
  'deep JSON': [{ 'main.tf': output('jsondecode(file("a"))'), a: '['.repeat(9999) + ']'.repeat(9999) }, /128 deep/],
  'dynamic blocks that multiply': [
    `resource "other_thing" "a" {\n${repeated(3, () => 'dynamic "b" {\nfor_each = range(1000)\ncontent {')}${'}\n}\n'.repeat(3)}}`,
    /its block takes more than 4000000 steps/,
  ],
  'costly instances': [
    `resource "terraform_data" "a" {\ncount = 10000\ninput = ${costly('count.index')}\n}`,
    /its block takes more than 4000000 steps/,
  ],
  'many costly locals': [MANY_COSTLY, /whole plan takes more than 16000000 steps/],
  'many instances of a large module': [
    {
      'main.tf': 'module "m" {\nsource = "./m"\ncount = 10000\n}',
      'm/main.tf': `locals {\n${repeated(100, (i) => `a${i} = 1`)}}`,
    },
    /Too many instances.*whole plan/,
  ],
  'deep module calls': [
    Object.fromEntries(
      Array.from({ length: 34 }, (_, i) => [`${'m/'.repeat(i)}main.tf`, i < 33 ? 'module "m" { source = "./m" }' : '']),
    ),
    /follows 32 levels/,
  ],
};

describe('past a limit', () => {
  for (const [name, [texts, message]] of Object.entries(PAST_A_LIMIT)) {
    it(`${name}: there is a message, and the rest is analysed`, () => {
      const files = typeof texts === 'string' ? { 'main.tf': texts } : texts;
      const rest = 'resource "terraform_data" "rest" {\ncount = 2\ninput = ["a"][count.index]\n}\n';
      const findings = new Fixture({ ...files, 'rest.tf': rest })
        .findings()
        .filter(({ severity }) => severity !== 'hint');
      assert.deepEqual([...new Set(findings.map(({ code }) => code))], ['limit-exceeded', 'invalid-value']);
      assert.match(findings[0].message, message);
    });
  }

  it('a block of too many expressions is a syntax error, and the next one is read', () => {
    const { errors, body } = parseFile('/main.tf', `a { b = [${'1,'.repeat(1_000_001)}] }\nc {}\n`);
    assert.deepEqual([errors.map(({ summary }) => summary), body.blocks.length], [['Too many expressions'], 2]);
  });

  it('what was refused is evaluated once an edit leaves room for it', () => {
    const { workspace } = new Fixture({ 'a.tf': MANY_COSTLY, 'b.tf': output(costly('"b"')) });
    const codes = () => finish(rootFindings(workspace, ROOT)).map(({ code }) => code);
    assert.ok(codes().includes('limit-exceeded'));
    workspace.open(`${ROOT}/a.tf`, `locals {\n${repeated(30, (i) => `a${i} = 1`)}}\n`);
    assert.deepEqual(codes(), []);
  });
});
