import assert from 'node:assert/strict';
import { renderValue } from '../../server/src/values/render';
import { Fixture } from '../fixture';

const BROKEN = 'output "a" { value = var.absent }\n';
const found = (files: Record<string, string>) =>
  new Fixture(files).findings().map(({ span, severity, code }) => `${span.anchor.file.slice(9)} ${severity} ${code}`);

describe('.plansight.json', () => {
  it('sets severities, and the nearest file holds', () => {
    assert.deepEqual(
      found({
        '.plansight.json': '// Comments are fine.\n{ "rules": { "undeclared-reference": "warning" }, }',
        'a/main.tf': BROKEN,
        'b/.plansight.json': '{ "rules": { "undeclared-reference": "off" } }',
        'b/main.tf': BROKEN,
      }),
      ['a/main.tf warning undeclared-reference'],
    );
  });

  it('ignores folders and files by pattern', () => {
    const files = {
      'vendor/a/main.tf': BROKEN,
      'x/old/main.tf': BROKEN,
      'x/main.tf': BROKEN,
      'x/gen.tf': BROKEN.replace('"a"', '"b"'),
    };
    assert.deepEqual(found({ ...files, '.plansight.json': '{ "ignore": ["./vendor/", "old", "x/gen*.tf"] }' }), [
      'x/main.tf error undeclared-reference',
    ]);
  });

  it('matches a pattern that would make backtracking endless', () => {
    const settings = JSON.stringify({ ignore: [`${'*a'.repeat(30)}*b`, '{x,y}/**/z'] });
    const name = `${'a'.repeat(90)}.tf`;
    assert.deepEqual(found({ [name]: BROKEN, 'y/1/2/z/main.tf': BROKEN, '.plansight.json': settings }), [
      `${name} error undeclared-reference`,
    ]);
  });

  it('names variable files, which win over the automatic ones', () => {
    const fixture = new Fixture({
      '.plansight.json': '{ "variableFiles": { ".": ["env/prod.tfvars"] } }',
      'main.tf': 'variable "a" {}\noutput "a" { value = var.a }\n',
      'terraform.tfvars': 'a = "automatic"\n',
      'env/prod.tfvars': 'a = "named"\n',
    });
    assert.equal(renderValue(fixture.predict().outputs[0].value), '"named"');
  });

  const FAULTS: [string, RegExp][] = [
    ['{ "rules": ', /not valid JSON: value expected/],
    ['[]', /must be an object/],
    ['{ "rulse": {} }', /no setting named "rulse". Did you mean "rules"/],
    ['{ "rules": { "unknown-cuont": "off" } }', /no rule named "unknown-cuont". Did you mean "unknown-count"/],
    ['{ "rules": { "unknown-count": "loud" } }', /must be one of "error"/],
    ['{ "ignore": "vendor" }', /must be a list of strings/],
    ['{ "ignore": ["[a"] }', /no glob pattern/],
    [`{ "rules": ${'['.repeat(9999)}`, /nested too deep/],
    ['{ "variableFiles": ["absent.tfvars"] }', /no such file/],
    ['{ "variableFiles": ["../outside.tfvars"] }', /outside the project/],
    ['{ "providerSchemas": ["main.tf"] }', /JSON/],
  ];
  for (const [text, message] of FAULTS) {
    it(`reports ${text.slice(0, 60)}, and checks on`, () => {
      const fixture = new Fixture({ '.plansight.json': text, 'main.tf': BROKEN });
      assert.match(fixture.findings('invalid-settings')[0].message, message);
      assert.equal(fixture.findings('undeclared-reference').length, 1);
    });
  }
});
