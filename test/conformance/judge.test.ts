import assert from 'node:assert/strict';
import { randomGraphs } from '../../scripts/conformance/random-graphs';
import { parseCases } from './cases';
import { compareValues } from './compare';
import { judgeCase, judgeExpressions, judgeSyntax } from './judge';
import type { RecordedPlan, Tree } from './plans';

const UNKNOWN = { $: 'unknown' };
const faultsOf = (text: string, first?: RecordedPlan) =>
  judgeCase(parseCases(`=== a\n${text}\n`)[0], first && { first, applied: { changes: {}, outputs: {} } }).faults.join(
    '\n',
  );

describe('the conformance runner notices', () => {
  const RESOURCE = '--- main.tf\nresource "terraform_data" "a" {}';
  const created = (after: Tree, actions = ['create']) => ({
    changes: { 'terraform_data.a': { actions, after } },
    outputs: {},
  });

  for (const [fault, text, first] of [
    [/^$/, RESOURCE, created({ id: UNKNOWN })],
    [/not recorded/, RESOURCE, undefined],
    [/Terraform has "x", predicted \(unknown\)/, RESOURCE, created({ id: 'x' })],
    [/Terraform has "update", predicted "create"/, RESOURCE, created({}, ['update'])],
    [/Terraform has "no change"/, RESOURCE, { changes: {}, outputs: {} }],
    [/fails at main.tf:1/, RESOURCE, { errors: [{ summary: 'No', file: 'main.tf', line: 1 }] }],
    [/no invalid-value at main.tf:1/, `${RESOURCE} #! error invalid-value`, undefined],
    [/false error undeclared-reference/, '--- main.tf\nlocals { a = var.b }', undefined],
    [/should be warning/, '--- main.tf\nlocals { a = var.b } #! warning undeclared-reference', undefined],
    [/false hint unused-declaration/, 'never: unused-declaration\n--- main.tf\nlocals { a = 1 }', undefined],
    [/no fix for/, '--- main.tf\nlocals { a = 1 / "a" } #! error invalid-value fix', undefined],
  ] as const) {
    it(String(fault), () => assert.match(faultsOf(text, first), fault));
  }

  it('an opaque value where Terraform has an unknown', () => {
    assert.equal(compareValues([UNKNOWN], { $: 'opaque' }, 'a').wrong.length, 1);
    assert.equal(compareValues(['x'], { $: 'opaque' }, 'a').opaque, 1);
  });

  it('a wrong type of an expression, and a wrong format', () => {
    assert.equal(judgeExpressions(['[1]'], new Map([['[1]', { value: [1], type: ['list', 'number'] }]])).length, 1);
    assert.equal(judgeSyntax('a=1\n', { formatted: 'a=1\n' }).length, 1);
  });

  it('an unknown flag', () => assert.throws(() => parseCases('=== a\nflags: quite\n'), /unknown flag "quite"/));
});

describe('random graphs', () => {
  it('are cases with no error, the same for one seed', () => {
    const text = randomGraphs(7, 5).join('\n');
    assert.equal(text, randomGraphs(7, 5).join('\n'));
    const faults = parseCases(text.replaceAll('flags: ', 'flags: unrecorded ')).map(
      (given) => judgeCase(given, undefined).faults,
    );
    assert.deepEqual(faults, [[], [], [], [], []]);
  });
});
